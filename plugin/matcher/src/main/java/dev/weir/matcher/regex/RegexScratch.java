package dev.weir.matcher.regex;

import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import java.util.Map;
import java.util.WeakHashMap;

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

    /** A pattern that reads captures shares {@link #MAX_STEPS} among all its searches that take more than this. */
    private static final long DEAR_STEPS_PER_BYTE = 32;

    /** Once a pattern has spent its last budget, so many of its searches that give up do so where Suricata would. */
    private static final int FRUGAL_SEARCHES = 10_000;

    /** The default of Suricata's {@code pcre.match-limit}, which holds for each place where a match may start. */
    private static final long FRUGAL_RETRIES = 3500;

    private final Scanner scanner = Outline.BACKEND.newScanner(null, 0);
    private final Matches outlined = new Matches();
    private final Map<Regex, Account> accounts = new WeakHashMap<>();
    private final Backtracker machine = new Backtracker();
    private final boolean memoFirst;
    private int groupCount;

    /** The start that is being tried, or {@link StartFinder#NONE}. */
    private int candidate;

    /** What a pattern that is not regular has cost this thread. */
    private static final class Account {
        long dearSteps;
        int frugalSearchesLeft;
    }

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
        Account account = regex.hasBeenCostly() ? accounts.get(regex) : null;
        if (account != null && account.frugalSearchesLeft > 0) {
            loadLast(regex, FRUGAL_RETRIES);
            RegexResult result = search(starts);
            account.frugalSearchesLeft -= result == RegexResult.GAVE_UP ? 1 : 0;
            return result;
        }
        long budget = memoFirst ? 0 : QUICK_STEPS + QUICK_STEPS_PER_BYTE * (to - start);
        machine.load(program, budget, Backtracker.NO_LIMIT);
        RegexResult result = search(starts);
        if (result == RegexResult.NO_MATCH && budget - machine.stepsLeft() > QUICK_STEPS && !regex.hasBeenCostly()) {
            regex.charge(budget - machine.stepsLeft());
        }
        if (result != RegexResult.GAVE_UP) {
            return result;
        }
        return !outlineFirst && isRuledOut(regex) ? RegexResult.NO_MATCH : persist(regex);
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
        long dear = DEAR_STEPS_PER_BYTE * (machine.subject.to - candidate);
        loadLast(regex, Backtracker.NO_LIMIT);
        long budget = machine.stepsLeft();
        RegexResult result = search(regex.starts());
        long steps = budget - machine.stepsLeft();
        RegexProgram.Kind kind = regex.plain().kind;
        if (result == RegexResult.GAVE_UP && kind != RegexProgram.Kind.REGULAR) {
            charge(regex, MAX_STEPS);
        } else if (kind == RegexProgram.Kind.STATEFUL && steps > dear) {
            charge(regex, steps);
        }
        return result;
    }

    private void charge(Regex regex, long steps) {
        Account account = accounts.computeIfAbsent(regex, unused -> new Account());
        account.dearSteps += steps;
        if (account.dearSteps >= MAX_STEPS) {
            account.dearSteps = 0;
            account.frugalSearchesLeft = FRUGAL_SEARCHES;
        }
    }

    private void loadLast(Regex regex, long retries) {
        RegexProgram plain = regex.plain();
        long budget = MAX_STEPS + MAX_STEPS_PER_BYTE * (machine.subject.to - candidate);
        long steps = plain.kind == RegexProgram.Kind.REGULAR ? Long.MAX_VALUE : budget;
        if (!machine.load(regex.memoising(), steps, retries)) {
            machine.load(plain, budget, retries);
        }
    }

    private RegexResult search(StartFinder starts) {
        Subject subject = machine.subject;
        while (candidate != StartFinder.NONE) {
            RegexResult result = machine.attempt(candidate);
            if (result != RegexResult.NO_MATCH) {
                return result;
            }
            candidate = starts.after(subject.data, subject.to, candidate);
        }
        return RegexResult.NO_MATCH;
    }
}
