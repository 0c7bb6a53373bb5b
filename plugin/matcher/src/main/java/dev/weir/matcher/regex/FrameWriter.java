package dev.weir.matcher.regex;

import static dev.weir.matcher.regex.Bytecode.constant;

import dev.weir.matcher.regex.Bytecode.Is;
import dev.weir.matcher.regex.Bytecode.Local;
import dev.weir.matcher.regex.Bytecode.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes what a {@link Translation} does with its {@link ChoiceStack}. The head of a frame names the code that resumes
 * from it, and every way back goes through one loop over the frames, since the JIT is poor at loops with two entries.
 */
final class FrameWriter {
    /** Resumes from the newest frame. */
    final Label fail = new Label();

    final Label pause = new Label();
    final Label giveUp = new Label();
    final Local steps;

    private final Bytecode out;
    private final Local stack;
    private final Local frames;
    private final Local height;
    private final int intsOfOnePass;
    private final List<Label> entries = new ArrayList<>();
    private final List<Runnable> resumptions = new ArrayList<>();

    /** {@code mostPushes} bounds the frames that the code pushes between two calls of {@link #makeRoom}. */
    FrameWriter(Bytecode out, Local machine, int mostPushes) {
        this.out = out;
        steps = out.local(int.class, constant(Translation.STEPS_OF_A_CALL));
        stack = out.local(ChoiceStack.class, machine.field("stack"));
        frames = out.local(int[].class, stack.field("frames"));
        height = out.local(int.class, stack.field("height"));
        intsOfOnePass = mostPushes * ChoiceStack.FRAME;
    }

    Value registers() {
        return stack.field("registers");
    }

    /** What the frame that is being resumed from holds. */
    Value value() {
        return frames.intAt(height.plus(1));
    }

    Value limit() {
        return frames.intAt(height.plus(2));
    }

    Value height() {
        return height;
    }

    void makeRoom() {
        out.assign(frames, stack.call("withRoomFor", height.plus(intsOfOnePass)));
        out.jumpIfNull(frames, giveUp);
    }

    /** The resumption is written later, out of line, and must end in a jump. */
    void push(int kind, Value value, @Nullable Value limit, Runnable resumption) {
        out.store(frames, height, constant(entries.size() << ChoiceStack.KIND_BITS | kind));
        out.store(frames, height.plus(1), value);
        if (limit != null) {
            out.store(frames, height.plus(2), limit);
        }
        out.assign(height, height.plus(ChoiceStack.FRAME));
        addResumption(resumption);
    }

    /** Frames name resumptions by the order in which they were added. */
    void addResumption(Runnable resumption) {
        entries.add(new Label());
        resumptions.add(resumption);
    }

    void cut(Value floor) {
        out.assign(height, stack.call("cutFrom", height, floor));
    }

    void spend(Value count) {
        out.assign(steps, steps.minus(count));
    }

    /** Writes the loop, once every push has been written. */
    void finish() {
        out.place(fail);
        spend(constant(1));
        out.jumpIf(steps, Is.BELOW, constant(0), pause);
        out.assign(height, height.plus(-ChoiceStack.FRAME));
        out.jumpAmong(frames.intAt(height).shiftedRight(ChoiceStack.KIND_BITS), entries);
        for (int i = 0; i < entries.size(); i++) {
            out.place(entries.get(i));
            resumptions.get(i).run();
        }
    }
}
