package dev.weir.integration;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the events that are declared but never raised, by reading the engine's source: an event is silent if nothing
 * but its declaration names it, either as a string or by a constant.
 */
final class SilentEvents {
    private static final Pattern WORD = Pattern.compile("\"[^\"\n]*\"|\\b[A-Z][A-Z0-9_]+\\b");

    private static final Pattern HELPER = Pattern.compile("import (dev\\.weir\\.engine\\.app\\.\\w+);");

    private final Path engine;

    SilentEvents(Path project) {
        engine = project.resolve("plugin/engine/src/main/java");
    }

    /** The silent events' full names, by their protocol, or by {@code decoder} or {@code stream}. */
    SortedMap<String, List<String>> byOwner(Catalog catalog) throws IOException {
        Map<String, String> sources = new HashMap<>();
        for (Protocol protocol : catalog.protocols()) {
            sources.put(protocol.name(), withHelpers(read(protocol.getClass().getPackageName())));
        }
        String ofPackets = read("dev.weir.engine");
        Map<String, Multiset<String>> words = new HashMap<>();
        SortedMap<String, List<String>> silent = new TreeMap<>();
        for (String name : new TreeSet<>(catalog.names())) {
            for (Row.Event event : catalog.rows(name, Row.Event.class)) {
                String source = sources.getOrDefault(event.protocol(), ofPackets);
                String written = sources.containsKey(event.protocol()) ? name.substring(name.indexOf('.') + 1) : name;
                if (mentions(written, source, words.computeIfAbsent(source, SilentEvents::words)) < 2) {
                    silent.computeIfAbsent(event.protocol(), owner -> new ArrayList<>())
                            .add(name);
                }
            }
        }
        return silent;
    }

    private static int mentions(String event, String source, Multiset<String> words) {
        String literal = '"' + event + '"';
        int at = source.indexOf(literal);
        if (at < 0) {
            // A constant that requests and responses both have may be named with a star for the side.
            String name = event.toUpperCase(Locale.ROOT);
            return words.count(name) + words.count('"' + name.replaceFirst("REQUEST|RESPONSE", "*") + '"');
        }
        String before = source.substring(Math.max(0, at - 100), at);
        Matcher constant =
                Pattern.compile("\\b([A-Z][A-Z0-9_]+)(\\(| =)\\s*\\z").matcher(before);
        if (!constant.find()) {
            return words.count(literal);
        }
        // A string constant is named once more than an enum's, in the list that declares the events.
        return words.count(literal)
                + words.count(constant.group(1))
                - (constant.group(2).equals("(") ? 1 : 2);
    }

    private static Multiset<String> words(String source) {
        return HashMultiset.create(
                WORD.matcher(source).results().map(word -> word.group()).toList());
    }

    /** Adds the shared classes that a protocol imports, since some raise events on its behalf. */
    private String withHelpers(String source) throws IOException {
        StringBuilder all = new StringBuilder(source);
        for (String helper : HELPER.matcher(source)
                .results()
                .map(found -> found.group(1))
                .distinct()
                .toList()) {
            all.append(Files.readString(engine.resolve(helper.replace('.', '/') + ".java")));
        }
        return all.toString();
    }

    private String read(String packageName) throws IOException {
        StringBuilder source = new StringBuilder();
        try (Stream<Path> files = Files.walk(engine.resolve(packageName.replace('.', '/')))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                source.append(Files.readString(file));
            }
        }
        return source.toString();
    }
}
