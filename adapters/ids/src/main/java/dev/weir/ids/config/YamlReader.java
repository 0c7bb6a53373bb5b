package dev.weir.ids.config;

import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Reads one YAML file, and those that it includes, into a tree of settings. It builds no objects from tags. */
final class YamlReader {
    static final int MAX_DEPTH = 128;

    private static final int MAX_BYTES = 16 << 20;
    private static final int MAX_NODES = 1_000_000;
    private static final int MAX_FILES = 1000;

    private final Path file;
    private final Parser parser;
    private final Budget budget;
    private final Map<String, SettingNode> anchors = new HashMap<>();

    /** What the main file and all that it includes have used up. */
    private static final class Budget {
        final Set<Path> openFiles = new HashSet<>();
        int files;
        int nodes;
    }

    private YamlReader(Path file, Budget budget) throws InputException {
        TextFile text = TextFile.read(file);
        if (text.bytes().length > MAX_BYTES) {
            throw new InputException(file.toString(), "is over the limit of 16 MiB for a configuration file");
        }
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_BYTES);
        this.file = file;
        this.budget = budget;
        this.parser =
                new ParserImpl(new StreamReader(TextFile.readable(text.byteText(0, text.bytes().length))), options);
    }

    static void read(Path file, SettingNode root) throws InputException {
        new YamlReader(file, new Budget()).readInto(root, 0);
    }

    private void readInto(SettingNode parent, int depth) throws InputException {
        Path identity = file.toAbsolutePath().normalize();
        if (!budget.openFiles.add(identity) || ++budget.files > MAX_FILES) {
            throw new InputException(file.toString(), "includes itself, or is one of over " + MAX_FILES + " includes");
        }
        try {
            for (Event event = parser.getEvent(); !event.is(Event.ID.StreamEnd); event = parser.getEvent()) {
                if (event instanceof ScalarEvent scalar && !isNull(scalar)) {
                    throw problem(event, "expected settings of the form 'name: value'");
                } else if (event.is(Event.ID.MappingStart) || event.is(Event.ID.SequenceStart)) {
                    readValue(event, parent, "", depth);
                }
            }
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark().getLine() + 1;
            int column = e.getProblemMark().getColumn() + 1;
            throw new InputException(file + ":" + line + ":" + column, "not valid YAML: " + e.getProblem());
        } catch (YAMLException e) {
            throw new InputException(file.toString(), "not valid YAML: " + e.getMessage());
        }
        budget.openFiles.remove(identity);
    }

    private void readValue(Event event, SettingNode node, String name, int depth) throws InputException {
        spend(event, depth);
        if (event instanceof AliasEvent alias) {
            copy(anchored(alias), node, event, depth);
            return;
        }
        if (event instanceof ScalarEvent scalar) {
            if (scalar.isPlain() && scalar.getValue().contains(":\240")) {
                throw problem(event, "a ':' is followed by a no-break space; type a plain space there");
            } else if ("!include".equals(scalar.getTag())) {
                include(scalar, node, depth);
            } else {
                node.setValue(isNull(scalar) ? null : scalar.getValue());
            }
        } else if (event.is(Event.ID.MappingStart)) {
            readMapping(node, name, depth + 1);
        } else {
            readSequence(node, depth + 1);
        }
        if (event instanceof NodeEvent named && named.getAnchor() != null) {
            anchors.put(named.getAnchor(), node);
        }
    }

    private void readMapping(SettingNode parent, String parentName, int depth) throws InputException {
        boolean variables = parentName.endsWith("address-groups") || parentName.endsWith("port-groups");
        for (Event event = parser.getEvent(); !event.is(Event.ID.MappingEnd); event = parser.getEvent()) {
            if (!(event instanceof ScalarEvent key)) {
                throw problem(event, "expected the name of a setting");
            }
            String name = key.getValue();
            if (name.equals("include")) {
                readIncludes(parent, depth);
            } else if (name.equals("<<")) {
                readValue(parser.getEvent(), parent, parentName, depth);
            } else {
                // Underscores are an old spelling of hyphens, except in the names of variables.
                name = variables || name.contains("-groups.") ? name : name.replace('_', '-');
                int levels = depth + levels(name) - 1;
                spend(key, levels);
                SettingNode node = define(parent, name, key);
                readValue(parser.getEvent(), node, name, levels);
            }
        }
    }

    static int levels(String dottedName) {
        return dottedName.length() - dottedName.replace(".", "").length() + 1;
    }

    /** An item that is a mapping has its first key as its value, so that {@code outputs.1} is {@code eve-log}. */
    private void readSequence(SettingNode parent, int depth) throws InputException {
        int index = 0;
        for (Event event = parser.getEvent(); !event.is(Event.ID.SequenceEnd); event = parser.getEvent()) {
            SettingNode item = define(parent, Integer.toString(index++), event);
            readValue(event, item, "", depth);
            if (event.is(Event.ID.MappingStart) && !item.children().isEmpty()) {
                item.setValue(item.children().keySet().iterator().next());
            }
        }
    }

    /** A key that is given again replaces all that it held. */
    private SettingNode define(SettingNode parent, String name, Event place) {
        SettingNode node = parent.obtain(name);
        node.children().clear();
        node.setValue(null);
        node.setOrigin(file.toString(), place.getStartMark().getLine() + 1);
        return node;
    }

    private void readIncludes(SettingNode parent, int depth) throws InputException {
        Event value = parser.getEvent();
        if (!value.is(Event.ID.SequenceStart)) {
            include(value, parent, depth);
            return;
        }
        for (Event item = parser.getEvent(); !item.is(Event.ID.SequenceEnd); item = parser.getEvent()) {
            include(item, parent, depth);
        }
    }

    private void include(Event event, SettingNode parent, int depth) throws InputException {
        if (!(event instanceof ScalarEvent name)) {
            throw problem(event, "expected the name of a file to include");
        }
        if (isNull(name)) {
            return;
        }
        try {
            new YamlReader(file.resolveSibling(name.getValue()), budget).readInto(parent, depth);
        } catch (InputException | InvalidPathException e) {
            throw problem(event, "cannot include " + e.getMessage());
        }
    }

    private SettingNode anchored(AliasEvent alias) throws InputException {
        SettingNode node = anchors.get(alias.getAnchor());
        if (node == null) {
            throw problem(alias, "no anchor is named '" + alias.getAnchor() + "'");
        }
        return node;
    }

    private void copy(SettingNode from, SettingNode to, Event place, int depth) throws InputException {
        spend(place, depth);
        to.setValue(from.value());
        for (Map.Entry<String, SettingNode> child : new LinkedHashMap<>(from.children()).entrySet()) {
            copy(child.getValue(), define(to, child.getKey(), place), place, depth + 1);
        }
    }

    private void spend(Event place, int depth) throws InputException {
        if (depth > MAX_DEPTH) {
            throw problem(place, "settings are nested more than " + MAX_DEPTH + " deep");
        }
        if (++budget.nodes > MAX_NODES) {
            throw problem(place, "there are more than " + MAX_NODES + " names and values");
        }
    }

    private static boolean isNull(ScalarEvent scalar) {
        String value = scalar.getValue();
        return scalar.isPlain() && (value.isEmpty() || value.equals("~") || value.equalsIgnoreCase("null"));
    }

    private InputException problem(Event place, String cause) {
        return new InputException(file + ":" + (place.getStartMark().getLine() + 1), cause);
    }
}
