package dev.weir.matcher.cpu;

import dev.weir.automata.filter.Word;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.matcher.StateUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stream's state in plain numbers, so that another backend can take a stream over from the CPU and hand it back.
 *
 * @param history the stream's last {@link Word#MAX_LENGTH} bytes; those that no filtered word can reach may be 0
 * @param dfaStates a state for each of {@link CompiledPatterns#automata}
 * @param nfaStates the enabled positions for each of {@link CompiledPatterns#nfas}
 */
public record UnitSnapshot(long offset, byte[] history, int[] dfaStates, long[][] nfaStates, List<Link> links) {
    /**
     * A link that the stream has entered.
     *
     * @param link its place in {@link RelationTable#links}
     * @param position for an endless gap, the least offset that it allows; for a bridge, how far it has run
     * @param accepts for a bridge, bit {@code k} says that it accepted at {@code position - k}
     * @param cells a bridge's enabled positions, or the spans that a counted gap allows, as (first, last)
     */
    public record Link(int link, long position, long accepts, long[] cells) {}

    /** Copies the state of one of the CPU backend's units. */
    public static UnitSnapshot of(StateUnit stateUnit) {
        CpuUnit unit = (CpuUnit) stateUnit;
        CpuMatcher matcher = unit.matcher;
        byte[] history = new byte[Word.MAX_LENGTH];
        if (unit.offset == 0) {
            unit.startAutomata();
        } else {
            System.arraycopy(unit.history, 0, history, history.length - unit.history.length, unit.history.length);
        }
        int[] dfaStates = new int[matcher.dfas.length];
        Arrays.setAll(dfaStates, i -> unit.dfaStates[matcher.placeOfDfa[i]]);
        long[][] nfaStates = new long[matcher.nfas.length][];
        Arrays.setAll(
                nfaStates,
                i -> Arrays.copyOf(unit.nfaStates[i], matcher.nfas[i].nfa().words()));
        List<Link> links = new ArrayList<>();
        for (int i = 0; unit.links != null && i < unit.links.size(); i++) {
            LinkState state = unit.links.at(i);
            BitNfa bridge = matcher.relations.bridgeOf(state.link);
            long[] cells = bridge == null ? state.spans() : Arrays.copyOf(state.cells, bridge.words());
            links.add(new Link(state.link, state.position, state.accepts, cells));
        }
        return new UnitSnapshot(unit.offset, history, dfaStates, nfaStates, links);
    }

    /** Puts one of the CPU backend's units, for the same patterns, in this state. */
    public void restore(StateUnit stateUnit) {
        CpuUnit unit = (CpuUnit) stateUnit;
        CpuMatcher matcher = unit.matcher;
        unit.reset();
        unit.startAutomata();
        unit.offset = offset;
        unit.remember(history, 0, history.length);
        for (int i = 0; i < dfaStates.length; i++) {
            unit.dfaStates[matcher.placeOfDfa[i]] = dfaStates[i];
        }
        for (int i = 0; i < nfaStates.length; i++) {
            BitNfa nfa = matcher.nfas[i].nfa();
            for (int word = 0; word < nfa.words(); word++) {
                unit.nfaStates[i][word] = nfaStates[i][word] | nfa.masks()[BitNfa.FLOATING * nfa.words() + word];
            }
        }
        if (!links.isEmpty()) {
            // The horizon only saves work, so one that is too far is safe.
            unit.horizon = Long.MAX_VALUE;
            LinkStates states = new LinkStates();
            links.forEach(link -> restore(link, matcher.relations.bridgeOf(link.link), states));
            unit.links = states;
        }
    }

    private void restore(Link link, @Nullable BitNfa bridge, LinkStates states) {
        LinkState state = states.add(link.link);
        state.position = link.position;
        state.accepts = link.accepts;
        if (bridge == null) {
            for (int span = 0; span < link.cells.length; span += 2) {
                state.allow(link.cells[span], link.cells[span + 1], offset);
            }
        } else {
            state.cells = link.cells.clone();
            if (link.position == offset && !NfaStepper.isDead(bridge, state.cells)) {
                Relations.setRunning(states, state);
            }
        }
    }
}
