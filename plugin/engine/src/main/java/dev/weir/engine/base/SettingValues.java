package dev.weir.engine.base;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the text of a setting into a flag or a number. */
final class SettingValues {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,18}(?:\\.\\d+)?)\\s*(?:([kmg])i?b?|b)?");

    private SettingValues() {}

    static boolean flag(Settings settings, String key, String value) {
        return switch (value.strip().toLowerCase(Locale.ROOT)) {
            case "yes", "true", "on", "1" -> true;
            case "no", "false", "off", "0" -> false;
            default -> throw new SettingException(settings, key, "expected yes or no");
        };
    }

    static long number(Settings settings, String key, String value) {
        Matcher size = SIZE.matcher(value.strip().toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            throw new SettingException(settings, key, "expected a number, or a size such as 64 MiB");
        }
        String unit = size.group(2);
        long scale = unit == null ? 1 : 1L << 10 * ("kmg".indexOf(unit) + 1);
        return (long) (Double.parseDouble(size.group(1)) * scale);
    }
}
