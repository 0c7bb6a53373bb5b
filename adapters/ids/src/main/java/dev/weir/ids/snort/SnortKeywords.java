package dev.weir.ids.snort;

import dev.weir.ids.rule.BuiltIn;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table from spelling to kind, for both of Snort's dialects. */
final class SnortKeywords {
    private static final Map<String, Entry> BY_SPELLING = read();

    private SnortKeywords() {}

    /** Which reader takes a keyword. */
    enum Kind {
        /** It is written and meant as in Suricata. */
        COMMON,
        /** It has a syntax of Snort's own, and inspects no buffer. */
        OWN,
        FIELD,
        SEARCH,
        /** It changes the last content. */
        MODIFIER,
        STEP,
        BUFFER,
        HTTP,
        /** The engine cannot evaluate it. */
        LACKING
    }

    record Entry(String versions, Kind kind, String target) {
        boolean isIn(Dialect dialect) {
            return versions.indexOf(dialect == Dialect.SNORT2 ? '2' : '3') >= 0;
        }
    }

    static @Nullable Entry find(String spelling) {
        return BY_SPELLING.get(spelling);
    }

    static Entry named(Span name, Dialect dialect) throws SyntaxException {
        Entry entry = find(name.lower());
        if (entry == null) {
            throw name.unknown("keyword", BY_SPELLING.keySet());
        }
        if (!entry.isIn(dialect)) {
            throw name.error(name.quoted() + " is not a keyword of " + dialect.label()
                    + ", which this file is read as; --dialect chooses another");
        }
        return entry;
    }

    private static Map<String, Entry> read() {
        Map<String, Entry> table = new HashMap<>();
        for (Span line : BuiltIn.entries(SnortKeywords.class, "keywords.txt")) {
            List<Span> words = line.split(' ');
            String versions = words.get(1).text();
            if (words.get(0).is("*")) {
                for (Span name : words.subList(2, words.size())) {
                    table.put(name.text(), new Entry(versions, Kind.LACKING, ""));
                }
            } else {
                Kind kind = Kind.valueOf(words.get(2).text().toUpperCase(Locale.ROOT));
                table.put(
                        words.get(0).text(),
                        new Entry(versions, kind, words.get(3).text()));
            }
        }
        return table;
    }
}
