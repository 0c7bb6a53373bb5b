package dev.weir.matcher.regex;

import java.util.Arrays;

/** Runs a {@link RegexProgram} from one position, depth first, with its choices on a {@link ChoiceStack}. */
final class Backtracker {
    static final long NO_LIMIT = Long.MAX_VALUE;

    /** 32 MiB. */
    private static final long MAX_MEMO_BITS = 1L << 28;

    /** In place of an address: this path has failed. */
    private static final int FAILURE = -1;

    final Subject subject = new Subject();
    final ChoiceStack stack = new ChoiceStack();

    private final FailedRounds failedRounds = new FailedRounds();
    private int[] code = {};
    private boolean[] sets = {};
    private int position;
    private long stepsLeft;
    private long retries;
    private long retriesLeft;

    /** One bit for each row and position, set once everything from there has failed. */
    private long[] memo = {};

    /** Gets ready to run a program within a budget. Returns false if its memo would be too large. */
    boolean load(RegexProgram program, long steps, long retriesFromEachStart) {
        if (program.memoRows > 0 && !clearMemo(program.memoRows * (subject.to - subject.from + 1L))) {
            return false;
        }
        code = program.code;
        sets = program.sets;
        stepsLeft = steps;
        retries = retriesFromEachStart;
        failedRounds.clear();
        stack.reset(program.registerCount);
        return true;
    }

    long stepsLeft() {
        return stepsLeft;
    }

    private boolean clearMemo(long bits) {
        if (bits > MAX_MEMO_BITS) {
            return false;
        }
        int words = (int) ((bits + Long.SIZE - 1) / Long.SIZE);
        if (memo.length < words) {
            memo = new long[Integer.highestOneBit(2 * words - 1)];
        }
        Arrays.fill(memo, 0, words, 0);
        return true;
    }

    /** Tries for a match that starts exactly here. A failure leaves the registers as they were. */
    RegexResult attempt(int start) {
        position = start;
        stack.registers[RegexProgram.MATCH_START] = start;
        int address = 0;
        retriesLeft = retries;
        while (--stepsLeft >= 0 && retriesLeft >= 0 && !stack.overflowed) {
            if (code[address] == Opcode.MATCH) {
                stack.registers[RegexProgram.MATCH_END] = position;
                return RegexResult.MATCH;
            }
            address = step(address);
            if (address == FAILURE) {
                retriesLeft--;
                address = backtrack();
                if (address == FAILURE) {
                    return stack.overflowed ? RegexResult.GAVE_UP : RegexResult.NO_MATCH;
                }
            }
        }
        return RegexResult.GAVE_UP;
    }

    /** Runs one instruction and returns the address of the next. */
    private int step(int at) {
        return switch (code[at]) {
            case Opcode.TEXT -> text(at);
            case Opcode.SET ->
                position < subject.to && subject.passes(sets, code[at + 1], position++) ? at + 2 : FAILURE;
            case Opcode.POSSESSIVE_RUN, Opcode.GREEDY_RUN -> longestRun(at);
            case Opcode.LAZY_RUN -> shortestRun(at);
            case Opcode.SPLIT -> split(at);
            case Opcode.JUMP -> code[at + 1];
            case Opcode.ANCHOR -> subject.holds(code[at + 1], position) ? at + 2 : FAILURE;
            case Opcode.MEMO -> consultMemo(at);
            case Opcode.ROUND -> consultRounds(at);
            case Opcode.RETURN -> stack.leave();
            case Opcode.FAIL -> FAILURE;
            default -> registerStep(at, code[at + 1]);
        };
    }

    private int registerStep(int at, int operand) {
        int[] registers = stack.registers;
        switch (code[at]) {
            case Opcode.SAVE -> stack.set(operand, position);
            case Opcode.CLOSE -> {
                stack.set(operand, registers[operand + RegexProgram.OPENED_OFFSET]);
                stack.set(operand + RegexProgram.END_OFFSET, position);
            }
            case Opcode.MARK -> stack.set(operand, stack.height + ChoiceStack.FRAME);
            case Opcode.CUT -> stepsLeft -= stack.cut(registers[operand]);
            case Opcode.REWIND -> position = registers[operand];
            case Opcode.BACK -> position = Math.max(position - operand, subject.from);
            default -> {
                return branchingStep(at, operand);
            }
        }
        return at + 2;
    }

    private int branchingStep(int at, int operand) {
        int[] registers = stack.registers;
        return switch (code[at]) {
            case Opcode.JUMP_IF_STUCK -> registers[operand] == position ? code[at + 2] : at + 3;
            case Opcode.AT -> registers[operand] == position ? at + 2 : FAILURE;
            case Opcode.CAPTURED -> registers[operand] != RegexProgram.UNSET ? at + 2 : FAILURE;
            case Opcode.BACK_REFERENCE ->
                backReference(at, registers[operand], registers[operand + RegexProgram.END_OFFSET]);
            case Opcode.CALL -> call(at, operand);
            default -> throw new IllegalStateException("unknown instruction " + code[at]);
        };
    }

    private int call(int at, int target) {
        int before = stack.height;
        stack.call(at + 2);
        stepsLeft -= (stack.height - before) / ChoiceStack.FRAME;
        return target;
    }

    private int text(int at) {
        int length = code[at + 1];
        if (length > subject.to - position || !FoldedBytes.matches(code, at + 2, length, subject.data, position)) {
            return FAILURE;
        }
        position += length;
        return at + 2 + length;
    }

    private int backReference(int at, int start, int end) {
        stepsLeft -= (end - start) / Long.BYTES;
        if (start == RegexProgram.UNSET || !subject.repeats(start, end - start, position, code[at + 2] != 0)) {
            return FAILURE;
        }
        position += end - start;
        return at + 3;
    }

    private int split(int at) {
        boolean second = subject.passes(sets, code[at + 4], position);
        if (!subject.passes(sets, code[at + 2], position)) {
            return second ? code[at + 3] : FAILURE;
        }
        if (second) {
            stack.push(ChoiceStack.RETRY, code[at + 3], position, 0);
        }
        return code[at + 1];
    }

    private int longestRun(int at) {
        int start = position;
        if (code[at + 2] > subject.to - start) {
            return FAILURE;
        }
        int least = start + code[at + 2];
        position = subject.runEnd(sets, code[at + 1], start, start + Math.min(code[at + 3], subject.to - start));
        stepsLeft -= position - start;
        if (position < least) {
            return FAILURE;
        }
        return code[at] == Opcode.GREEDY_RUN ? giveBack(at, position, least) : at + Opcode.WIDE;
    }

    /** Ends a greedy run at the last place, from {@code longest} down, where what follows may match. */
    private int giveBack(int at, int longest, int least) {
        int guard = code[at + 4];
        int end = longest;
        while (end >= least && !subject.passes(sets, guard, end)) {
            end--;
        }
        stepsLeft -= longest - end;
        if (end > least) {
            stack.push(ChoiceStack.GIVE_BACK, at, end - 1, least);
        }
        position = end;
        return end < least ? FAILURE : at + Opcode.WIDE;
    }

    private int shortestRun(int at) {
        int min = code[at + 2];
        if (min > subject.to - position) {
            return FAILURE;
        }
        int end = subject.runEnd(sets, code[at + 1], position, position + min);
        stepsLeft -= end - position;
        int limit = position + Math.min(code[at + 3], subject.to - position);
        return end < position + min ? FAILURE : takeMore(at, end, limit);
    }

    /** Ends a lazy run at the first place, from {@code shortest} up, where what follows may match. */
    private int takeMore(int at, int shortest, int limit) {
        byte[] data = subject.data;
        int set = code[at + 1];
        int guard = code[at + 4];
        int end = shortest;
        while (end < limit && !sets[guard + (data[end] & 0xFF)] && sets[set + (data[end] & 0xFF)]) {
            end++;
        }
        stepsLeft -= end - shortest;
        if (end < limit && sets[set + (data[end] & 0xFF)]) {
            stack.push(ChoiceStack.TAKE_MORE, at, end + 1, limit);
        }
        position = end;
        return subject.passes(sets, guard, end) ? at + Opcode.WIDE : FAILURE;
    }

    /** A loop whose round is still empty will end with that round, so each number of such loops has its own row. */
    private int consultMemo(int at) {
        int row = code[at + 1];
        int next = at + 3 + code[at + 2];
        for (int operand = at + 3; operand < next; operand++) {
            row += stack.registers[code[operand]] == position ? 1 : 0;
        }
        int bit = row * (subject.to - subject.from + 1) + position - subject.from;
        if ((memo[bit / Long.SIZE] >>> bit & 1) != 0) {
            return FAILURE;
        }
        stack.push(ChoiceStack.FAILED, 0, bit, 0);
        return next;
    }

    /** Under a limit on retries, a known failure costs what it did at first: the search gives up as it would without. */
    private int consultRounds(int at) {
        int cost = failedRounds.retriesOf(code, at, position, stack.registers);
        if (cost == FailedRounds.UNKNOWN) {
            stack.push(ChoiceStack.FAILED_ROUND, at, position, (int) retriesLeft);
            return at + 2 + code[at + 1];
        }
        // The caller counts this failure as one.
        retriesLeft -= retries == NO_LIMIT ? 0 : cost - 1;
        return FAILURE;
    }

    /** Unwinds to the latest open choice and returns its address. */
    private int backtrack() {
        int address = FAILURE;
        while (address == FAILURE && stack.height > 0) {
            stack.height -= ChoiceStack.FRAME;
            int head = stack.frames[stack.height];
            int owner = head >>> ChoiceStack.KIND_BITS;
            int value = stack.frames[stack.height + 1];
            int limit = stack.frames[stack.height + 2];
            switch (head & ChoiceStack.KIND_MASK) {
                case ChoiceStack.RESTORE -> stack.registers[owner] = value;
                case ChoiceStack.GIVE_BACK -> address = giveBack(owner, value, limit);
                case ChoiceStack.TAKE_MORE -> address = takeMore(owner, value, limit);
                case ChoiceStack.FAILED -> memo[value / Long.SIZE] |= 1L << value;
                case ChoiceStack.FAILED_ROUND ->
                    failedRounds.add(code, owner, value, stack.registers, limit - (int) retriesLeft);
                default -> {
                    position = value;
                    address = owner;
                }
            }
        }
        return address;
    }
}
