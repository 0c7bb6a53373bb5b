package dev.weir.engine.detect.rule;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.detect.content.Program;
import dev.weir.engine.detect.state.StreamTail;
import dev.weir.engine.stream.BlockVisitor;
import dev.weir.engine.stream.TcpStream;

/**
 * Finds the matches that a chunk's edge would hide. A stream is cut into chunks by size, wherever that happens to
 * fall, and a sender must not be able to slip a content past by laying it across a cut.
 */
public final class Seams implements BlockVisitor {
    private final Scene scene;
    /** The last chunk's tail, then the start of this chunk, or all of it once a rule has needed that. */
    private final ByteBuilder joint = new ByteBuilder();

    private long jointOffset = -1;

    Seams(Scene scene) {
        this.scene = scene;
    }

    /** Whether a program that failed on a block matches across its start, and did not already before it. */
    boolean matchesAcross(Program program, byte[] data, int from, int to, long offset) {
        StreamTail tail = scene.memory == null ? null : scene.memory.tail(scene.direction);
        if (tail == null || !tail.endsAt(offset)) {
            return false;
        }
        if (jointOffset != offset) {
            jointOffset = offset;
            joint.clear();
            joint.append(tail.bytes());
            joint.append(data, from, Math.min(to, from + StreamTail.LENGTH));
        }
        if (!program.hasContentAcross(joint.data(), StreamTail.LENGTH, joint.length())) {
            return false;
        }
        joint.append(data, from + joint.length() - StreamTail.LENGTH, to);
        return program.matches(scene.work, joint.data(), 0, joint.length(), 0)
                && !program.matches(scene.work, joint.data(), 0, StreamTail.LENGTH, 0);
    }

    /** Moves past the chunk that was due, and keeps its tail unless a message ends there. */
    public void finishChunk(TcpStream stream) {
        jointOffset = -1;
        if (!stream.isRawTriggered()) {
            stream.visitRaw(scene.packet, this);
        }
        stream.advanceRaw(scene.packet);
    }

    @Override
    public boolean visit(byte[] data, int from, int to, long offset) {
        if (scene.memory != null && to - from >= StreamTail.LENGTH) {
            scene.memory.tailToChange(scene.direction).keep(data, to, offset + to - from);
        }
        return false;
    }
}
