package dev.weir.matcher.cpu;

import dev.weir.automata.filter.Word;
import dev.weir.automata.freme.RelationTable;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.automata.syntax.Node;
import dev.weir.matcher.Matches;
import java.util.Arrays;

/**
 * Applies the {@link RelationTable} to a block's segments, in the order of their ends. One for each thread.
 *
 * <p>A segment counts only if its link allows the place where it <em>began</em>, which is why {@code ab.*bc} does not
 * match {@code abc}. A bridge reads its bytes once, when it is next asked or when the slice ends, and keeps where it
 * accepted in the last 64 of them: enough to look back over any word.
 */
final class Relations {
    /** The position of a bridge that accepts everywhere from now on, and so needs no more bytes. */
    private static final long OPEN_FOR_GOOD = Long.MAX_VALUE;

    private final NfaStepper stepper = new NfaStepper();
    private final Hits reports = new Hits();

    /** Takes the rows of a segment that ends {@code end} bytes into the block. */
    void apply(CpuUnit unit, Block block, int segment, int end) {
        int pattern = unit.matcher.solePattern[segment];
        if (pattern != CpuMatcher.NO_PATTERN) {
            reports.add(end, pattern);
        } else {
            takeRows(unit, block, segment, end);
        }
    }

    private void takeRows(CpuUnit unit, Block block, int segment, int end) {
        RelationTable table = unit.matcher.relations;
        int[] rows = table.rows();
        int length = unit.matcher.words.length(segment);
        int lastRow = table.rowStart()[segment + 1];
        for (int row = table.rowStart()[segment]; row < lastRow; row += RelationTable.ROW_LENGTH) {
            if (allows(unit, block, rows[row], end, length)) {
                for (int i = rows[row + 1]; i < rows[row + 2]; i++) {
                    int action = table.actions()[i];
                    if (action < 0) {
                        reports.add(end, ~action);
                    } else {
                        enter(unit, block, action, end);
                    }
                }
            }
        }
    }

    /** Runs the bridges up to {@code end} bytes into the block, and hands over the matches so far. */
    void endSlice(CpuUnit unit, Block block, int end, Matches matches) {
        LinkStates links = unit.links;
        if (links != null && links.running != null) {
            LinkState state = links.running;
            links.running = null;
            while (state != null) {
                LinkState following = state.nextRunning;
                catchUp(unit, block, state, end);
                state.running = false;
                if (mustReadOn(unit, state)) {
                    setRunning(links, state);
                }
                state = following;
            }
        }
        if (reports.size() > 0) {
            handOver(unit, matches);
        }
    }

    /** Feeds the {@code count}th end symbol to the bridges, and hands over the matches so far. */
    void endStream(CpuUnit unit, int count, Matches matches) {
        for (LinkState state = unit.links == null ? null : unit.links.running;
                state != null;
                state = state.nextRunning) {
            BitNfa nfa = automatonOf(unit.matcher, state.link);
            if (stepper.step(nfa, state.cells, nfa.endClass())) {
                report(unit.matcher.relations, state.link, count, 1);
            }
        }
        handOver(unit, matches);
    }

    private boolean allows(CpuUnit unit, Block block, int link, int end, int length) {
        int[] links = unit.matcher.relations.links();
        int kind = links[link + RelationTable.KIND];
        boolean endless = links[link + RelationTable.MAX] == Node.UNBOUNDED;
        long start = unit.offset + end - length;
        if (kind == RelationTable.FROM_START) {
            return start >= links[link + RelationTable.MIN] && (endless || start <= links[link + RelationTable.MAX]);
        }
        LinkState state = unit.links == null ? null : unit.links.get(link);
        if (state == null) {
            return false;
        } else if (kind == RelationTable.GAP) {
            return endless ? start >= state.position : state.allows(start, start + length);
        }
        catchUp(unit, block, state, end);
        return (state.accepts >>> length & 1) != 0;
    }

    private void enter(CpuUnit unit, Block block, int link, int end) {
        LinkStates states = unit.links;
        if (states == null) {
            states = new LinkStates();
            unit.links = states;
        }
        int[] links = unit.matcher.relations.links();
        long now = unit.offset + end;
        LinkState state = states.get(link);
        if (state == null) {
            state = states.add(link);
            begin(unit.matcher, state, now);
        }
        if (links[link + RelationTable.KIND] == RelationTable.BRIDGE) {
            catchUp(unit, block, state, end);
            NfaStepper.enter(automatonOf(unit.matcher, link), state.cells);
            state.accepts |= links[link + RelationTable.MIN] == 0 ? 1 : 0;
            if (!state.running) {
                setRunning(states, state);
            }
            extendHorizon(unit, link, now);
        } else if (links[link + RelationTable.MAX] != Node.UNBOUNDED) {
            state.allow(now + links[link + RelationTable.MIN], now + links[link + RelationTable.MAX], now);
            extendHorizon(unit, link, now + links[link + RelationTable.MAX]);
        } else {
            extendHorizon(unit, link, OPEN_FOR_GOOD - Word.MAX_LENGTH);
        }
    }

    private static void begin(CpuMatcher matcher, LinkState state, long now) {
        int[] links = matcher.relations.links();
        if (links[state.link + RelationTable.KIND] == RelationTable.GAP) {
            state.position = now + links[state.link + RelationTable.MIN];
            return;
        }
        int words = automatonOf(matcher, state.link).words();
        if (state.cells.length < words) {
            state.cells = new long[words];
        }
        Arrays.fill(state.cells, 0, words, 0);
        state.position = now;
    }

    /** A bridge that is not running is dead, so it never asks for bytes from before the block. */
    private void catchUp(CpuUnit unit, Block block, LinkState state, int end) {
        BitNfa nfa = automatonOf(unit.matcher, state.link);
        long target = unit.offset + end;
        while (state.position < target) {
            long behind = target - state.position;
            long accepts = 0;
            if (!NfaStepper.isDead(nfa, state.cells)) {
                behind = Math.min(behind, NfaStepper.RUN);
                int from = (int) (state.position - unit.offset);
                int to = from + (int) behind;
                accepts = stepper.run(nfa, state.cells, block.data, block.from + from, block.from + to);
                report(unit.matcher.relations, state.link, to, accepts);
                extendHorizon(unit, state.link, state.position + behind);
            }
            state.accepts = (behind < Long.SIZE ? state.accepts << behind : 0) | accepts;
            state.position += behind;
        }
    }

    private static boolean mustReadOn(CpuUnit unit, LinkState state) {
        CpuMatcher matcher = unit.matcher;
        BitNfa nfa = automatonOf(matcher, state.link);
        int[] links = matcher.relations.links();
        boolean silent =
                links[state.link + RelationTable.FIRST_ACTION] == links[state.link + RelationTable.END_OF_ACTIONS];
        if (silent && state.accepts == -1 && NfaStepper.isEndless(nfa, state.cells)) {
            extendHorizon(unit, state.link, OPEN_FOR_GOOD - Word.MAX_LENGTH);
            state.position = OPEN_FOR_GOOD;
            return false;
        }
        return !NfaStepper.isDead(nfa, state.cells);
    }

    /** Notes that a link may allow a word to begin as late as {@code offset}. */
    private static void extendHorizon(CpuUnit unit, int link, long offset) {
        if (unit.matcher.relations.links()[link + RelationTable.TETHERED] != 0) {
            unit.horizon = Math.max(unit.horizon, offset + Word.MAX_LENGTH);
        }
    }

    static void setRunning(LinkStates links, LinkState state) {
        state.running = true;
        state.nextRunning = links.running;
        links.running = state;
    }

    /** Reports a bridge's patterns at {@code end - k} for each bit {@code k} of {@code accepts}. */
    private void report(RelationTable table, int link, int end, long accepts) {
        int first = table.links()[link + RelationTable.FIRST_ACTION];
        int last = table.links()[link + RelationTable.END_OF_ACTIONS];
        for (long rest = first < last ? Long.reverse(accepts) : 0; rest != 0; rest &= rest - 1) {
            int at = end - (Long.SIZE - 1 - Long.numberOfTrailingZeros(rest));
            for (int i = first; i < last; i++) {
                reports.add(at, ~table.actions()[i]);
            }
        }
    }

    /** Two chains of one pattern may end at the same place; sorting brings such twins together. */
    private void handOver(CpuUnit unit, Matches matches) {
        byte[] lateness = unit.matcher.relations.lateness();
        reports.settle(0);
        int count = reports.size();
        // Cleared first, so that a drain that throws leaves nothing behind for the next scan.
        reports.clear();
        long previous = -1;
        for (int i = 0; i < count; i++) {
            long report = reports.get(i);
            if (report != previous) {
                matches.add(Hits.number(report), unit.offset + Hits.end(report) - lateness[Hits.number(report)]);
            }
            previous = report;
        }
    }

    private static BitNfa automatonOf(CpuMatcher matcher, int link) {
        return matcher.bridges[matcher.relations.links()[link + RelationTable.AUTOMATON]];
    }
}
