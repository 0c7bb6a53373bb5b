package dev.weir.ids.config.snort;

import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.TextFile;
import dev.weir.ids.snort.SnortText;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the directives of a snort.conf, and those that stand among the rules of any of Snort's files. */
final class ConfReader {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_INCLUDES = 10_000;

    private final SnortConfig config;
    private int depth;

    ConfReader(SnortConfig config) {
        this.config = config;
    }

    static boolean hasDirectives(TextFile file) {
        // In Lua, "output = {" and "include 'x'" start with the same words.
        return file.name().endsWith(".conf")
                || SnortText.split(file).stream()
                        .map(RuleText::joined)
                        .anyMatch(entry -> SnortText.isDirective(entry)
                                && Character.isLetter(entry.afterFirstWord().at(0)));
    }

    /** Reads a file; what it includes is looked for beside {@code place}. */
    void read(TextFile file, @Nullable Path place) throws InputException {
        boolean hasRules = false;
        for (RuleText text : SnortText.split(file)) {
            Span entry = text.joined();
            if (!SnortText.isDirective(entry)) {
                hasRules = true;
                continue;
            }
            String origin = file.name() + ":" + text.line();
            try {
                directive(entry, origin, place);
            } catch (SyntaxException e) {
                throw new InputException(origin, e.reason());
            }
        }
        if (hasRules) {
            config.addRuleText(file);
        }
    }

    void include(String name, String origin, @Nullable Path from) throws InputException {
        if (depth == MAX_DEPTH || config.countInclude() > MAX_INCLUDES) {
            throw new InputException(origin, "too many includes; does a file include itself?");
        }
        Path path = locate(config.expand(name), origin, from);
        depth++;
        read(TextFile.read(path), path);
        depth--;
    }

    /** Looks beside the file that names it, then in the working folder. */
    static Path locate(String name, String origin, @Nullable Path from) throws InputException {
        try {
            Path beside = from == null ? Path.of(name) : from.resolveSibling(name);
            Path path = Files.exists(beside) ? beside : Path.of(name);
            if (!Files.exists(path)) {
                throw new InputException(origin, "cannot include " + beside + ": no such file");
            }
            return path;
        } catch (InvalidPathException e) {
            throw new InputException(origin, "'" + name + "' is not a file name");
        }
    }

    private void directive(Span entry, String origin, @Nullable Path place) throws InputException, SyntaxException {
        String word = entry.firstWord().lower();
        Span rest = entry.afterFirstWord().before('#');
        switch (word) {
            case "include" -> include(rest.unquoted().name("the name of a file"), origin, place);
            case "var" -> define(SnortConfig.Group.ANY, rest, origin);
            case "ipvar" -> define(SnortConfig.Group.ADDRESSES, rest, origin);
            case "portvar" -> define(SnortConfig.Group.PORTS, rest, origin);
            case "threshold", "event_filter", "suppress", "rate_filter" -> config.addFilter(word + " " + rest, origin);
            case "config" -> setting(rest.before(':').lower(), entry.after(':'), origin);
            case "output" -> ConfOutputs.read(rest.before(':').lower(), rest.after(':'), origin, config);
            case "preprocessor" -> config.ignore("preprocessor " + rest.before(':'));
            default -> config.ignore(word);
        }
    }

    private void define(SnortConfig.Group group, Span rest, String origin) throws SyntaxException {
        String value = rest.afterFirstWord().name("a name and its value");
        config.define(group, rest.firstWord().text(), config.expand(value), origin);
    }

    private void setting(String name, Span value, String origin) {
        String plain = TextFile.readable(value.before('#').text());
        switch (name) {
            case "classification" -> config.addClass(value.text(), origin);
            case "reference" -> config.addReference(value.text(), origin);
            case "checksum_mode" -> config.setChecksums(plain, origin);
            case "logdir" -> config.set("default-log-dir", config.expand(plain), origin);
            case "show_year" -> config.outputs().setForAll("show-year");
            case "utc" -> config.outputs().setForAll("utc");
            case "daemon" -> config.set("snort.daemon", "yes", origin);
            case "interface", "set_uid", "set_gid", "snaplen", "bpf_file" -> config.set("snort." + name, plain, origin);
            case "event_queue" -> {
                Matcher logged = Pattern.compile("\\blog\\s+(\\d+)").matcher(plain);
                if (logged.find()) {
                    config.set("packet-alert-max", logged.group(1), origin);
                }
            }
            default -> config.ignore("config " + name);
        }
    }
}
