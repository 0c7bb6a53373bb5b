package dev.weir.matcher.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes small, valid patterns that use every construct, and subjects over the same few bytes. */
final class RandomRegexes {
    private static final List<String> BYTES =
            List.of("a", "a", "b", "b", "A", "\\n", ".", "[ab]", "[^a]", "\\w", "\\R");
    private static final List<String> ANCHORS = List.of("^", "$", "\\b", "\\B", "\\A", "\\z", "\\Z", "\\G");
    private static final List<String> BEHIND = List.of("(?<=a)", "(?<!b)", "(?<=ab|\\n)", "(?<!^a|b.)");
    private static final List<String> COUNTS = List.of("*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}");

    private final Random random;
    private final List<Integer> closedGroups = new ArrayList<>();
    private int groups;

    RandomRegexes(long seed) {
        random = new Random(seed);
    }

    String pattern() {
        groups = 0;
        closedGroups.clear();
        return pick(List.of("", "", "(?i)", "(?s)", "(?m)", "(?U)")) + choice(2);
    }

    String subject() {
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(9); left > 0; left--) {
            text.append(pick(List.of("a", "a", "a", "b", "b", "A", "\n", "\r")));
        }
        return text.toString();
    }

    private String choice(int depth) {
        return random.nextInt(3) == 0 ? sequence(depth) + "|" + choice(depth) : sequence(depth);
    }

    private String sequence(int depth) {
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(4) + depth / 2; left > 0; left--) {
            int kind = random.nextInt(12);
            if (kind == 0) {
                text.append(pick(ANCHORS));
            } else if (kind == 1) {
                text.append(depth > 0 ? pick(List.of("(?=", "(?!")) + choice(depth - 1) + ")" : pick(BEHIND));
            } else {
                text.append(atom(depth));
                text.append(random.nextBoolean() ? "" : pick(COUNTS) + pick(List.of("", "", "", "?", "?", "+")));
            }
        }
        return text.toString();
    }

    private String atom(int depth) {
        int kind = random.nextInt(14);
        if (kind == 0 && !closedGroups.isEmpty()) {
            return random.nextBoolean() ? "\\" + pick(closedGroups) : "(?" + pick(closedGroups) + ")";
        } else if (depth == 0 || kind > 5) {
            return pick(BYTES);
        } else if (kind == 1) {
            String condition = closedGroups.isEmpty() ? pick(BEHIND) : "(" + pick(closedGroups) + ")";
            return "(?" + condition + sequence(depth - 1) + "|" + sequence(depth - 1) + ")";
        } else if (kind == 2) {
            return pick(List.of("(?:", "(?>")) + choice(depth - 1) + ")";
        }
        int group = ++groups;
        String text = "(" + choice(depth - 1) + ")";
        closedGroups.add(group);
        return text;
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
