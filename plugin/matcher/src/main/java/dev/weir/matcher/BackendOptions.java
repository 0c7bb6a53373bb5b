package dev.weir.matcher;

import java.util.function.Consumer;

/**
 * What a user may choose about a backend. None of it changes what matches.
 *
 * @param engine one of {@link MatcherBackend#engines}, or {@link #AUTO}
 * @param device an index into {@link MatcherBackend#devices}
 * @param warnings is told, on any thread, when work moves from the device to the CPU for good
 */
public record BackendOptions(String engine, int device, Consumer<String> warnings) {
    /** Leaves the choice of engine to the backend. */
    public static final String AUTO = "auto";

    public static final BackendOptions DEFAULT = new BackendOptions(AUTO, 0, System.err::println);
}
