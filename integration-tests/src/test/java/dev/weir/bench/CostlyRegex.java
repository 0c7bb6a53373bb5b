package dev.weir.bench;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A regex, and text that it tries in many ways before it fails.
 *
 * @param failing the text, where a letter or a bracket before a count in braces stands for so many of it
 * @param last text that matches, or nothing
 * @param fileIsOneIn how much smaller its file is, since both engines are slow on it
 */
record CostlyRegex(String regex, String failing, String last, int fileIsOneIn) {
    private static final Pattern COUNTED = Pattern.compile("(?:(\\w)|\\((\\w+)\\))\\{(\\d+)}");

    static final List<CostlyRegex> ALL = List.of(
            // An automaton can rule these out.
            new CostlyRegex("(a+)+;", "a{60}!;", "", 1),
            new CostlyRegex(".*a.*b.*c.*;\\d", "(abc){60};", "", 1),
            new CostlyRegex("(\\w+)\\s?\\w*\\1;", "ba{60}!;", "", 4),
            new CostlyRegex("(a*)*\\1;", "a{60}!;", "", 1),
            // It matches, but only after PCRE2 has given up.
            new CostlyRegex("(a+)+;", "a{60}!;", "a;", 1),
            // PCRE2 gives up on these, and no automaton helps.
            new CostlyRegex("(a+)+-\\1;", "a{60}-a{120};", "", 1),
            new CostlyRegex("(a+)(a+)(a+)-\\1\\2\\3;", "a{60}-a{120};", "", 1),
            new CostlyRegex("(?:a|\\w)+(?<!a);", "a{60};", "", 1),
            // These stay under its limit, so it makes every try.
            new CostlyRegex("(a+)(a+)(a+)-\\1\\2\\3;", "a{36}-a{72};", "", 4),
            new CostlyRegex("(\\w)\\w*\\w*\\1;", "ba{50};", "", 4),
            new CostlyRegex("\\w+\\w+(?<!a);", "a{60};", "", 4));

    /** Lines of the failing text, with the last text, if any, after every tenth. */
    String text(String key, int length) {
        String line = COUNTED.matcher(failing).replaceAll(run -> (run.group(1) != null ? run.group(1) : run.group(2))
                .repeat(Integer.parseInt(run.group(3))));
        String unit = key + "=" + line + "\n";
        if (!last.isEmpty()) {
            unit = unit.repeat(10) + key + "=" + last + "\n";
        }
        return unit.repeat(length / unit.length());
    }

    String describeText() {
        return "`" + failing + "`" + (last.isEmpty() ? "" : ", then `" + last + "`");
    }
}
