package dev.weir.matcher.cpu;

import dev.weir.automata.compile.SegmentNfa;
import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.filter.GramFilter;
import dev.weir.automata.filter.Word;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.automata.nfa.Nfa;
import dev.weir.matcher.Matches;
import java.util.Arrays;

/**
 * The stage that takes a stream's blocks in order. It adds the segments that a block cannot find alone: words that
 * straddle its start or lie near the start of the stream, and whatever the automata had under way. It works in slices,
 * so that dense matches need little memory. One for each thread.
 */
final class BlockJoiner {
    private static final int SLICE = 4_096;
    private static final int NO_LIMIT = Integer.MAX_VALUE;

    private final WordFinder words = new WordFinder();
    private final NfaStepper stepper = new NfaStepper();
    private final Relations relations = new Relations();
    private final Hits extra = new Hits();
    private final Seam seam = new Seam(words);
    /** The state of each DFA as the block saw it, having started idle. */
    private int[] guesses = {};

    /** Reports the matches that end in a block whose segments are found, and moves the unit past it. */
    void join(CpuUnit unit, Block block, Matches matches) {
        CpuMatcher matcher = unit.matcher;
        if (unit.offset == 0) {
            unit.startAutomata();
        }
        if (guesses.length < matcher.dfas.length) {
            guesses = new int[matcher.dfas.length];
        }
        Arrays.fill(guesses, 0, matcher.dfas.length, Dfa.IDLE);
        int length = block.to - block.from;
        int nextHit = 0;
        for (int start = 0; start < length; ) {
            int end = start + Math.min(SLICE, length - start);
            findExtra(unit, block, start, end);
            nextHit = applyInOrder(unit, block, nextHit, start, end);
            relations.endSlice(unit, block, end, matches);
            start = end;
        }
        for (int i = 0; i < matcher.floatingDfas; i++) {
            if (block.remembering.isMapped(i)) {
                unit.dfaStates[i] = block.remembering.finish(i);
            } else if (unit.dfaStates[i] == guesses[i]) {
                unit.dfaStates[i] = block.endStates[i];
            } else {
                block.remembering.noteUnmerged(block, i, unit.dfaStates[i]);
            }
        }
        unit.offset += length;
    }

    /** Feeds end symbols to the automata. They decide only reports, so the block is never read. */
    void finish(CpuUnit unit, Block block, Matches matches) {
        CpuMatcher matcher = unit.matcher;
        for (int count = 1; count <= Nfa.LATENESS; count++) {
            extra.clear();
            for (int i = 0; i < matcher.dfas.length; i++) {
                unit.dfaStates[i] = matcher.dfas[i].stepEnd(unit.dfaStates[i]);
                DfaWalker.report(matcher.dfas[i], unit.dfaStates[i], count, extra);
            }
            for (int i = 0; i < matcher.nfas.length; i++) {
                BitNfa nfa = matcher.nfas[i].nfa();
                if (stepper.step(nfa, unit.nfaStates[i], nfa.endClass())) {
                    extra.add(count, matcher.nfas[i].segment());
                }
            }
            for (int i = 0; i < extra.size(); i++) {
                relations.apply(unit, block, Hits.number(extra.get(i)), count);
            }
            relations.endStream(unit, count, matches);
        }
    }

    /** The extra hits may repeat the block's own, or end before the slice; {@link #applyInOrder} skips those. */
    private void findExtra(CpuUnit unit, Block block, int start, int end) {
        CpuMatcher matcher = unit.matcher;
        extra.clear();
        if (start == 0 && unit.offset > 0) {
            findAcrossSeam(unit, block);
        }
        for (GramFilter filter : matcher.nearFilters) {
            long reach = reachOf(filter) - unit.offset;
            if (reach > start && unit.horizon > unit.offset + start) {
                int from = block.from + Math.max(0, start - matcher.historyLength);
                int to = block.from + (int) Math.min(end, reach);
                words.find(filter, matcher.words, block.data, from, to, block.from, extra, NO_LIMIT);
            }
        }
        for (int i = 0; i < matcher.dfas.length; i++) {
            if (i < matcher.floatingDfas && block.remembering.isMapped(i)) {
                block.remembering.reduce(block, i, unit.dfaStates[i], start, end, extra);
            } else if (unit.dfaStates[i] != guesses[i]) {
                carryDfa(unit, i, block, start, end);
            }
        }
        for (int i = 0; i < matcher.nfas.length; i++) {
            runNfa(matcher.nfas[i], unit.nfaStates[i], block, start, end);
        }
    }

    private static long reachOf(GramFilter filter) {
        return filter.reach() == Word.TETHERED ? Long.MAX_VALUE : filter.reach();
    }

    private void findAcrossSeam(CpuUnit unit, Block block) {
        CpuMatcher matcher = unit.matcher;
        if (block.previous != null && matcher.nearFilters.length == 0) {
            return;
        }
        seam.join(unit.history, matcher.historyLength, (int) Math.min(matcher.historyLength, unit.offset), block);
        for (int i = 0; block.previous == null && i < matcher.floatingFilters.length; i++) {
            seam.find(matcher.floatingFilters[i], matcher.words, extra);
        }
        for (GramFilter filter : matcher.nearFilters) {
            if (Math.min(reachOf(filter), unit.horizon) > unit.offset) {
                seam.find(filter, matcher.words, extra);
            }
        }
    }

    /** Steps the true state beside the block's guess until they merge; from there on the block's hits are all. */
    private void carryDfa(CpuUnit unit, int index, Block block, int start, int end) {
        Automaton dfa = unit.matcher.dfas[index];
        int mark = extra.size();
        int state = unit.dfaStates[index];
        int guess = guesses[index];
        for (int at = start; at < end && state != guess; at++) {
            byte value = block.data[block.from + at];
            state = dfa.step(state, value);
            guess = dfa.step(guess, value);
            if (state >= dfa.firstAccepting()) {
                DfaWalker.report(dfa, state, at + 1, extra);
            }
        }
        unit.dfaStates[index] = state;
        guesses[index] = guess;
        extra.settle(mark);
    }

    private void runNfa(SegmentNfa segment, long[] state, Block block, int start, int end) {
        int mark = extra.size();
        for (int at = start; at < end && !NfaStepper.isDead(segment.nfa(), state); at += NfaStepper.RUN) {
            int stop = Math.min(end, at + NfaStepper.RUN);
            long accepts = stepper.run(segment.nfa(), state, block.data, block.from + at, block.from + stop);
            for (; accepts != 0; accepts ^= Long.highestOneBit(accepts)) {
                extra.add(stop - (Long.SIZE - 1 - Long.numberOfLeadingZeros(accepts)), segment.segment());
            }
        }
        extra.settle(mark);
    }

    /** Applies the hits of both lists that end in the slice, and returns the index of the block's next hit. */
    private int applyInOrder(CpuUnit unit, Block block, int firstHit, int start, int end) {
        Hits own = block.hits;
        int nextOwn = firstHit;
        int nextExtra = 0;
        long previous = Long.MIN_VALUE;
        while (true) {
            long ownHit = nextOwn < own.size() ? own.get(nextOwn) : Long.MAX_VALUE;
            long hit = ownHit;
            if (nextExtra < extra.size() && extra.get(nextExtra) < ownHit) {
                hit = extra.get(nextExtra++);
            } else if (Hits.end(ownHit) <= end) {
                nextOwn++;
            } else {
                return nextOwn;
            }
            if (hit != previous && Hits.end(hit) > start) {
                relations.apply(unit, block, Hits.number(hit), Hits.end(hit));
            }
            previous = hit;
        }
    }
}
