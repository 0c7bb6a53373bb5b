package dev.weir.matcher;

import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.CompiledPatterns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A kind of hardware that can run compiled patterns. Implementations are found by {@link ServiceLoader}. */
public interface MatcherBackend {
    /** The name of the backend that is always present. */
    String CPU = "cpu";

    /** Returns the name by which users choose this backend. */
    String name();

    /**
     * Describes the devices that this backend could use. It loads their driver.
     *
     * @throws BackendException if it cannot run here
     */
    List<String> devices();

    /** Returns the names of the engines that {@link BackendOptions} can ask for. */
    default List<String> engines() {
        return List.of();
    }

    /**
     * Opens the device. Call it once, before anything is loaded; otherwise the first load opens it with the defaults.
     *
     * @throws BackendException if it cannot run here
     */
    default void open(BackendOptions options) {}

    /** Tells whether work reaches this backend's hardware only in large batches, so that callers should gather it. */
    default boolean wantsBatches() {
        return false;
    }

    /** Returns options that suit the chosen engine. It can run sets that were compiled with any others too. */
    default CompileOptions tune(CompileOptions options) {
        return options;
    }

    /** Says in a line what ran where so far; empty if the CPU is all there is. */
    default String usage() {
        return "";
    }

    /** Makes a set ready to run. */
    Matcher load(CompiledPatterns patterns);

    /**
     * Returns a scanner for one thread, which serves every matcher that this backend has loaded.
     *
     * @param helpers runs parts of large batches; the scanner never waits for a task that has not started
     * @param helperCount the most tasks to hand to {@code helpers} at a time
     */
    Scanner newScanner(@Nullable Executor helpers, int helperCount);

    /** Returns a scanner that does all its work on the calling thread. */
    default Scanner newScanner() {
        return newScanner(null, 0);
    }

    /** Returns every installed backend, whether or not it can run here. */
    static Iterable<MatcherBackend> all() {
        return ServiceLoader.load(MatcherBackend.class, Plugins.loader());
    }

    /**
     * Returns the installed backend of that name.
     *
     * @throws IllegalArgumentException if there is none; the message lists those that there are
     */
    static MatcherBackend named(String name) {
        List<String> names = new ArrayList<>();
        for (MatcherBackend backend : all()) {
            if (backend.name().equals(name)) {
                return backend;
            }
            names.add(backend.name());
        }
        Collections.sort(names);
        throw new IllegalArgumentException("unknown backend '" + name + "'; choose from " + String.join(", ", names));
    }
}
