package dev.weir.engine.app;

import dev.weir.matcher.Plugins;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;

/** Every protocol that the engine can parse and every row that a rule can name. Immutable. */
public final class Catalog {
    private final List<Protocol> protocols;
    private final Map<String, List<Row>> rows = new LinkedHashMap<>();

    private Catalog(ClassLoader loader) {
        List<Protocol> found = new ArrayList<>();
        ServiceLoader.load(Protocol.class, loader).forEach(found::add);
        found.sort(Comparator.comparing(Protocol::name));
        protocols = List.copyOf(found);
        ServiceLoader.load(PacketRows.class, loader)
                .forEach(source -> source.rows().forEach(this::add));
        for (Protocol protocol : protocols) {
            Declarations declarations = new Declarations(protocol.name(), this::add);
            declarations.test(StageTests.KEYWORD, "the stage that a transaction has reached", new StageTests(protocol));
            protocol.declare(declarations);
        }
    }

    /** The catalogue of what {@link Plugins#loader} offers at the first call. */
    public static Catalog standard() {
        return Standard.CATALOG;
    }

    /** The catalogue of what a class loader offers, plugins included. */
    public static Catalog load(ClassLoader loader) {
        return new Catalog(loader);
    }

    /** In the order of their names. */
    public List<Protocol> protocols() {
        return protocols;
    }

    /** Whether some protocol answers to this name in a rule's header. */
    public boolean hasProtocol(String ruleProtocol) {
        return protocols.stream().anyMatch(protocol -> protocol.answersTo(ruleProtocol));
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(rows.keySet());
    }

    /** The rows of one name; empty if it is unknown. A frame or an event may share its name with a buffer. */
    public List<Row> rows(String name) {
        return Collections.unmodifiableList(rows.getOrDefault(name, List.of()));
    }

    /** The rows of one name and kind. */
    public <R extends Row> List<R> rows(String name, Class<R> kind) {
        List<R> found = new ArrayList<>();
        for (Row row : rows(name)) {
            if (kind.isInstance(row)) {
                found.add(kind.cast(row));
            }
        }
        return found;
    }

    private void add(Row row) {
        rows.computeIfAbsent(row.name(), name -> new ArrayList<>()).add(row);
    }

    private static final class Standard {
        static final Catalog CATALOG = new Catalog(Plugins.loader());
    }
}
