package dev.weir.automata.group;

import dev.weir.automata.table.IntList;
import java.util.Arrays;
import java.util.Comparator;

/** The two published steps. A partition is an array that gives each pattern's group. */
public final class Partitions {
    private Partitions() {}

    /** HI: deals the patterns out, the most expansive first, each to the group with the least power so far. */
    public static int[] initial(Interactions interactions, int groups) {
        double[] power = new double[interactions.size()];
        Arrays.setAll(power, interactions::expansionPower);
        Integer[] order = new Integer[power.length];
        Arrays.setAll(order, pattern -> pattern);
        Arrays.sort(order, Comparator.comparingDouble(pattern -> -power[pattern]));
        int[] groupOf = new int[power.length];
        double[] total = new double[groups];
        int[] members = new int[groups];
        for (int pattern : order) {
            int least = 0;
            for (int group = 1; group < groups; group++) {
                boolean tied = total[group] == total[least];
                least = total[group] < total[least] || (tied && members[group] < members[least]) ? group : least;
            }
            groupOf[pattern] = least;
            total[least] += power[pattern];
            members[least]++;
        }
        return groupOf;
    }

    /** OSG: keeps making the one move that saves most, each pattern at most once a round, until none saves any. */
    public static int[] improve(Interactions interactions, int groups, int[] initial) {
        int[] groupOf = initial.clone();
        long[][] costIn = new long[groupOf.length][groups];
        for (int pattern = 0; pattern < groupOf.length; pattern++) {
            charge(interactions, costIn, pattern, groupOf[pattern], 1);
        }
        int moves;
        do {
            boolean[] moved = new boolean[groupOf.length];
            moves = 0;
            while (makeBestMove(interactions, costIn, groupOf, moved)) {
                moves++;
            }
        } while (moves > 0);
        return groupOf;
    }

    /** Returns the patterns of one group, in rising order. */
    public static int[] members(int[] groupOf, int group) {
        IntList members = new IntList();
        for (int pattern = 0; pattern < groupOf.length; pattern++) {
            if (groupOf[pattern] == group) {
                members.add(pattern);
            }
        }
        return members.toArray();
    }

    private static boolean makeBestMove(Interactions interactions, long[][] costIn, int[] groupOf, boolean[] moved) {
        long bestGain = 0;
        int mover = 0;
        int destination = 0;
        for (int pattern = 0; pattern < groupOf.length; pattern++) {
            for (int group = 0; !moved[pattern] && group < costIn[pattern].length; group++) {
                long gain = costIn[pattern][groupOf[pattern]] - costIn[pattern][group];
                if (gain > bestGain) {
                    bestGain = gain;
                    mover = pattern;
                    destination = group;
                }
            }
        }
        if (bestGain > 0) {
            charge(interactions, costIn, mover, groupOf[mover], -1);
            charge(interactions, costIn, mover, destination, 1);
            groupOf[mover] = destination;
            moved[mover] = true;
        }
        return bestGain > 0;
    }

    /** Updates what being in a group costs each pattern, as one pattern joins it (1) or leaves it (-1). */
    private static void charge(Interactions interactions, long[][] costIn, int pattern, int group, long sign) {
        for (int other = 0; other < costIn.length; other++) {
            costIn[other][group] += sign * interactions.value(pattern, other);
        }
    }
}
