package dev.weir.automata.compile;

import dev.weir.automata.filter.ByteOdds;
import dev.weir.automata.filter.FilterPlanner;
import dev.weir.automata.filter.GramFilter;
import dev.weir.automata.filter.Word;
import dev.weir.automata.filter.WordTable;
import dev.weir.automata.freme.RelationBuilder;
import dev.weir.automata.freme.Segment;
import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.nfa.UnfitPatternException;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.util.ArrayList;
import java.util.List;

/** Cuts patterns into segments, and gives each segment to the cheapest engine that can find it. */
public final class PatternCompiler {
    /** A word that is likelier than this at any place would swamp a filter; a DFA takes it in its stride. */
    private static final double TOO_COMMON_TO_FILTER = 2e-3;

    private final CompileOptions options;
    private final RelationBuilder relations = new RelationBuilder();
    private final List<List<ByteSet>> wordSets = new ArrayList<>();
    private final List<Word> floatingWords = new ArrayList<>();
    private final List<Word> nearWords = new ArrayList<>();
    private final List<DfaGroups.Member> automata = new ArrayList<>();

    private PatternCompiler(CompileOptions options) {
        this.options = options;
    }

    /**
     * Compiles regular patterns. A match is reported under its pattern's index in the list.
     *
     * @throws CompileException for a pattern that can match the empty string, is not regular, or is too large
     */
    public static CompiledPatterns compile(List<Node> patterns, CompileOptions options) throws CompileException {
        PatternCompiler compiler = new PatternCompiler(options);
        compiler.take(patterns);
        return compiler.finish();
    }

    /** Throws what {@link #compile} would for one pattern, without building its tables. */
    public static void check(Node pattern, CompileOptions options) throws CompileException {
        new PatternCompiler(options).take(List.of(pattern));
    }

    private void take(List<Node> patterns) throws CompileException {
        for (int i = 0; i < patterns.size(); i++) {
            try {
                relations.add(patterns.get(i), options.cut());
            } catch (UnfitPatternException e) {
                throw new CompileException(i, e);
            }
        }
        for (RelationBuilder.Use use : relations.segments()) {
            try {
                assign(use);
            } catch (UnfitPatternException e) {
                throw new CompileException(use.firstPattern(), e);
            }
        }
    }

    private void assign(RelationBuilder.Use use) {
        int number = wordSets.size();
        if (use.segment() instanceof Segment.Head head) {
            wordSets.add(List.of());
            automata.add(new DfaGroups.Member(number, Nfa.searching(head.pattern(), head.late())));
            return;
        }
        List<ByteSet> sets = ((Segment.Fixed) use.segment()).sets();
        wordSets.add(sets);
        if (options.filters() && use.reach() != Word.ANYWHERE) {
            nearWords.add(new Word(number, sets, use.reach()));
        } else if (options.filters() && ByteOdds.of(sets) < TOO_COMMON_TO_FILTER) {
            floatingWords.add(new Word(number, sets, Word.ANYWHERE));
        } else {
            Node word = Node.sequence(sets.stream().<Node>map(Node.OneByte::new).toList());
            automata.add(new DfaGroups.Member(number, Nfa.of(word)));
        }
    }

    private CompiledPatterns finish() {
        List<GramFilter> filters = new ArrayList<>(FilterPlanner.plan(floatingWords));
        filters.addAll(FilterPlanner.plan(nearWords));
        DfaGroups groups = new DfaGroups(automata, options);
        return new CompiledPatterns(
                WordTable.of(wordSets),
                List.copyOf(filters),
                groups.dfas(),
                groups.d2fas(),
                groups.nfas(),
                relations.build());
    }
}
