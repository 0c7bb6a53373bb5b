package dev.weir.matcher.regex;

import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;

/**
 * Searches with any {@link Regex}, and holds the latest match. Each thread has its own. It allocates only while its
 * stack and memo grow towards their caps.
 */
public final class RegexScratch {
    /** The first budget, after which a search asks the outline and then goes on with a memo. */
    private static final long QUICK_STEPS = 2048;

    private static final long QUICK_STEPS_PER_BYTE = 8;

    /** The last budget, for a pattern that is not regular. */
    private static final long MAX_STEPS = 2_000_000;

    private static final long MAX_STEPS_PER_BYTE = 1024;

    /** The default of Suricata's {@code pcre.match-limit}, which holds for each place where a match may start. */
    private static final int MATCH_LIMIT = 3500;

    private static final int INSPECTED_BYTES_FOR_A_STEP = 16;
    private static final long FULL_ALLOWANCE = MAX_STEPS * INSPECTED_BYTES_FOR_A_STEP;

    /** Shorter searches do not count towards a translation, since threads share that count. */
    private static final long STEPS_WORTH_NOTING = 256;

    private final Scanner scanner = Outline.BACKEND.newScanner(null, 0);
    private final Matches outlined = new Matches();
    private final Backtracker machine = new Backtracker();
    private final boolean memoFirst;
    private int groupCount;

    /** The start that is being tried, or {@link StartFinder#NONE}. */
    private int candidate;

    /** How many steps the latest run of a program took. */
    private long steps;

    /** What exact answers to costly searches may still take, for patterns that are not regular. In bytes to inspect. */
    private long allowance = FULL_ALLOWANCE;

    public RegexScratch() {
        this(false);
    }

    /** With {@code memoFirst}, even the shortest search takes the path of a costly one, so that tests reach it. */
    RegexScratch(boolean memoFirst) {
        this.memoFirst = memoFirst;
    }

    /**
     * Finds the leftmost match that begins at or after {@code start}. The subject is {@code data[from..to)}: anchors
     * and look-behind see all of it and nothing else. Every offset, given or returned, is an index into {@code data}.
     */
    public RegexResult find(Regex regex, byte[] data, int from, int to, int start) {
        StartFinder starts = regex.starts();
        candidate = starts.first(data, to, start);
        if (candidate == StartFinder.NONE) {
            return RegexResult.NO_MATCH;
        }
        Subject subject = machine.subject;
        subject.data = data;
        subject.from = from;
        subject.to = to;
        subject.searchStart = start;
        RegexProgram program = regex.plain();
        groupCount = program.groupCount;
        // A search that resumes after a match would scan the same bytes again and again.
        boolean outlineFirst = regex.hasBeenCostly() && start == from;
        if (outlineFirst && isRuledOut(regex)) {
            return RegexResult.NO_MATCH;
        }
        if (allowance < 0 && !program.regular && regex.hasBeenCostly()) {
            return searchAtLength(regex, regex.metered());
        }
        machine.load(program, memoFirst ? 0 : QUICK_STEPS + QUICK_STEPS_PER_BYTE * (to - start), 0);
        RegexResult result = search(program, starts);
        if (result == RegexResult.NO_MATCH && steps > QUICK_STEPS && !regex.hasBeenCostly()) {
            regex.charge(steps);
        }
        if (result != RegexResult.GAVE_UP) {
            return result;
        }
        return !outlineFirst && isRuledOut(regex) ? RegexResult.NO_MATCH : persist(regex);
    }

    /** Tells whether the subject holds a match, which can be far quicker than finding it. It leaves no latest match. */
    public RegexResult test(Regex regex, byte[] data, int from, int to) {
        if (regex.hasBeenCostly() && regex.outline().exact) {
            boolean ruledOut = regex.starts().first(data, to, from) == StartFinder.NONE
                    || regex.outline().rulesOut(scanner, data, from, to, outlined);
            return ruledOut ? RegexResult.NO_MATCH : RegexResult.MATCH;
        }
        return find(regex, data, from, to, from);
    }

    /** Tells of traffic that this thread inspects, which pays for the exact answers to costly searches. */
    public void earn(int inspectedBytes) {
        allowance = Math.min(allowance + inspectedBytes, FULL_ALLOWANCE);
    }

    /** Returns where the latest match starts. */
    public int start() {
        return start(0);
    }

    /** Returns where a group of the latest match starts, or -1 if it took no part. */
    public int start(int group) {
        return group > groupCount ? RegexProgram.UNSET : machine.stack.registers[RegexProgram.groupRegister(group)];
    }

    /** Returns where the latest match ends. */
    public int end() {
        return end(0);
    }

    /** Returns where a group of the latest match ends, or -1 if it took no part. */
    public int end(int group) {
        int register = RegexProgram.groupRegister(group) + RegexProgram.END_OFFSET;
        return group > groupCount ? RegexProgram.UNSET : machine.stack.registers[register];
    }

    private boolean isRuledOut(Regex regex) {
        Subject subject = machine.subject;
        return regex.outline().rulesOut(scanner, subject.data, subject.searchStart, subject.to, outlined);
    }

    /** Takes up a search that has proved costly, at the start that it had reached. */
    private RegexResult persist(Regex regex) {
        if (regex.starts().lacksRequired(machine.subject.data, candidate, machine.subject.to)) {
            return RegexResult.NO_MATCH;
        }
        long quickSteps = steps;
        RegexResult result = searchAtLength(regex, regex.memoising());
        if (!regex.plain().regular) {
            allowance -= (quickSteps + steps) * INSPECTED_BYTES_FOR_A_STEP;
        }
        return result;
    }

    private RegexResult searchAtLength(Regex regex, RegexProgram program) {
        long budget = MAX_STEPS + MAX_STEPS_PER_BYTE * (machine.subject.to - candidate);
        if (machine.load(program, program.regular ? Long.MAX_VALUE : budget, MATCH_LIMIT)) {
            return search(program, regex.starts());
        }
        machine.load(regex.plain(), budget, 0);
        return search(regex.plain(), regex.starts());
    }

    private RegexResult search(RegexProgram program, StartFinder starts) {
        Subject subject = machine.subject;
        Translation translation = program.translation();
        long budget = machine.stepsLeft;
        RegexResult result = RegexResult.NO_MATCH;
        while (candidate != StartFinder.NONE) {
            result = translation == null ? machine.attempt(candidate) : translation.attempt(machine, candidate);
            if (result != RegexResult.NO_MATCH) {
                break;
            }
            candidate = starts.after(subject.data, subject.to, candidate);
        }
        steps = budget - machine.stepsLeft;
        if (steps > STEPS_WORTH_NOTING) {
            program.charge(steps);
        }
        return result;
    }
}
