package dev.weir.ids.load;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.ids.config.RuleContexts;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.ParseResult;
import dev.weir.ids.rule.RuleContext;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.TextFile;
import dev.weir.ids.snort.DialectGuess;
import dev.weir.ids.snort.SnortParser;
import dev.weir.ids.snort.SnortText;
import dev.weir.ids.snort.Stock;
import dev.weir.ids.suricata.SuricataParser;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The parser of each dialect, and the choice among them for each file. Safe for any number of threads. */
final class Dialects {
    private static final String FORCED = "rule-dialect";
    private static final String USUAL = "default-rule-dialect";

    private final @Nullable Dialect forced;
    private final Dialect usual;
    private final Catalog catalog;
    private final RuleContexts contexts;
    private final SuricataParser suricata;
    private final Map<Dialect, SnortParser> snort = new EnumMap<>(Dialect.class);
    private final Map<TextFile, Dialect> guessed = new WeakHashMap<>();

    Dialects(Settings settings, Catalog catalog, RuleContexts contexts, RuleContext context) {
        this.forced = read(settings, FORCED);
        this.usual = Objects.requireNonNullElse(read(settings, USUAL), Dialect.SURICATA);
        this.catalog = catalog;
        this.contexts = contexts;
        this.suricata = new SuricataParser(catalog, context);
    }

    synchronized Dialect of(TextFile file) {
        return forced != null
                ? forced
                : guessed.computeIfAbsent(file, unseen -> new DialectGuess(suricata.keywords()).of(unseen, usual));
    }

    /** The rules of a file. Snort's own configuration has already taken the directives among them. */
    List<RuleText> split(TextFile file) {
        List<RuleText> texts =
                new ArrayList<>(of(file) == Dialect.SURICATA ? RuleText.split(file) : SnortText.split(file));
        if (usual != Dialect.SURICATA) {
            texts.removeIf(text -> SnortText.isDirective(text.joined()));
        }
        return texts;
    }

    ParseResult parse(RuleText text, Dialect dialect) {
        return dialect == Dialect.SURICATA
                ? suricata.parse(text)
                : snort(dialect).parse(text);
    }

    String fingerprint() {
        return String.join(" ", String.valueOf(forced), usual.name());
    }

    private synchronized SnortParser snort(Dialect dialect) {
        return snort.computeIfAbsent(
                dialect,
                unused -> new SnortParser(
                        catalog,
                        suricata.keywords(),
                        contexts.contextOver(Stock.ADDRESSES, Stock.PORTS, Stock.EXTRA_CLASSES),
                        dialect));
    }

    private static @Nullable Dialect read(Settings settings, String key) {
        String name = settings.text(key).orElse("auto");
        Optional<Dialect> dialect = Dialect.named(name);
        if (dialect.isEmpty() && !name.equals("auto")) {
            throw new SettingException(settings, key, "expected auto, suricata, snort2 or snort3");
        }
        return dialect.orElse(null);
    }
}
