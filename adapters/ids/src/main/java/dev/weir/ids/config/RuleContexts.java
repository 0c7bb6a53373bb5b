package dev.weir.ids.config;

import dev.weir.engine.base.Settings;
import dev.weir.ids.rule.AddressLists;
import dev.weir.ids.rule.BuiltIn;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.PortLists;
import dev.weir.ids.rule.RuleContext;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Gathers the variables, class types and reference systems that rules refer to. */
public final class RuleContexts {
    private static final String ADDRESSES = "vars.address-groups";
    private static final String PORTS = "vars.port-groups";
    private static final int MAX_PRIORITY = 255;

    private final Map<String, String> addresses;
    private final Map<String, String> ports;
    private final List<String> features = new ArrayList<>();
    private final Map<String, RuleContext.ClassType> classTypes = new TreeMap<>();
    private final Map<String, String> references = new TreeMap<>();

    /** Reads the files that the settings name, adding what is wrong in them to {@code problems}. */
    public RuleContexts(Settings settings, List<Diagnostic> problems) throws InputException {
        addresses = variables(settings, ADDRESSES);
        ports = variables(settings, PORTS);
        for (String fingerprint : List.of("ja3", "ja4")) {
            String key = String.join("", "app-layer.protocols.tls.", fingerprint, "-fingerprints");
            if (settings.text(key).orElse("auto").equalsIgnoreCase("auto") || settings.flag(key, true)) {
                features.add(fingerprint);
            }
        }
        read(settings, ConfigFile.CLASSIFICATION, problems, this::addClassType);
        read(settings, ConfigFile.REFERENCE, problems, this::addReference);
    }

    public RuleContext context() {
        return contextOver(Map.of(), Map.of(), List.of());
    }

    /** The context, with stock variables and classes in place of those that the configuration lacks. */
    public RuleContext contextOver(
            Map<String, String> stockAddresses,
            Map<String, String> stockPorts,
            List<RuleContext.ClassType> stockClasses) {
        Map<String, RuleContext.ClassType> classes = new TreeMap<>(classTypes);
        for (RuleContext.ClassType type : stockClasses) {
            classes.putIfAbsent(type.name(), type);
        }
        return new RuleContext(
                new AddressLists(over(stockAddresses, addresses)),
                new PortLists(over(stockPorts, ports)),
                Map.copyOf(classes),
                Map.copyOf(references),
                Set.copyOf(features));
    }

    /** Text that changes whenever the context does. */
    public String fingerprint() {
        StringBuilder text = new StringBuilder()
                .append(addresses)
                .append(ports)
                .append(references)
                .append(features);
        for (RuleContext.ClassType type : classTypes.values()) {
            text.append('\n').append(type.name()).append(',').append(type.description());
            text.append(',').append(type.priority());
        }
        return text.toString();
    }

    private static Map<String, String> over(Map<String, String> stock, Map<String, String> own) {
        Map<String, String> all = new TreeMap<>(stock);
        all.putAll(own);
        return all;
    }

    /** A variable that was written without quotes is a YAML list, which means the same. */
    private static Map<String, String> variables(Settings settings, String group) {
        Map<String, String> values = new TreeMap<>();
        for (String name : settings.children(group)) {
            String key = String.join(".", group, name);
            values.put(name, settings.text(key).orElse(String.join(",", settings.list(key))));
        }
        return values;
    }

    private static void read(
            Settings settings, ConfigFile file, List<Diagnostic> problems, ConfigFile.EntryReader reader)
            throws InputException {
        if (file.read(settings, problems, reader)) {
            return;
        }
        try {
            for (Span entry : BuiltIn.entries(RuleContexts.class, file.usualName)) {
                reader.read(entry);
            }
        } catch (SyntaxException e) {
            throw new IllegalStateException("the built-in " + file.usualName + " is damaged", e);
        }
    }

    private void addClassType(Span entry) throws SyntaxException {
        Span fields = body(entry, "classification");
        List<Span> parts = fields.arguments(3, Integer.MAX_VALUE, "name,description,priority");
        Span priority = parts.get(parts.size() - 1);
        String description =
                fields.part(0, priority.start() - fields.start()).after(',').name("a description");
        classTypes.putIfAbsent(
                parts.get(0).lower(),
                new RuleContext.ClassType(
                        parts.get(0).name("a name"),
                        description.substring(0, description.length() - 1).strip(),
                        (int) priority.before('#').number(0, MAX_PRIORITY)));
    }

    private void addReference(Span entry) throws SyntaxException {
        Span fields = body(entry, "reference");
        references.putIfAbsent(
                fields.firstWord().lower(), fields.afterFirstWord().name("a system and its address"));
    }

    private static Span body(Span entry, String kind) throws SyntaxException {
        if (!entry.firstWord().is("config")
                || !entry.before(':').afterFirstWord().is(kind)) {
            throw entry.error("expected a line that starts with 'config " + kind + ":'");
        }
        return entry.after(':');
    }
}
