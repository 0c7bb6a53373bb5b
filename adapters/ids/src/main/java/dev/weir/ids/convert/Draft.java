package dev.weir.ids.convert;

import dev.weir.ids.rule.Dialect;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The options of the rule that is being written, and the notes on it. */
final class Draft {
    final Dialect dialect;
    boolean hasFastPattern;

    private final StringBuilder options = new StringBuilder();
    private final Set<String> notes = new LinkedHashSet<>();

    Draft(Dialect dialect) {
        this.dialect = dialect;
    }

    boolean isSuricata() {
        return dialect == Dialect.SURICATA;
    }

    boolean isSnort3() {
        return dialect == Dialect.SNORT3;
    }

    void add(String name) {
        options.append(options.isEmpty() ? "" : " ").append(name).append(';');
    }

    void add(String name, Object value) {
        add(name + ":" + value);
    }

    /** Adds an option whose value is text for people. */
    void addText(String name, String value) {
        add(name, new String(value.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
    }

    void note(String note) {
        notes.add(note);
    }

    Inexpressible refuse(String what) {
        return new Inexpressible(dialect, what);
    }

    /** Names a part of the model that has no spelling here, such as "look up". */
    Inexpressible refusePart(Object part) {
        String name = part instanceof Enum<?> constant
                ? constant.name()
                : part.getClass().getSimpleName();
        return refuse("its '" + name.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT) + "'");
    }

    String options() {
        return options.toString();
    }

    List<String> notes() {
        return List.copyOf(notes);
    }
}
