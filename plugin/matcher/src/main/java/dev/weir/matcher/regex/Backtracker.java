package dev.weir.matcher.regex;

/** Runs a {@link RegexProgram} from one position, depth first, with its choices on a {@link ChoiceStack}. */
final class Backtracker {
    /** In place of an address: this path has failed. */
    private static final int FAILURE = -1;

    final Subject subject = new Subject();
    final ChoiceStack stack = new ChoiceStack();
    final FailedPlaces failedPlaces = new FailedPlaces();
    final FailedRounds failedRounds = new FailedRounds();

    int[] code = {};
    boolean[] sets = {};
    long stepsLeft;
    int tollsLeft;

    private int position;
    private int tollsFromEachStart;

    /** Gets ready to run a program within a budget. Returns false if its memo would be too large. */
    boolean load(RegexProgram program, long steps, int tolls) {
        if (program.memoRows > 0 && !failedPlaces.clear(program.memoRows, subject)) {
            return false;
        }
        code = program.code;
        sets = program.sets;
        stepsLeft = steps;
        tollsFromEachStart = tolls;
        failedRounds.clear();
        subject.forgetRun();
        stack.reset(program.registerCount);
        return true;
    }

    /** Tries for a match that starts exactly here. A failure leaves the registers as they were. */
    RegexResult attempt(int start) {
        position = start;
        begin(start);
        int address = 0;
        while (--stepsLeft >= 0 && tollsLeft >= 0 && !stack.overflowed) {
            if (code[address] == Opcode.MATCH) {
                stack.registers[RegexProgram.MATCH_END] = position;
                return RegexResult.MATCH;
            }
            address = step(address);
            if (address == FAILURE) {
                address = backtrack();
                if (address == FAILURE) {
                    return stack.overflowed || tollsLeft < 0 ? RegexResult.GAVE_UP : RegexResult.NO_MATCH;
                }
            }
        }
        return RegexResult.GAVE_UP;
    }

    void begin(int start) {
        stack.registers[RegexProgram.MATCH_START] = start;
        tollsLeft = tollsFromEachStart;
    }

    /** Takes back what a {@link Translation} has kept in local variables. */
    void settle(int height, int tolls, int unusedSteps) {
        stack.height = height;
        tollsLeft = tolls;
        stepsLeft -= (long) Translation.STEPS_OF_A_CALL - unusedSteps;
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
            case Opcode.TOLL -> --tollsLeft >= 0 ? at + 1 : FAILURE;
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
        int end = subject.lastPassing(sets, code[at + 4], longest, least);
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
        int end = subject.firstPassing(sets, set, guard, shortest, limit);
        stepsLeft -= end - shortest;
        if (end < limit && sets[set + (data[end] & 0xFF)]) {
            stack.push(ChoiceStack.TAKE_MORE, at, end + 1, limit);
        }
        position = end;
        return subject.passes(sets, guard, end) ? at + Opcode.WIDE : FAILURE;
    }

    private int consultMemo(int at) {
        int place = failedPlaces.placeOf(code, at, position, stack.registers);
        if (failedPlaces.contains(place)) {
            return FAILURE;
        }
        stack.push(ChoiceStack.FAILED, 0, place, 0);
        return at + 3 + code[at + 2];
    }

    /** A known failure costs the tolls that it did at first, so the search gives up as it would with no memo. */
    private int consultRounds(int at) {
        int cost = failedRounds.tollsOf(code, at, position, stack.registers);
        if (cost == FailedRounds.UNKNOWN) {
            stack.push(ChoiceStack.FAILED_ROUND, at, position, tollsLeft);
            return at + 2 + code[at + 1];
        }
        tollsLeft -= cost;
        return FAILURE;
    }

    /** Unwinds to the latest open choice and returns its address. */
    private int backtrack() {
        int address = FAILURE;
        while (address == FAILURE && stack.height > 0 && tollsLeft >= 0) {
            stack.height -= ChoiceStack.FRAME;
            int head = stack.frames[stack.height];
            int owner = head >>> ChoiceStack.KIND_BITS;
            int value = stack.frames[stack.height + 1];
            int limit = stack.frames[stack.height + 2];
            switch (head & ChoiceStack.KIND_MASK) {
                case ChoiceStack.RESTORE -> stack.registers[owner] = value;
                case ChoiceStack.GIVE_BACK -> address = giveBack(owner, value, limit);
                case ChoiceStack.TAKE_MORE -> address = takeMore(owner, value, limit);
                case ChoiceStack.FAILED -> failedPlaces.add(value);
                case ChoiceStack.FAILED_ROUND ->
                    failedRounds.add(code, owner, value, stack.registers, limit - tollsLeft);
                default -> {
                    position = value;
                    address = owner;
                }
            }
        }
        return address;
    }
}
