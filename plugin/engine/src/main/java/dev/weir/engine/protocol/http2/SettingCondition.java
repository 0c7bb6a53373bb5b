package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.Row.TransactionTest;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import java.util.Locale;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tests whether a setting was sent, as in {@code SETTINGS_ENABLE_PUSH=0} or {@code SETTINGS_MAX_FRAME_SIZE>1000}. */
record SettingCondition(int setting, LongPredicate test) implements TransactionTest {
    static SettingCondition parse(String argument) {
        Matcher parts = Pattern.compile("(\\w+)(?:(?:(!=|[<>]=?|=)(\\d{1,10}))|=?(\\d{1,10})(?:-|<>)(\\d{1,10}))?")
                .matcher(argument.replace(" ", "").toUpperCase(Locale.ROOT));
        int setting = parts.matches() ? Codes.SETTING_NAMES.indexOf(parts.group(1)) : -1;
        if (setting < 0) {
            throw new IllegalArgumentException("expected a setting and a comparison, such as SETTINGS_ENABLE_PUSH=0");
        }
        if (parts.group(4) != null) {
            long low = Long.parseLong(parts.group(4));
            long high = Long.parseLong(parts.group(5));
            return new SettingCondition(setting, value -> value > low && value < high);
        }
        String sign = parts.group(2);
        return new SettingCondition(
                setting, sign == null ? value -> true : compare(sign, Long.parseLong(parts.group(3))));
    }

    @Override
    public boolean holds(Transaction transaction, Direction direction) {
        for (long sent : ((Exchange) transaction).half(direction).notes(Half.Note.SETTING)) {
            if (sent >>> Integer.SIZE == setting && test.test(Integer.toUnsignedLong((int) sent))) {
                return true;
            }
        }
        return false;
    }

    private static LongPredicate compare(String sign, long bound) {
        return switch (sign) {
            case "<" -> value -> value < bound;
            case "<=" -> value -> value <= bound;
            case ">" -> value -> value > bound;
            case ">=" -> value -> value >= bound;
            case "!=" -> value -> value != bound;
            default -> value -> value == bound;
        };
    }
}
