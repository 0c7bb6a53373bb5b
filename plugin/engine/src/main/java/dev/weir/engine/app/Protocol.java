package dev.weir.engine.app;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.List;

/** An application protocol, found by {@link java.util.ServiceLoader}. It holds no state and is shared by all threads. */
public interface Protocol {
    /** The name in logs and settings, such as {@code dns}. */
    String name();

    /**
     * The protocol names in rule headers that this protocol answers to. HTTP/2, for one, answers to {@code http} too.
     */
    default boolean answersTo(String ruleProtocol) {
        return name().equals(ruleProtocol);
    }

    /** The name of the frame that is a whole stream. */
    default String streamFrame() {
        return name() + ".stream";
    }

    /** The names of a direction's stages, by their {@link Transaction#progress}; empty if they have none. */
    default List<String> stageNames(Direction direction) {
        return List.of();
    }

    /**
     * The first four letters, in capitals, of the commands with which this protocol sets up another flow. Workers wait
     * for one another's announcements only between hosts that have sent one.
     */
    default List<String> announcingCommands() {
        return List.of();
    }

    /** Lists what rules can inspect in this protocol's transactions. */
    void declare(Declarations rows);

    /** Sets the protocol up for one worker thread. */
    ProtocolHandler newHandler(Settings settings, Counters counters);
}
