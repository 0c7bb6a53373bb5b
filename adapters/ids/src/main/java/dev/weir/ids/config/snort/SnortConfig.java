package dev.weir.ids.config.snort;

import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.TextFile;
import dev.weir.ids.snort.Stock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What Snort's files and flags have said so far. Later words win over earlier ones. */
public final class SnortConfig {
    /** Where Snort's engine differs from Suricata's. */
    private static final Map<String, String> ENGINE = Map.of(
            "stream.midstream", "yes",
            "stream.reassembly.depth", "0",
            "app-layer.protocols.http.libhtp.default-config.request-body-limit", "0",
            "app-layer.protocols.http.libhtp.default-config.response-body-limit", "0",
            "packet-alert-max", "65535",
            "detect.drop-ends-inspection", "no");

    private static final Pattern VARIABLE = Pattern.compile("\\$\\((\\w+)(?::-([^)]*))?\\)|\\$(\\w+)");

    private final List<YamlSettings.Assignment> assignments = new ArrayList<>();
    private final Map<String, Integer> listSizes = new HashMap<>();
    private final Map<String, String> variables = new HashMap<>();
    private final Map<String, String> fixedVariables = new LinkedHashMap<>();
    private final Set<String> ignored = new LinkedHashSet<>();
    private final List<String> classes = new ArrayList<>();
    private final SnortOutputs outputs = new SnortOutputs();
    private Dialect dialect = Dialect.SNORT3;
    private int entriesRead;

    public SnortConfig() {
        ENGINE.forEach((key, value) -> set(key, value, "defaults"));
        Stock.ADDRESSES.forEach((name, value) -> define(Group.ADDRESSES, name, value, "defaults"));
        Stock.PORTS.forEach((name, value) -> define(Group.PORTS, name, value, "defaults"));
    }

    /** The kinds of variable. Snort 2's {@code var} does not say which it is. */
    enum Group {
        ADDRESSES,
        PORTS,
        ANY
    }

    /**
     * Reads a snort.conf or a snort.lua, and then the chunks of Lua.
     *
     * @param tweaks the name that snort.lua finds in its variable of that name, or null
     */
    public void read(@Nullable Path file, List<String> luaChunks, @Nullable String tweaks) throws InputException {
        TextFile text = file == null ? null : TextFile.read(file);
        if (text != null && !text.name().endsWith(".lua") && ConfReader.hasDirectives(text)) {
            dialect = Dialect.SNORT2;
            new ConfReader(this).read(text, file);
            text = null;
        }
        if (text != null || !luaChunks.isEmpty()) {
            LuaSandbox lua = new LuaSandbox(tweaks);
            if (text != null) {
                lua.run(text);
            }
            for (String chunk : luaChunks) {
                lua.run(TextFile.of("--lua", chunk.getBytes(StandardCharsets.UTF_8)));
            }
            new LuaReader(this, lua, file).read();
        }
    }

    /** Adds rules, with the directives among them. */
    public void addRules(TextFile rules) throws InputException {
        new ConfReader(this).read(rules, Path.of(rules.name()));
    }

    /** Gives a variable a value that no file can change, as {@code -S} does. */
    public void fixVariable(String name, String value) {
        define(Group.ANY, name, value, "-S");
        fixedVariables.put(name, value);
    }

    public void set(String key, String value, String origin) {
        assignments.add(new YamlSettings.Assignment(key, value, origin));
    }

    /** Notes a setting or a flag that nothing acts on. */
    public void ignore(String name) {
        ignored.add(name);
    }

    public List<String> ignored() {
        return List.copyOf(ignored);
    }

    public SnortOutputs outputs() {
        return outputs;
    }

    /** Which version of Snort the configuration is for. */
    public Dialect dialect() {
        return dialect;
    }

    /** The engine's settings; each override is a {@code name=value} that wins over all else. */
    public YamlSettings settings(List<String> overrides) throws InputException {
        List<YamlSettings.Assignment> all = new ArrayList<>(assignments);
        all.add(new YamlSettings.Assignment("default-rule-dialect", dialect.label(), "defaults"));
        all.addAll(outputs.assignments(dialect, classes));
        return YamlSettings.of(all, overrides);
    }

    void define(Group group, String name, String value, String origin) {
        if (fixedVariables.containsKey(name)) {
            return;
        }
        variables.put(name, value.strip());
        // Snort 3 parts a list's items by blanks.
        String list = value.strip().replaceAll("(?<=[^\\s,\\[!])\\s+(?=[^\\s,\\]])", ",");
        if (group != Group.PORTS) {
            set("vars.address-groups." + name, list, origin);
        }
        if (group != Group.ADDRESSES) {
            set("vars.port-groups." + name, list, origin);
        }
    }

    /** Fills in {@code $NAME}, {@code $(NAME)} and {@code $(NAME:-default)}. One that is not defined stays. */
    String expand(String text) {
        return VARIABLE.matcher(text).replaceAll(use -> {
            String name = use.group(3) != null ? use.group(3) : use.group(1);
            String fallback = use.group(2) != null ? use.group(2) : use.group();
            return Matcher.quoteReplacement(variables.getOrDefault(name, fallback));
        });
    }

    void addRuleText(TextFile file) {
        append("rule-texts", file.byteText(0, file.bytes().length), file.name());
    }

    void addClass(String definition, String origin) {
        classes.add(Span.of(definition).before(',').text());
        append("classification-file-lines", "config classification: " + definition, origin);
    }

    void addReference(String definition, String origin) {
        append("reference-config-file-lines", "config reference: " + definition, origin);
    }

    void addFilter(String entry, String origin) {
        append("threshold-file-lines", entry, origin);
    }

    /** Counts an include, so that files that each include the next one twice cannot go on for ever. */
    int countInclude() {
        return ++entriesRead;
    }

    /** Takes the argument of {@code -k}. The engine checks all transport checksums or none. */
    public void setChecksums(String mode, String origin) {
        boolean all = !mode.contains("none") && !mode.contains("notcp");
        set("stream.checksum-validation", all ? "yes" : "no", origin);
    }

    private void append(String list, String value, String origin) {
        set(list + "." + (listSizes.merge(list, 1, Integer::sum) - 1), value, origin);
    }
}
