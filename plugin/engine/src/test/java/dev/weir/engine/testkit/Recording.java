package dev.weir.engine.testkit;

import dev.weir.engine.base.Direction;
import java.util.ArrayList;
import java.util.List;

/** All that the tests of one thread fed to the engine for a while. Fuzzing starts from it. */
public final class Recording {
    private static final ThreadLocal<Recording> CURRENT = new ThreadLocal<>();

    public final List<Traffic> captures = new ArrayList<>();
    public final List<Dialogue> dialogues = new ArrayList<>();

    /** Bytes that one end sent at once. */
    public record Turn(Direction direction, byte[] bytes) {}

    /** What one parser was given. */
    public record Dialogue(String protocol, boolean datagrams, List<Turn> turns) {}

    private Recording() {}

    public static Recording of(Runnable tests) {
        Recording recording = new Recording();
        CURRENT.set(recording);
        try {
            tests.run();
        } finally {
            CURRENT.remove();
        }
        return recording;
    }

    static void note(Traffic traffic) {
        if (CURRENT.get() != null) {
            CURRENT.get().captures.add(traffic);
        }
    }

    static void note(Dialogue dialogue) {
        if (CURRENT.get() != null) {
            CURRENT.get().dialogues.add(dialogue);
        }
    }
}
