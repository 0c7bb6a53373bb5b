package dev.weir.ids.rule;

import java.util.Collection;
import java.util.Locale;

/** Finds the name that a misspelt one was probably meant to be. */
public final class Spelling {
    private static final int MAX_EDITS = 2;
    private static final int SHORT_WORD = 4;

    private Spelling() {}

    /** The end of a message that offers the nearest known name, or nothing if none is near. */
    public static String suggest(String word, Collection<String> known) {
        int limit = word.length() <= SHORT_WORD ? 1 : MAX_EDITS;
        String lower = word.toLowerCase(Locale.ROOT);
        String best = null;
        for (String name : known) {
            if (Math.abs(name.length() - word.length()) <= limit) {
                int edits = edits(lower, name.toLowerCase(Locale.ROOT));
                if (edits < limit || (edits == limit && (best == null || name.compareTo(best) < 0))) {
                    best = name;
                    limit = edits;
                }
            }
        }
        return best == null ? "" : "; did you mean '" + best + "'?";
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
