package dev.weir.engine.detect.rule;

import dev.weir.engine.detect.content.Program;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.protocol.http.HttpText;
import dev.weir.engine.stream.BlockVisitor;
import dev.weir.engine.stream.TcpStream;
import dev.weir.model.Header;
import org.jspecify.annotations.Nullable;

/** Runs a program on the packet's payload, the reassembled stream or both, as its rule's header says. */
final class PayloadInspector implements BlockVisitor {
    private final Scene scene;
    private @Nullable Program program;
    private boolean onlyBodies;

    PayloadInspector(Scene scene) {
        this.scene = scene;
    }

    boolean matches(Program wanted, Header.PayloadSource source, boolean bodiesAlone) {
        onlyBodies = bodiesAlone;
        if (scene.packet.protocol == IpProtocol.TCP && source != Header.PayloadSource.PACKET) {
            if (scene.streamDue && matchesStream(wanted, false)) {
                return true;
            }
            if (source == Header.PayloadSource.STREAM_ONLY
                    || (source == Header.PayloadSource.STREAM && scene.packet.addedToStream)) {
                return false;
            }
        }
        return matchesPacket(wanted);
    }

    /** For a rule that also inspects a transaction, which sees the stream whether or not a chunk is due. */
    boolean matchesBesideTransaction(Program wanted) {
        onlyBodies = false;
        return scene.stream == null ? matchesPacket(wanted) : matchesStream(wanted, true);
    }

    private boolean matchesPacket(Program wanted) {
        Packet packet = scene.packet;
        return scene.hasPacketPayload() && matchesBytes(wanted, packet.data, packet.payloadFrom, packet.payloadTo);
    }

    private boolean matchesBytes(Program wanted, byte[] data, int from, int to) {
        int start = onlyBodies ? HttpText.skipHead(data, from, to) : from;
        return (start < to || start == from) && wanted.matches(scene.work, data, start, to, 0);
    }

    private boolean matchesStream(Program wanted, boolean lookBack) {
        TcpStream stream = scene.stream;
        program = wanted;
        scene.matchedStream = stream != null
                && (lookBack ? stream.visitRawWithLookBack(scene.packet, this) : stream.visitRaw(scene.packet, this));
        return scene.matchedStream;
    }

    @Override
    public boolean visit(byte[] data, int from, int to, long offset) {
        return program != null
                && (matchesBytes(program, data, from, to)
                        || (scene.streamDue && scene.seams.matchesAcross(program, data, from, to, offset)));
    }
}
