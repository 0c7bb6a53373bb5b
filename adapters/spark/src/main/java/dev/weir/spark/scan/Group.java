package dev.weir.spark.scan;

import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaBuilder;
import dev.weir.automata.nfa.Anchors;
import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.nfa.UnfitPatternException;
import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternFlag;
import dev.weir.automata.syntax.PatternParser;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One automaton, and the pattern that each of its labels stands for. */
record Group(Dfa automaton, List<Member> members) implements Serializable {
    /** Each state is a unit at the start of each split, so groups are kept small unless one pattern needs more. */
    private static final int MOST_SHARED_STATES = 4096;

    private static final int MOST_STATES = 65_536;

    /** A pattern's line in its file, and how many symbols after its end a match shows. */
    record Member(int line, int lateness) implements Serializable {}

    /** Compiles a file of one pattern a line. */
    static List<Group> compile(TextFile file) throws InputException {
        List<Member> members = new ArrayList<>();
        List<Nfa> nfas = new ArrayList<>();
        List<String> lines = file.byteText(0, file.bytes().length).lines().toList();
        for (int line = 1; line <= lines.size(); line++) {
            String text = lines.get(line - 1);
            if (text.isBlank() || text.startsWith("#")) {
                continue;
            }
            try {
                Node pattern =
                        PatternParser.parse(text.getBytes(StandardCharsets.ISO_8859_1), Set.of(PatternFlag.DOT_ALL));
                PatternCompiler.check(pattern, CompileOptions.DEFAULT);
                nfas.add(Nfa.of(pattern));
                members.add(new Member(line, Anchors.looksPastEnd(pattern) ? Nfa.LATENESS : 0));
            } catch (PatternException | CompileException | UnfitPatternException e) {
                throw new InputException(file.name() + ":" + line, String.valueOf(e.getMessage()));
            }
        }
        if (members.isEmpty()) {
            throw new InputException(file.name(), "there is no pattern in this file");
        }
        return halveUntilSmall(file, members, nfas);
    }

    private static List<Group> halveUntilSmall(TextFile file, List<Member> members, List<Nfa> nfas)
            throws InputException {
        int size = members.size();
        Dfa automaton = DfaBuilder.build(nfas, size == 1 ? MOST_STATES : MOST_SHARED_STATES);
        if (automaton != null) {
            return List.of(new Group(automaton, List.copyOf(members)));
        }
        if (size == 1) {
            throw new InputException(
                    file.name() + ":" + members.get(0).line(),
                    "the pattern needs over " + MOST_STATES + " states; 'weir scan' can run it on one machine");
        }
        int half = size / 2;
        List<Group> groups = new ArrayList<>(halveUntilSmall(file, members.subList(0, half), nfas.subList(0, half)));
        groups.addAll(halveUntilSmall(file, members.subList(half, size), nfas.subList(half, size)));
        return groups;
    }
}
