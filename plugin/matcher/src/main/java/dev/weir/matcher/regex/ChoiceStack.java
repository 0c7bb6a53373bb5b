package dev.weir.matcher.regex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The registers of a search, and the stack of frames that leads back to its open choices. A frame is three ints. */
final class ChoiceStack {
    /** Go on at an address and position. */
    static final int RETRY = 0;

    /** Put a register's old value back. */
    static final int RESTORE = 1;

    /** Shorten the greedy run at an address, from a position down to a limit. */
    static final int GIVE_BACK = 2;

    /** Lengthen the lazy run at an address, from a position up to a limit. */
    static final int TAKE_MORE = 3;

    /** Record a bit in the memo: all that followed has failed. */
    static final int FAILED = 4;

    /** Record that the round at an address has failed from a position; then the tolls that were left before it. */
    static final int FAILED_ROUND = 5;

    static final int FRAME = 3;
    static final int KIND_BITS = 3;
    static final int KIND_MASK = (1 << KIND_BITS) - 1;

    /** 48 MiB. */
    private static final int MAX_INTS = FRAME << 22;

    int[] registers = new int[64];
    int[] frames = new int[FRAME << 8];
    int height;

    /** Whether a frame was lost for want of room, which voids the search. */
    boolean overflowed;

    private int registerCount;

    void reset(int count) {
        if (registers.length < count) {
            registers = new int[2 * count];
        }
        Arrays.fill(registers, 0, count, RegexProgram.UNSET);
        registerCount = count;
        height = 0;
        overflowed = false;
    }

    void push(int kind, int subject, int value, int limit) {
        int top = height;
        if (top == frames.length && !grow()) {
            return;
        }
        frames[top] = subject << KIND_BITS | kind;
        frames[top + 1] = value;
        frames[top + 2] = limit;
        height = top + FRAME;
    }

    private boolean grow() {
        overflowed = frames.length == MAX_INTS;
        if (!overflowed) {
            frames = Arrays.copyOf(frames, 2 * frames.length);
        }
        return !overflowed;
    }

    /** Returns the frames with room for so many ints in all, or null if that is past the cap. */
    int @Nullable [] withRoomFor(int ints) {
        while (frames.length < ints) {
            if (!grow()) {
                return null;
            }
        }
        return frames;
    }

    /** {@link #cut}, for a caller that keeps the height itself. Returns the new height. */
    int cutFrom(int top, int floor) {
        height = top;
        cut(floor);
        return height;
    }

    /** Sets a register until the search backtracks past this point. */
    void set(int register, int value) {
        push(RESTORE, register, registers[register], 0);
        registers[register] = value;
    }

    /** Drops the choices above a height, keeping what restores registers. Returns how many frames it looked at. */
    int cut(int floor) {
        int kept = floor;
        for (int frame = floor; frame < height; frame += FRAME) {
            if ((frames[frame] & KIND_MASK) == RESTORE) {
                frames[kept] = frames[frame];
                frames[kept + 1] = frames[frame + 1];
                frames[kept + 2] = frames[frame + 2];
                kept += FRAME;
            }
        }
        int seen = (height - floor) / FRAME;
        height = kept;
        return seen;
    }

    /** Enters a subroutine. The frames that would restore every register double as the caller's saved state. */
    void call(int returnAddress) {
        int saved = height;
        for (int register = 0; register < registerCount; register++) {
            set(register, registers[register]);
        }
        registers[RegexProgram.CALL_FRAME] = saved;
        registers[RegexProgram.RETURN_ADDRESS] = returnAddress;
    }

    /** Leaves a subroutine, whose captures end with it, and returns the address to go on at. */
    int leave() {
        int saved = registers[RegexProgram.CALL_FRAME];
        int address = registers[RegexProgram.RETURN_ADDRESS];
        for (int register = 0; register < registerCount; register++) {
            if (register != RegexProgram.MATCH_START) {
                set(register, frames[saved + register * FRAME + 1]);
            }
        }
        return address;
    }
}
