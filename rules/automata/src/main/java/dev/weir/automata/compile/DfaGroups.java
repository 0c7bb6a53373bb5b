package dev.weir.automata.compile;

import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaBuilder;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.automata.nfa.Nfa;
import java.util.ArrayList;
import java.util.List;

/** Packs segments into DFAs under a state budget, and leaves to NFAs those that pass it alone. */
final class DfaGroups {
    /** A segment's number and its automaton. */
    record Member(int segment, Nfa nfa) {}

    private final int maxStates;
    private final List<Dfa> dfas = new ArrayList<>();
    private final List<SegmentNfa> nfas = new ArrayList<>();

    DfaGroups(List<Member> members, CompileOptions options) {
        maxStates = options.maxDfaStates();
        List<Member> anchored = new ArrayList<>();
        List<Member> floating = new ArrayList<>();
        for (Member member : members) {
            if (DfaBuilder.build(List.of(member.nfa()), maxStates) == null) {
                nfas.add(new SegmentNfa(member.segment(), BitNfa.of(member.nfa())));
            } else {
                (member.nfa().isAnchored() ? anchored : floating).add(member);
            }
        }
        // Kept apart, because a DFA of anchored segments stops as soon as none of them can match.
        pack(anchored);
        pack(floating);
    }

    /** Returns the DFAs, labelled with segment numbers. */
    List<Dfa> dfas() {
        return List.copyOf(dfas);
    }

    List<SegmentNfa> nfas() {
        return List.copyOf(nfas);
    }

    private void pack(List<Member> members) {
        if (members.isEmpty()) {
            return;
        }
        Dfa dfa = DfaBuilder.build(members.stream().map(Member::nfa).toList(), maxStates);
        if (dfa != null) {
            dfas.add(dfa.relabel(members.stream().mapToInt(Member::segment).toArray()));
        } else {
            pack(members.subList(0, members.size() / 2));
            pack(members.subList(members.size() / 2, members.size()));
        }
    }
}
