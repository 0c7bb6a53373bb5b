package dev.weir.ids.snort;

import dev.weir.engine.base.Bytes;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.TextFile;
import dev.weir.ids.suricata.Keywords;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells a file's dialect by counting, for each, the rules that are written in a way that it does not have. */
public final class DialectGuess {
    private static final int MOST_RULES_COUNTED = 5000;
    private static final int LARGE_FILE = 128 * 1024;
    private static final int SAMPLED_LINES = 128;
    private static final int CLEAR_LEAD = 10;
    private static final Set<String> TRANSPORTS = Set.of("tcp", "udp", "icmp", "ip");
    private static final int FULL_HEADER = 7;
    /** Suricata reads these under names of its own. */
    private static final Set<String> ONLY_SNORT = Set.of("soid", "so");

    private final Keywords suricata;

    public DialectGuess(Keywords suricata) {
        this.suricata = suricata;
    }

    /** The dialect with the fewest misfits. Among equals {@code usual} wins, and then Snort 2. */
    public Dialect of(TextFile file, Dialect usual) {
        Map<Dialect, Integer> sampled = count(sample(file));
        Dialect likely = fewest(sampled, usual);
        boolean clear = true;
        for (Dialect other : Dialect.values()) {
            clear &= other == likely || sampled.getOrDefault(other, 0) >= sampled.getOrDefault(likely, 0) + CLEAR_LEAD;
        }
        return clear ? likely : fewest(count(SnortText.split(file)), usual);
    }

    /** Lines from all over a large file, which mostly save reading the rest. */
    private static List<RuleText> sample(TextFile file) {
        List<RuleText> lines = new ArrayList<>();
        byte[] bytes = file.bytes();
        for (int i = 0; i < SAMPLED_LINES && bytes.length > LARGE_FILE; i++) {
            int start = Bytes.indexOf(bytes, bytes.length / SAMPLED_LINES * i, bytes.length, '\n') + 1;
            int end = start == 0 ? -1 : Bytes.indexOf(bytes, start, bytes.length, '\n');
            if (end < 0) {
                break;
            }
            if (Character.isLetter(bytes[start])) {
                lines.add(new RuleText(file, start, end - start, 0));
            }
        }
        return lines;
    }

    private Map<Dialect, Integer> count(List<RuleText> texts) {
        Map<Dialect, Integer> misfits = new EnumMap<>(Dialect.class);
        int stride = 1 + texts.size() / MOST_RULES_COUNTED;
        for (int i = 0; i < texts.size(); i += stride) {
            for (Dialect dialect : misfitsOf(texts.get(i))) {
                misfits.merge(dialect, 1, Integer::sum);
            }
        }
        return misfits;
    }

    private static Dialect fewest(Map<Dialect, Integer> misfits, Dialect usual) {
        Dialect best = usual;
        for (Dialect other : List.of(Dialect.SNORT2, Dialect.SNORT3, Dialect.SURICATA)) {
            best = misfits.getOrDefault(other, 0) < misfits.getOrDefault(best, 0) ? other : best;
        }
        return best;
    }

    private Set<Dialect> misfitsOf(RuleText text) {
        Set<Dialect> misfits = EnumSet.noneOf(Dialect.class);
        RuleParts parts;
        try {
            parts = SnortText.parts(text.joined(), Dialect.SNORT3);
        } catch (SyntaxException broken) {
            return misfits;
        }
        if (parts.header().size() <= 2) {
            return EnumSet.of(Dialect.SURICATA, Dialect.SNORT2);
        }
        if (parts.header().size() == FULL_HEADER
                && !TRANSPORTS.contains(parts.header().get(1).lower())) {
            misfits.add(Dialect.SNORT2);
        }
        for (RuleParts.Option option : parts.options()) {
            addMisfits(option, misfits);
        }
        addOrderMisfits(parts.options(), misfits);
        return misfits;
    }

    private void addMisfits(RuleParts.Option option, Set<Dialect> misfits) {
        String name = option.name().lower();
        SnortKeywords.Entry snort = SnortKeywords.find(name);
        for (Dialect dialect : List.of(Dialect.SNORT2, Dialect.SNORT3)) {
            if (snort == null || !snort.isIn(dialect)) {
                misfits.add(dialect);
            }
        }
        if (!suricata.knows(name) || ONLY_SNORT.contains(name)) {
            misfits.add(Dialect.SURICATA);
        }
        Span value = option.value();
        if (name.equals("content") && value.from(SnortText.afterQuotes(value)).at(0) == ',') {
            misfits.addAll(List.of(Dialect.SURICATA, Dialect.SNORT2));
        }
    }

    /** {@code http_uri} and its kin come before their contents in Snort 3, and after them elsewhere. */
    private static void addOrderMisfits(List<RuleParts.Option> options, Set<Dialect> misfits) {
        boolean hasContent = false;
        boolean dangling = false;
        for (RuleParts.Option option : options) {
            SnortKeywords.Entry entry = SnortKeywords.find(option.name().lower());
            SnortKeywords.Kind kind = entry == null ? SnortKeywords.Kind.LACKING : entry.kind();
            if (kind == SnortKeywords.Kind.HTTP && !hasContent) {
                misfits.addAll(List.of(Dialect.SURICATA, Dialect.SNORT2));
            }
            hasContent |= option.name().is("content");
            boolean inspects = kind == SnortKeywords.Kind.SEARCH || kind == SnortKeywords.Kind.STEP;
            dangling = kind == SnortKeywords.Kind.HTTP || (dangling && !inspects);
        }
        if (dangling) {
            misfits.add(Dialect.SNORT3);
        }
    }
}
