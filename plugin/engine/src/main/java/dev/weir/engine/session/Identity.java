package dev.weir.engine.session;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** What is known so far of a flow's protocol. */
final class Identity {
    /** The protocol of the flow as a whole. */
    @Nullable
    Candidate chosen;

    /** What the parser has since found the flow to be, more exactly. */
    @Nullable
    Protocol label;

    boolean failed;
    /** The direction of a stream's first bytes. */
    @Nullable
    Direction firstSeen;
    /** Whether a parser has been given bytes, so that the choice stands. */
    boolean committed;

    /** The protocol before a switch. */
    @Nullable
    Candidate original;

    @Nullable
    String expected;

    int probePort;

    private Side toServer = new Side();
    private Side toClient = new Side();

    /** How far recognition has come in one direction. */
    static final class Side {
        @Nullable
        Candidate candidate;

        boolean failed;
        boolean markersDone;
        boolean probesDone;
        boolean expectationsDone;
        /** How many bytes of the stream have been held back for recognition. */
        int waiting;

        boolean isDecided() {
            return candidate != null || failed;
        }

        boolean isExhausted() {
            return markersDone && probesDone;
        }

        void retry() {
            candidate = null;
            markersDone = false;
            probesDone = false;
            expectationsDone = false;
        }
    }

    Side side(Direction direction) {
        return direction == Direction.TO_SERVER ? toServer : toClient;
    }

    void flip() {
        Side was = toServer;
        toServer = toClient;
        toClient = was;
        firstSeen = firstSeen == null ? null : firstSeen.opposite();
    }

    void fail() {
        chosen = null;
        failed = true;
        toServer.failed = toServer.candidate == null;
        toClient.failed = toClient.candidate == null;
    }

    /** The blank identity with which the rest of the flow is recognised after a switch. */
    Identity successor(@Nullable String expectedName, int port) {
        Identity next = new Identity();
        next.original = chosen;
        next.expected = expectedName;
        next.probePort = port;
        next.committed = true;
        return next;
    }
}
