package dev.weir.cli.test;

import dev.weir.cli.replay.Words;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How often a rule must fire. */
record Count(long least, long most) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,18})(?:(\\+)|\\s*-\\s*(\\d{1,18}))?");

    /** Reads {@code 2}, {@code 2+} or {@code 2-5}; null for anything else. */
    static @Nullable Count parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            return null;
        }
        long least = Long.parseLong(form.group(1));
        long most =
                form.group(2) != null ? Long.MAX_VALUE : form.group(3) == null ? least : Long.parseLong(form.group(3));
        return least <= most ? new Count(least, most) : null;
    }

    boolean allows(long alerts) {
        return alerts >= least && alerts <= most;
    }

    @Override
    public String toString() {
        if (least == most) {
            return least == 0 ? "no alert" : Words.count(least, "alert");
        }
        return most == Long.MAX_VALUE ? "at least " + Words.count(least, "alert") : least + " to " + most + " alerts";
    }
}
