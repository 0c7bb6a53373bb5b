package dev.weir.automata.freme;

import dev.weir.automata.filter.ByteOdds;
import dev.weir.automata.filter.Word;
import dev.weir.automata.nfa.Anchors;
import dev.weir.automata.nfa.Neighbour;
import dev.weir.automata.syntax.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts one list of {@link Items} into a {@link Chain}. A run of single bytes becomes a word if it is rare, or if a wide
 * gap leaves no choice; what lies between words becomes links. A beginning with no usable word becomes a head.
 */
final class Cutter {
    /** A gap up to this wide may be left to an automaton. */
    static final int NARROW_GAP = 16;

    /** A counted gap wider than this is worth a word before it, however common, to keep it out of a bridge. */
    private static final int HUGE_GAP = 256;
    /** About three literal bytes. */
    private static final double RARE = 4e-5;
    /** About one literal byte: such a word would keep the bridge after it running all the time. */
    private static final double FEEBLE = 2e-3;

    private final List<Node> items;
    private final boolean late;
    /** A bridge cannot see the word after it, so no word is cut from here on, where the first anchor is. */
    private final int cutLimit;

    private final List<Link> links = new ArrayList<>();
    private final List<Segment> segments = new ArrayList<>();
    private int done;

    private Cutter(List<Node> items, boolean late) {
        this.items = items;
        this.late = late;
        int limit = 0;
        while (limit < items.size() && !Anchors.occurIn(items.get(limit))) {
            limit++;
        }
        cutLimit = limit;
    }

    static Chain cut(List<Node> items, boolean late) {
        return new Cutter(Items.unrolled(items), late).cut();
    }

    private Chain cut() {
        int first = Items.isGap(items.get(0)) ? 1 : 0;
        int end = endOfRun(first);
        if (end > first && !isFeebleStart(first, end)) {
            addWord(first, end);
        } else if (!addHead(first)) {
            return whole();
        }
        for (int at = done; at < cutLimit; at = Math.max(end, at + 1)) {
            end = endOfRun(at);
            if (end > at && isWorthAWord(at, end)) {
                addWord(at, end);
            }
        }
        return withTail();
    }

    /** A feeble word would cost every stream a pass, where a bridge costs only those that get as far as it. */
    private boolean isWorthAWord(int from, int to) {
        double odds = odds(from, to);
        return odds < RARE || (odds < FEEBLE && spanAt(from - 1) > NARROW_GAP) || isHugeGap(from - 1) || isHugeGap(to);
    }

    private boolean isFeebleStart(int from, int to) {
        return spanAt(0) == Node.UNBOUNDED && to < items.size() && spanAt(to) <= NARROW_GAP && odds(from, to) > FEEBLE;
    }

    /** Takes items up to a wide gap, or through a rare run. Returns false if there is no such place to stop. */
    private boolean addHead(int first) {
        boolean takesBytes = false;
        for (int at = first; at < cutLimit; ) {
            int end = endOfRun(at);
            if (takesBytes && spanAt(at) > NARROW_GAP) {
                return addHeadUpTo(at);
            } else if (end > at && odds(at, end) < RARE) {
                return addHeadUpTo(end);
            }
            takesBytes |= !Anchors.mayBeEmpty(items.get(at));
            at = Math.max(end, at + 1);
        }
        return false;
    }

    private boolean addHeadUpTo(int end) {
        links.add(Link.ANY_DISTANCE);
        segments.add(new Segment.Head(headPattern(end), false));
        done = end;
        return true;
    }

    private Chain whole() {
        return new Chain(List.of(Link.ANY_DISTANCE), List.of(new Segment.Head(headPattern(items.size()), late)), null);
    }

    private Node headPattern(int end) {
        List<Node> head = new ArrayList<>(items.subList(0, end));
        if (spanAt(0) == Node.UNBOUNDED && items.get(0) instanceof Node.Repeat gap) {
            head.set(0, Node.anyBytes(gap.min(), gap.min()));
        } else {
            head.add(0, Node.Anchor.START);
        }
        return Node.sequence(head);
    }

    /** Adds a run, as several adjacent words of like length if it is too long for one. */
    private void addWord(int from, int to) {
        Link link = linkOf(items.subList(done, from));
        int at = from;
        for (int left = (to - from + Word.MAX_LENGTH - 1) / Word.MAX_LENGTH; left > 0; left--) {
            int end = at + (to - at) / left;
            links.add(link);
            segments.add(new Segment.Fixed(Items.sets(items.subList(at, end))));
            link = Link.ADJACENT;
            at = end;
        }
        done = to;
    }

    private static Link linkOf(List<Node> between) {
        if (between.isEmpty()) {
            return Link.ADJACENT;
        } else if (between.size() == 1 && between.get(0) instanceof Node.Repeat gap && Items.isGap(gap)) {
            return new Link.Gap(gap.min(), gap.max());
        }
        return new Link.Bridge(Node.sequence(between), false, Neighbour.OTHER);
    }

    private Chain withTail() {
        if (done == items.size() && !late) {
            return new Chain(links, segments, null);
        }
        Neighbour before = Neighbour.OTHER;
        if (cutLimit < items.size()) {
            before = items.get(done - 1) instanceof Node.OneByte last ? Neighbour.of(last.set()) : null;
        }
        Node tail = Node.sequence(items.subList(done, items.size()));
        return before == null ? whole() : new Chain(links, segments, new Link.Bridge(tail, late, before));
    }

    private int endOfRun(int from) {
        int end = from;
        while (end < items.size() && items.get(end) instanceof Node.OneByte) {
            end++;
        }
        return end;
    }

    private double odds(int from, int to) {
        return ByteOdds.of(Items.sets(items.subList(from, to)));
    }

    private int spanAt(int index) {
        return index < items.size() ? Items.span(items.get(index)) : 0;
    }

    private boolean isHugeGap(int index) {
        return spanAt(index) > HUGE_GAP && spanAt(index) != Node.UNBOUNDED;
    }
}
