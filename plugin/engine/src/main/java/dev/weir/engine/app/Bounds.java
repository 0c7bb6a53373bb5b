package dev.weir.engine.app;

/** The numbers that a test's argument allows, written as {@code 5}, {@code <5}, {@code >=5}, {@code !5} or {@code 2<>9}. */
public record Bounds(long least, long most, boolean negated) {
    public static final Bounds ANY = new Bounds(Long.MIN_VALUE, Long.MAX_VALUE, false);

    /** Throws {@link IllegalArgumentException} unless the text is well formed, with numbers from 0 to {@code limit}. */
    public static Bounds parse(String argument, long limit) {
        String text = argument.strip();
        int range = text.indexOf("<>");
        if (range > 0) {
            return new Bounds(
                    number(text.substring(0, range), limit) + 1, number(text.substring(range + 2), limit) - 1, false);
        }
        int digits = 0;
        while (digits < text.length() && "<>=!".indexOf(text.charAt(digits)) >= 0) {
            digits++;
        }
        long value = number(text.substring(digits), limit);
        return switch (text.substring(0, digits)) {
            case "", "=" -> new Bounds(value, value, false);
            case "!", "!=" -> new Bounds(value, value, true);
            case "<" -> new Bounds(0, value - 1, false);
            case "<=" -> new Bounds(0, value, false);
            case ">" -> new Bounds(value + 1, Long.MAX_VALUE, false);
            case ">=" -> new Bounds(value, Long.MAX_VALUE, false);
            default -> throw new IllegalArgumentException("expected a comparison, not '" + text + "'");
        };
    }

    /** Reads a decimal or {@code 0x} number from 0 to {@code limit}, or throws {@link IllegalArgumentException}. */
    public static long number(String argument, long limit) {
        String text = argument.strip();
        String complaint = "expected a number from 0 to " + limit + ", not '" + text + "'";
        try {
            long value = text.startsWith("0x") ? Long.parseLong(text.substring(2), 16) : Long.parseLong(text);
            if (value < 0 || value > limit) {
                throw new IllegalArgumentException(complaint);
            }
            return value;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(complaint, e);
        }
    }

    public boolean includes(long value) {
        return (value >= least && value <= most) != negated;
    }
}
