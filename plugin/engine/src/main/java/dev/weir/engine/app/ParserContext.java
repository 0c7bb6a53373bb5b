package dev.weir.engine.app;

import dev.weir.engine.base.Direction;
import dev.weir.engine.flow.Flow;
import org.jspecify.annotations.Nullable;

/** What a parser can ask of the engine, for its one flow. */
public interface ParserContext {
    int TLS_PORT = 443;

    Flow flow();

    boolean isDatagram();

    long timeMicros();

    /**
     * Whether a rule or a log uses this protocol, buffer, field or frame, so that costly work can be left out. It is one hash
     * look-up, and the answer can change when rules are reloaded.
     */
    boolean wants(String name);

    /** Numbers a new transaction and shows it to rules and logs until both are done with it. */
    void open(Transaction transaction);

    /** Has the raw stream so far inspected now, without waiting for a full chunk. Call it where a message ends. */
    void inspectRawStream(Direction direction);

    /** Keeps so many bytes of already inspected raw stream in front of the next chunk; 0 turns that off. */
    void overlapRawStream(Direction direction, int bytes);

    /** Has so many bytes of each direction reassembled, in place of {@code stream.reassembly.depth}; 0 for all. */
    void setStreamDepth(long bytes);

    /** Says that the rest of the flow is encrypted, and how much work on it can stop. */
    void encrypted(Encrypted handling);

    /**
     * Has the rest of the flow recognised afresh, as after STARTTLS.
     *
     * @param expected the protocol that should follow, if that is known
     * @param port the server port whose probes are tried, or 0 for the flow's own
     * @return false if a switch is already under way
     */
    boolean switchProtocol(@Nullable String expected, int port);

    /** Switches protocol with the probes of the usual port for TLS if that is expected, else of the flow's own port. */
    default boolean switchProtocol(@Nullable String expected) {
        return switchProtocol(expected, "tls".equals(expected) ? TLS_PORT : 0);
    }

    /** The protocol that the flow spoke before a switch, if there was one. */
    default @Nullable String previousProtocol() {
        return null;
    }

    /** Leaves something for the parser that takes over after a switch of protocol. */
    void bequeath(Object legacy);

    /** Says that a flow of some protocol is about to open between the same hosts; its parser inherits the note. */
    default void announce(String protocol, int port, Object note) {}

    /** What the flow's previous parser, or the flow that announced it, left. */
    @Nullable
    Object inheritance();

    /** Has rules and logs take the flow for a more specific protocol. Its parser and transactions carry on. */
    void relabel(String protocol);

    /** Adds to a frame whose length is not known yet. Rules see it when it ends, and in windows if it grows long. */
    void growFrame(String name, Direction direction, byte[] data, int from, int to, @Nullable Transaction transaction);

    void endFrame(String name, Direction direction);

    /** Shows a whole frame to the rules that inspect it. Cheap when there are none. */
    void frame(String name, Direction direction, byte[] data, int from, int to, @Nullable Transaction transaction);

    /** How much of an encrypted flow is still looked at. */
    enum Encrypted {
        /** Parse it, but run no payload rule on it. */
        TRACK_ONLY,
        /** Neither parse it nor run payload rules on it, once what came before has been inspected. */
        HEADERS_ONLY,
        /** Do nothing more with its packets. */
        BYPASS
    }
}
