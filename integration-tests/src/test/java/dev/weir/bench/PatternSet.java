package dev.weir.bench;

import com.google.common.io.MoreFiles;
import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaMinimiser;
import dev.weir.automata.dfa.DfaProduct;
import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.syntax.Node;
import dev.weir.cli.base.Terminal;
import dev.weir.cli.scan.PatternFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Patterns as {@code weir scan} reads them. */
record PatternSet(String name, List<Node> patterns) {
    /** Where a benchmark stops an exploding DFA, unless told otherwise. */
    static final int MAX_STATES = 100_000;

    static PatternSet read(Path file) {
        List<PatternFile.Entry> entries =
                PatternFile.read(file, new Terminal(System.out, System.err)).entries();
        if (entries.isEmpty()) {
            throw new IllegalArgumentException(file + " holds no usable pattern");
        }
        return new PatternSet(
                MoreFiles.getNameWithoutExtension(file),
                entries.stream().map(PatternFile.Entry::pattern).toList());
    }

    PatternSet first(int count) {
        return new PatternSet(name, patterns.subList(0, count));
    }

    /** Returns each pattern's own minimal DFA, leaving out those that pass the budget alone. */
    List<Dfa> ownDfas(int maxStates) {
        List<Dfa> dfas = new ArrayList<>();
        for (int i = 0; i < patterns.size(); i++) {
            Dfa dfa = DfaMinimiser.build(Nfa.of(patterns.get(i)), i, maxStates);
            if (dfa != null) {
                dfas.add(dfa);
            }
        }
        return dfas;
    }

    /** Returns the one minimal DFA of all the patterns, uncut, or null if it passes the budget. */
    @Nullable
    Dfa plainDfa(int maxStates) {
        List<Dfa> dfas = ownDfas(maxStates);
        return dfas.size() < patterns.size() ? null : DfaProduct.of(dfas, maxStates);
    }

    Dfa plainDfa() {
        Dfa dfa = plainDfa(MAX_STATES);
        if (dfa == null) {
            throw new IllegalArgumentException("one DFA for " + name + " has more than " + MAX_STATES + " states");
        }
        return dfa;
    }

    CompiledPatterns compile(CompileOptions options) {
        try {
            return PatternCompiler.compile(patterns, options);
        } catch (CompileException e) {
            throw new IllegalArgumentException(name + ", pattern " + (e.pattern() + 1) + ": " + e.getMessage(), e);
        }
    }
}
