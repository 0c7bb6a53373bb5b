package dev.weir.matcher;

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

    /**
     * Returns the installed backend of that name.
     *
     * @throws IllegalArgumentException if there is none; the message lists those that there are
     */
    static MatcherBackend named(String name) {
        List<String> names = new ArrayList<>();
        for (MatcherBackend backend : ServiceLoader.load(MatcherBackend.class, MatcherBackend.class.getClassLoader())) {
            if (backend.name().equals(name)) {
                return backend;
            }
            names.add(backend.name());
        }
        Collections.sort(names);
        throw new IllegalArgumentException("unknown backend '" + name + "'; choose from " + String.join(", ", names));
    }
}
