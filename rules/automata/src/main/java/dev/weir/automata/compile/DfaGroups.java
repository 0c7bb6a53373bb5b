package dev.weir.automata.compile;

import dev.weir.automata.d2fa.D2fa;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaMinimiser;
import dev.weir.automata.group.Grouper;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Packs segments into DFAs under a state budget, leaves to NFAs those that pass it alone, and compresses the DFAs that
 * pass the memory budget.
 */
final class DfaGroups {
    /** A segment's number and its automaton. */
    record Member(int segment, Nfa nfa) {}

    /** The DFAs of single segments that may share a group. */
    private static final class Pool {
        private final List<Dfa> patterns = new ArrayList<>();
        private final List<Dfa> literals = new ArrayList<>();
    }

    /** One letter in either case. */
    private static final int MAX_LITERAL_SET = 2;

    private final List<Dfa> dfas = new ArrayList<>();
    private final List<D2fa> d2fas = new ArrayList<>();
    private final List<SegmentNfa> nfas = new ArrayList<>();

    DfaGroups(List<Member> members, CompileOptions options) {
        // Kept apart, because a DFA of anchored segments stops as soon as none of them can match.
        Pool anchored = new Pool();
        Pool floating = new Pool();
        List<Dfa> all = new ArrayList<>();
        for (Member member : members) {
            Dfa own = DfaMinimiser.build(member.nfa(), member.segment(), options.maxDfaStates());
            if (own == null) {
                nfas.add(new SegmentNfa(member.segment(), BitNfa.of(member.nfa())));
            } else {
                Pool pool = member.nfa().isAnchored() ? anchored : floating;
                (isLiteral(member.nfa()) ? pool.literals : pool.patterns).add(own);
                all.add(own);
            }
        }
        Grouper grouper = new Grouper(options.maxDfaStates());
        if (options.groups() == CompileOptions.FEWEST_GROUPS) {
            dfas.addAll(grouper.underBudget(anchored.patterns, anchored.literals));
            dfas.addAll(grouper.underBudget(floating.patterns, floating.literals));
        } else {
            dfas.addAll(grouper.inGroups(all, options.groups()));
        }
        compressDownTo(options.maxDfaBytes());
    }

    /** Returns the DFAs, labelled with segment numbers. */
    List<Dfa> dfas() {
        return List.copyOf(dfas);
    }

    List<D2fa> d2fas() {
        return List.copyOf(d2fas);
    }

    List<SegmentNfa> nfas() {
        return List.copyOf(nfas);
    }

    private static boolean isLiteral(Nfa nfa) {
        for (int position = 0; position < nfa.size(); position++) {
            int[] follow = nfa.follow()[position];
            if (nfa.sets().get(position).size() > MAX_LITERAL_SET || (follow.length > 0 && follow[0] <= position)) {
                return false;
            }
        }
        return true;
    }

    private void compressDownTo(long maxBytes) {
        long bytes = Table.bytesOf(dfas);
        if (bytes > maxBytes) {
            dfas.sort(Comparator.comparingLong(Dfa::bytes));
        }
        while (bytes > maxBytes && !dfas.isEmpty()) {
            Dfa largest = dfas.remove(dfas.size() - 1);
            D2fa compressed = D2fa.of(largest);
            d2fas.add(compressed);
            bytes += compressed.bytes() - largest.bytes();
        }
    }
}
