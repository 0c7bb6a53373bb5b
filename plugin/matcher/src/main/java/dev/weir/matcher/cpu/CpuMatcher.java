package dev.weir.matcher.cpu;

import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.compile.SegmentNfa;
import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.filter.GramFilter;
import dev.weir.automata.filter.Word;
import dev.weir.automata.filter.WordTable;
import dev.weir.automata.freme.RelationTable;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.automata.syntax.Node;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.StateUnit;
import dev.weir.matcher.pararegex.Aggregation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables of a set, sorted by the stage that runs them. */
final class CpuMatcher implements Matcher {
    static final int NO_PATTERN = -1;

    final WordTable words;
    final RelationTable relations;
    /** For each segment, the pattern that it is the whole of, if it has no other use. */
    final int[] solePattern;

    final BitNfa[] bridges;
    final GramFilter[] floatingFilters;
    /** Filters whose words matter only near the start of a stream. */
    final GramFilter[] nearFilters;
    /** The floating DFAs, and then the anchored ones. */
    final Automaton[] dfas;

    /** Where each of {@link CompiledPatterns#automata} stands in {@link #dfas}. */
    final int[] placeOfDfa;

    final int floatingDfas;
    final @Nullable Escapes[] escapes;
    final SegmentNfa[] nfas;
    /** How many bytes before a block a filtered word that ends in it can begin. */
    final int historyLength;

    final boolean hasLatePatterns;

    /** Whether every match needs a word of the floating filters. */
    final boolean needsFloatingWord;
    /** The greatest end offset of an anchored chain's first word. */
    final long firstHorizon;

    private final CompiledPatterns patterns;
    private final @Nullable Aggregation[] aggregations;

    CpuMatcher(CompiledPatterns patterns) {
        this.patterns = patterns;
        words = patterns.words();
        relations = patterns.relations();
        solePattern = new int[words.segments()];
        for (int segment = 0; segment < solePattern.length; segment++) {
            solePattern[segment] = solePattern(relations, segment);
        }
        bridges = relations.bridges().toArray(new BitNfa[0]);
        nfas = patterns.nfas().toArray(new SegmentNfa[0]);
        List<GramFilter> floating = new ArrayList<>();
        List<GramFilter> near = new ArrayList<>();
        int longest = 1;
        for (GramFilter filter : patterns.filters()) {
            (filter.reach() == Word.ANYWHERE ? floating : near).add(filter);
            longest = Math.max(longest, filter.longest());
        }
        floatingFilters = floating.toArray(new GramFilter[0]);
        nearFilters = near.toArray(new GramFilter[0]);
        historyLength = longest - 1;
        List<Automaton> automata = patterns.automata();
        dfas = new Automaton[automata.size()];
        aggregations = new Aggregation[dfas.length];
        int front = 0;
        int back = dfas.length;
        placeOfDfa = new int[dfas.length];
        for (int i = 0; i < dfas.length; i++) {
            placeOfDfa[i] = automata.get(i).isAnchored() ? --back : front++;
            dfas[placeOfDfa[i]] = automata.get(i);
        }
        floatingDfas = front;
        escapes = new Escapes[front];
        for (int i = 0; i < front; i++) {
            escapes[i] = Escapes.of(dfas[i]);
        }
        boolean late = false;
        for (byte lateness : relations.lateness()) {
            late |= lateness != 0;
        }
        hasLatePatterns = late;
        needsFloatingWord = dfas.length + nfas.length + nearFilters.length == 0;
        firstHorizon = firstHorizon(relations.links());
    }

    private static int solePattern(RelationTable table, int segment) {
        int row = table.rowStart()[segment];
        int link = table.rows()[row];
        int firstAction = table.rows()[row + 1];
        boolean sole = table.rowStart()[segment + 1] == row + RelationTable.ROW_LENGTH
                && table.rows()[row + 2] == firstAction + 1
                && table.actions()[firstAction] < 0
                && table.links()[link + RelationTable.KIND] == RelationTable.FROM_START
                && table.links()[link + RelationTable.MIN] == 0
                && table.links()[link + RelationTable.MAX] == Node.UNBOUNDED;
        return sole ? ~table.actions()[firstAction] : NO_PATTERN;
    }

    private static long firstHorizon(int[] links) {
        long greatest = 0;
        for (int link = 0; link < links.length; link += RelationTable.LINK_LENGTH) {
            if (links[link + RelationTable.KIND] == RelationTable.FROM_START
                    && links[link + RelationTable.TETHERED] != 0) {
                greatest = Math.max(greatest, links[link + RelationTable.MAX]);
            }
        }
        return greatest + Word.MAX_LENGTH;
    }

    /** Returns a DFA's tables for ParaRegex, which are built on first use since few DFAs ever need them. */
    synchronized Aggregation aggregation(int index) {
        Aggregation aggregation = aggregations[index];
        if (aggregation == null) {
            aggregation = new Aggregation(dfas[index]);
            aggregations[index] = aggregation;
        }
        return aggregation;
    }

    @Override
    public CompiledPatterns patterns() {
        return patterns;
    }

    @Override
    public StateUnit newUnit() {
        return new CpuUnit(this);
    }
}
