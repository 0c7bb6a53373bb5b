package dev.weir.automata.filter;

import dev.weir.automata.syntax.ByteSet;
import java.util.Arrays;
import java.util.Map;

/** A word's best windows in each {@link Shape}, and what they are expected to cost, in cycles for each input byte. */
final class Windows {
    private static final int MAX_GRAMS = 1_400;
    private static final double CYCLES_PER_CANDIDATE = 100;
    /** Each gram makes the bit table answer wrongly a little more often, and the buckets miss the cache. */
    private static final double CYCLES_PER_GRAM = 1e-4;

    private static final double ODDS_OF_COMMON_TEXT = 2e-4;
    private static final int TRIPLE = 3;
    private static final int MAX_STRIDE = 8;
    private static final Shape[] SHAPES = Shape.values();

    private final Word word;
    private final FoldedSet[] padded;
    private final double[] costs = new double[SHAPES.length];
    private final byte[] offsets = new byte[SHAPES.length * MAX_STRIDE];

    Windows(Word word, Map<ByteSet, FoldedSet> known) {
        this.word = word;
        int length = word.sets().size();
        padded = new FoldedSet[length + 2 * GramFilter.OVERHANG];
        Arrays.fill(padded, FoldedSet.ANY);
        for (int i = 0; i < length; i++) {
            padded[GramFilter.OVERHANG + i] = known.computeIfAbsent(word.sets().get(i), FoldedSet::of);
        }
        double[][] byWidth = windowCosts(length + GramFilter.OVERHANG);
        for (Shape shape : SHAPES) {
            choose(shape, byWidth[shape.width - 1]);
        }
    }

    Word word() {
        return word;
    }

    /** Returns infinity if the word does not fit the shape. */
    double cost(Shape shape) {
        return costs[shape.ordinal()];
    }

    /** Returns where the window for an alignment starts, counted from the word's start. */
    int offset(Shape shape, int alignment) {
        return offsets[shape.ordinal() * MAX_STRIDE + alignment];
    }

    FoldedSet setAt(int offset) {
        return padded[GramFilter.OVERHANG + offset];
    }

    private void choose(Shape shape, double[] windowCosts) {
        if (shape.stride > word.sets().size()) {
            costs[shape.ordinal()] = Double.POSITIVE_INFINITY;
            return;
        }
        for (int alignment = 0; alignment < shape.stride; alignment++) {
            int best = alignment;
            for (int at = alignment; at < windowCosts.length; at += shape.stride) {
                best = windowCosts[at] <= windowCosts[best] ? at : best;
            }
            offsets[shape.ordinal() * MAX_STRIDE + alignment] = (byte) (best - GramFilter.OVERHANG);
            costs[shape.ordinal()] += windowCosts[best] / shape.stride;
        }
    }

    /** Returns the cost of each window, by width and then by place in {@link #padded}. */
    private double[][] windowCosts(int places) {
        double[][] byWidth = new double[Integer.BYTES][places];
        double[] odds = new double[ByteOdds.KINDS];
        for (int at = 0; at < places; at++) {
            Arrays.fill(odds, 1);
            double grams = 1;
            for (int width = 1; width <= Integer.BYTES; width++) {
                FoldedSet set = padded[at + width - 1];
                grams *= set.values().length;
                double chance = isCommon(at, width) ? ODDS_OF_COMMON_TEXT : 0;
                for (int kind = 0; kind < odds.length; kind++) {
                    odds[kind] *= set.odds()[kind];
                    chance += odds[kind] * ByteOdds.share(kind);
                }
                boolean fits = grams <= MAX_GRAMS && at + width > GramFilter.OVERHANG;
                byWidth[width - 1][at] =
                        fits ? chance * CYCLES_PER_CANDIDATE + grams * CYCLES_PER_GRAM : Double.POSITIVE_INFINITY;
            }
        }
        return byWidth;
    }

    /** Tells whether the window has literal triples, and all of them are common. */
    private boolean isCommon(int place, int width) {
        // A window that hangs over the word's edge sees less than the one just inside, so it is no rarer.
        int at = Math.max(GramFilter.OVERHANG, Math.min(place, padded.length - GramFilter.OVERHANG - width));
        boolean common = false;
        for (int i = at; i + TRIPLE <= at + width; i++) {
            int[] first = padded[i].values();
            int[] second = padded[i + 1].values();
            int[] third = padded[i + 2].values();
            if (first.length == 1 && second.length == 1 && third.length == 1) {
                if (!ByteOdds.isCommon(first[0], second[0], third[0])) {
                    return false;
                }
                common = true;
            }
        }
        return common;
    }
}
