package dev.weir.automata.filter;

import dev.weir.automata.syntax.ByteSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Shares words out among at most three filters. A long stride makes a pass cheap but suits only long words, so the
 * planner tries each combination of shapes and keeps the one with the least expected cost.
 */
public final class FilterPlanner {
    private static final int MAX_PASSES = 3;
    private static final double CYCLES_PER_PROBE = 2.6;
    /** What a pass costs beyond its probes: reading the input again, and setting up on short buffers. */
    private static final double CYCLES_PER_PASS = 0.1;

    private static final Shape[] SHAPES = Shape.values();

    private FilterPlanner() {}

    /** Returns filters that together hold each word once. */
    public static List<GramFilter> plan(List<Word> words) {
        Map<ByteSet, FoldedSet> known = new HashMap<>();
        List<Windows> all = new ArrayList<>();
        words.forEach(word -> all.add(new Windows(word, known)));
        Shape[] plan = cheapestPlan(all);
        List<GramFilter> filters = new ArrayList<>();
        for (Shape shape : plan) {
            List<Windows> members =
                    all.stream().filter(word -> bestShape(word, plan) == shape).toList();
            if (!members.isEmpty()) {
                filters.add(new GramFilterBuilder(shape).build(members));
            }
        }
        return filters;
    }

    private static Shape[] cheapestPlan(List<Windows> words) {
        Shape[] best = {Shape.ONE_BY_ONE};
        double least = Double.POSITIVE_INFINITY;
        for (int chosen = 1; chosen < 1 << SHAPES.length; chosen++) {
            if (Integer.bitCount(chosen) <= MAX_PASSES) {
                Shape[] plan = shapesIn(chosen);
                double cost = cost(plan, words, least);
                if (cost < least) {
                    least = cost;
                    best = plan;
                }
            }
        }
        return best;
    }

    private static Shape[] shapesIn(int chosen) {
        Shape[] plan = new Shape[Integer.bitCount(chosen)];
        int count = 0;
        for (Shape shape : SHAPES) {
            if ((chosen >>> shape.ordinal() & 1) != 0) {
                plan[count++] = shape;
            }
        }
        return plan;
    }

    private static double cost(Shape[] plan, List<Windows> words, double toBeat) {
        double cost = 0;
        for (Shape shape : plan) {
            cost += CYCLES_PER_PASS + CYCLES_PER_PROBE / shape.stride;
        }
        for (int i = 0; i < words.size() && cost < toBeat; i++) {
            cost += words.get(i).cost(bestShape(words.get(i), plan));
        }
        return cost;
    }

    private static Shape bestShape(Windows word, Shape[] plan) {
        Shape best = plan[0];
        for (Shape shape : plan) {
            best = word.cost(shape) < word.cost(best) ? shape : best;
        }
        return best;
    }
}
