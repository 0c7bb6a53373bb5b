package dev.weir.engine.app;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names of a protocol's numeric codes, written as in {@code "0=ok denied 0x10=busy"}: a name without a number has the
 * code after the one before it. The text is read on first use, so a table costs nothing at start-up.
 */
public final class CodeTable {
    private final String text;
    private final String separator;
    private volatile @Nullable Map<Long, String> names;

    public CodeTable(String words) {
        this(words, " ");
    }

    /** For names that hold spaces. */
    public CodeTable(String text, String separator) {
        this.text = text;
        this.separator = separator;
    }

    public boolean has(long code) {
        return names().containsKey(code);
    }

    public String name(long code, String fallback) {
        return names().getOrDefault(code, fallback);
    }

    /** The name, or else the number in decimal. */
    public String name(long code) {
        return name(code, Long.toString(code));
    }

    /** The codes by their names in lower case, for a field's symbols. */
    public Map<String, Long> symbols() {
        Map<String, Long> symbols = new HashMap<>();
        names().forEach((code, name) -> symbols.put(name.toLowerCase(Locale.ROOT), code));
        return symbols;
    }

    private Map<Long, String> names() {
        Map<Long, String> known = names;
        if (known == null) {
            known = new HashMap<>();
            long code = 0;
            for (String entry : text.split(separator, -1)) {
                int sign = entry.indexOf('=');
                code = sign < 0 ? code : Long.decode(entry.substring(0, sign));
                known.put(code++, entry.substring(sign + 1));
            }
            names = known;
        }
        return known;
    }
}
