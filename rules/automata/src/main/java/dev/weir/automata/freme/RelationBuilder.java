package dev.weir.automata.freme;

import dev.weir.automata.filter.Word;
import dev.weir.automata.nfa.Anchors;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.nfa.UnfitPatternException;
import dev.weir.automata.syntax.Node;
import dev.weir.automata.table.IntList;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes patterns one by one, and collects their distinct segments and the {@link RelationTable}. */
public final class RelationBuilder {
    /** A distinct segment and what is known of its uses. */
    public static final class Use {
        private final Segment segment;
        private final int firstPattern;
        private final List<Row> rows = new ArrayList<>(1);
        private int reach;

        private Use(Segment segment, int firstPattern) {
            this.segment = segment;
            this.firstPattern = firstPattern;
        }

        public Segment segment() {
            return segment;
        }

        /** Returns the first pattern that has this segment. */
        public int firstPattern() {
            return firstPattern;
        }

        /** See {@link Word#reach}. */
        public int reach() {
            return reach;
        }
    }

    /** A segment after a link, and the links that lead on from there. */
    private static final class Row {
        private final int link;
        private final IntList actions = new IntList();
        private final Map<Link, Way> onward = new HashMap<>(2);

        private Row(int link) {
            this.link = link;
        }
    }

    /** A link in one place of the tree, and the segments that may follow it. */
    private record Way(int offset, int kind, int min, int max, IntList reports, Map<Use, Row> onward) {}

    private final BitSet tethered = new BitSet();
    private final Row root = new Row(-1);
    private final Map<Segment, Use> uses = new LinkedHashMap<>();
    private final List<Way> ways = new ArrayList<>();
    private final Map<Link.Bridge, Integer> bridgeNumbers = new HashMap<>();
    private final List<BitNfa> bridges = new ArrayList<>();
    private final ByteArrayOutputStream lateness = new ByteArrayOutputStream();

    /**
     * Adds the next pattern.
     *
     * @param cut false keeps the pattern whole, as one head
     * @throws UnfitPatternException if it can match the empty string, or a link is too large or not regular
     */
    public void add(Node pattern, boolean cut) {
        if (Anchors.mayBeEmpty(pattern)) {
            throw new UnfitPatternException("the pattern can match the empty string");
        }
        int number = lateness.size();
        boolean late = Anchors.looksPastEnd(pattern);
        lateness.write(late ? Nfa.LATENESS : 0);
        if (!cut) {
            add(new Chain(List.of(Link.ANY_DISTANCE), List.of(new Segment.Head(pattern, late)), null), number);
            return;
        }
        for (List<Node> items : Alternatives.of(pattern)) {
            add(Cutter.cut(items, late), number);
        }
    }

    /** Returns the distinct segments, in the order of their numbers. */
    public List<Use> segments() {
        return List.copyOf(uses.values());
    }

    public RelationTable build() {
        IntList rowStart = new IntList();
        IntList rows = new IntList();
        IntList actions = new IntList();
        for (Use use : uses.values()) {
            rowStart.add(rows.size());
            for (Row row : use.rows) {
                rows.add(row.link);
                appendActions(row.actions, actions, rows);
            }
        }
        rowStart.add(rows.size());
        IntList links = new IntList();
        for (Way way : ways) {
            links.addAll(way.kind(), way.min(), way.max());
            appendActions(way.reports(), actions, links);
            links.add(tethered.get(way.offset()) ? 1 : 0);
        }
        return new RelationTable(
                rowStart.toArray(),
                rows.toArray(),
                actions.toArray(),
                links.toArray(),
                lateness.toByteArray(),
                List.copyOf(bridges));
    }

    private static void appendActions(IntList own, IntList actions, IntList owner) {
        owner.add(actions.size());
        actions.addAll(own.toSortedSet());
        owner.add(actions.size());
    }

    private void add(Chain chain, int pattern) {
        Row row = root;
        int reach = 0;
        for (int i = 0; i < chain.segments().size(); i++) {
            Link link = chain.links().get(i);
            Way way = wayFrom(row, link);
            Use use = uses.computeIfAbsent(chain.segments().get(i), segment -> new Use(segment, pattern));
            reach = reachAfter(reach, link, use.segment);
            use.reach = Math.max(use.reach, reach);
            if (reach != Word.ANYWHERE) {
                tethered.set(way.offset());
            }
            row = way.onward().get(use);
            if (row == null) {
                row = new Row(way.offset());
                way.onward().put(use, row);
                use.rows.add(row);
            }
        }
        Link.Bridge tail = chain.tail();
        if (tail != null) {
            wayFrom(row, tail).reports().add(~pattern);
        }
        if (tail == null || canBeEmpty(tail)) {
            row.actions.add(~pattern);
        }
    }

    private static int reachAfter(int reach, Link link, Segment segment) {
        int span = link instanceof Link.Gap gap ? gap.max() : Word.TETHERED;
        boolean floats = reach == 0 && span == Node.UNBOUNDED;
        if (floats || reach == Word.ANYWHERE || !(segment instanceof Segment.Fixed word)) {
            return Word.ANYWHERE;
        }
        return (int) Math.min(Word.TETHERED, (long) reach + span + word.sets().size());
    }

    private Way wayFrom(Row row, Link link) {
        Way way = row.onward.get(link);
        if (way == null) {
            way = newWay(link, row == root);
            ways.add(way);
            row.onward.put(link, way);
            row.actions.add(way.offset());
        }
        return way;
    }

    private Way newWay(Link link, boolean first) {
        int offset = ways.size() * RelationTable.LINK_LENGTH;
        if (link instanceof Link.Gap gap) {
            int kind = first ? RelationTable.FROM_START : RelationTable.GAP;
            return new Way(offset, kind, gap.min(), gap.max(), new IntList(), new HashMap<>(2));
        }
        Link.Bridge bridge = (Link.Bridge) link;
        int automaton = bridgeNumbers.computeIfAbsent(bridge, this::addAutomaton);
        return new Way(
                offset, RelationTable.BRIDGE, canBeEmpty(bridge) ? 0 : 1, automaton, new IntList(), new HashMap<>(2));
    }

    private int addAutomaton(Link.Bridge bridge) {
        bridges.add(BitNfa.of(Nfa.continuing(bridge.pattern(), bridge.late(), bridge.before())));
        return bridges.size() - 1;
    }

    private static boolean canBeEmpty(Link.Bridge bridge) {
        return !bridge.late() && Anchors.isOptional(bridge.pattern());
    }
}
