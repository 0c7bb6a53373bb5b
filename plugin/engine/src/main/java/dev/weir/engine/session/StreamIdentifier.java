package dev.weir.engine.session;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.stream.TcpStream;
import org.jspecify.annotations.Nullable;

/** Decides the protocol of a TCP flow from what its two directions look like, holding their bytes back meanwhile. */
final class StreamIdentifier {
    /** How long one direction may stay unrecognised while the other says too little to judge. */
    private static final int PATIENCE_BYTES = 100_000;

    private static final int PATIENCE_AFTER_SWITCH_BYTES = 4096;

    private final Recognizer recognizer;
    private final Workplace workplace;
    private final Counter failures;

    StreamIdentifier(Recognizer recognizer, Workplace workplace, Counters counters) {
        this.recognizer = recognizer;
        this.workplace = workplace;
        failures = counters.counter("app_layer.flow.failed_tcp");
    }

    /** Returns whether the bytes can go to the parser now. The flow may have been flipped. */
    boolean identify(Session session, Packet packet, TcpStream stream, byte[] data, int from, int to, boolean last) {
        Direction direction = stream.direction();
        Identity identity = session.successor == null ? session.identity : session.successor;
        if (identity.firstSeen == null) {
            identity.firstSeen = direction;
        }
        identity.side(direction).waiting = to - from;
        Attempt attempt = recognizer.recognise(identity, session.flow(), direction, data, from, to);
        Candidate found = attempt.candidate;
        if (session.successor != null) {
            if (found == null) {
                awaitSwitch(session, identity, direction, last);
                return false;
            }
            completeSwitch(session, identity, found);
        }
        if (found == null) {
            return followOtherSide(session, stream, last);
        }
        choose(session, direction, found);
        if (attempt.reversed
                && stream.session().isMidstream()
                && !identity.side(direction.opposite()).isDecided()) {
            stream.session().flip(packet);
            identity.flip();
        }
        session.recognised(stream.direction());
        return start(session, packet, stream);
    }

    /** Returns whether the parser should hear of a gap. Recognition cannot get past one. */
    boolean survivesGap(Session session, TcpStream stream) {
        Identity identity = session.identity;
        Identity.Side side = identity.side(stream.direction());
        // A stream that was picked up at a keep-alive seems to lack its first byte.
        if (stream.session().isMidstream() && identity.chosen == null && side.waiting == 0) {
            return false;
        }
        if (identity.chosen == null || session.successor != null) {
            giveUp(session);
            return false;
        }
        if (!side.isDecided()) {
            side.candidate = identity.chosen;
        }
        return true;
    }

    private void choose(Session session, Direction direction, Candidate found) {
        Identity identity = session.identity;
        Candidate other = identity.side(direction.opposite()).candidate;
        identity.side(direction).candidate = found;
        if (other == null) {
            identity.chosen = found;
        } else if (other != found) {
            workplace.raise(RecognitionEvents.MISMATCH);
            // While no parser has begun, the server is the better witness.
            identity.chosen = identity.committed || direction == Direction.TO_SERVER ? other : found;
        }
    }

    /** Lets the side that spoke first reach the parser first, and checks that the protocol allows that order. */
    private boolean start(Session session, Packet packet, TcpStream stream) {
        Identity identity = session.identity;
        Direction direction = stream.direction();
        if (!identity.committed && identity.firstSeen != direction) {
            stream.session().stream(direction.opposite()).deliver(packet);
            if (session.isStopped()) {
                return false;
            }
            if (session.successor != null) {
                session.successor = null;
                workplace.raise(RecognitionEvents.UNEXPECTED);
            }
        }
        Direction mustLead = identity.committed ? null : firstData(identity);
        if (mustLead != null && mustLead != identity.firstSeen) {
            workplace.raise(RecognitionEvents.WRONG_DIRECTION);
            giveUp(session);
            return false;
        }
        if (mustLead != null && mustLead != direction) {
            identity.side(direction).retry();
            return false;
        }
        commit(identity);
        return true;
    }

    /** Deals with bytes that look like nothing: they go to the other direction's protocol, or wait, or end it all. */
    private boolean followOtherSide(Session session, TcpStream stream, boolean last) {
        Identity identity = session.identity;
        Direction direction = stream.direction();
        Identity.Side side = identity.side(direction);
        Candidate other = identity.side(direction.opposite()).candidate;
        // A picked-up stream may start in the middle of a request, which no parser can make sense of.
        boolean startMissed = stream.session().isMidstream()
                && identity.side(Direction.TO_SERVER).isExhausted();
        boolean wrongLead =
                other != null && !identity.committed && other.firstData != null && other.firstData != direction;
        if (startMissed || wrongLead || (other == null && isHopeless(identity))) {
            giveUp(session);
            return false;
        }
        if (other == null || !(side.isExhausted() || last)) {
            return false;
        }
        if (!side.isExhausted()) {
            side.candidate = other;
            return false;
        }
        side.failed = true;
        workplace.raise(RecognitionEvents.ONE_DIRECTION);
        session.recognised(direction);
        commit(identity);
        return true;
    }

    private boolean isHopeless(Identity identity) {
        Identity.Side toServer = identity.side(Direction.TO_SERVER);
        Identity.Side toClient = identity.side(Direction.TO_CLIENT);
        if (toServer.isExhausted() && toClient.isExhausted()) {
            return true;
        }
        boolean skipped = hasWaitedTooLong(toServer, toClient) || hasWaitedTooLong(toClient, toServer);
        if (skipped) {
            workplace.raise(RecognitionEvents.SKIPPED);
        }
        return skipped;
    }

    private static boolean hasWaitedTooLong(Identity.Side busy, Identity.Side quiet) {
        return busy.waiting > 2 * PATIENCE_BYTES
                || (busy.waiting > PATIENCE_BYTES && busy.isExhausted() && (quiet.waiting == 0 || quiet.probesDone));
    }

    private void awaitSwitch(Session session, Identity next, Direction direction, boolean last) {
        if (last || next.side(direction).waiting >= PATIENCE_AFTER_SWITCH_BYTES) {
            checkPromise(next, Session.FAILED);
            session.identity = next;
            giveUp(session);
        } else {
            next.side(direction).retry();
        }
    }

    private void completeSwitch(Session session, Identity next, Candidate found) {
        session.closeParser();
        session.identity = next;
        session.successor = null;
        session.justSwitched = true;
        found.flows.increment();
        checkPromise(next, found.name);
    }

    private void checkPromise(Identity next, String actual) {
        if (next.expected != null && !next.expected.equals(actual)) {
            workplace.raise(RecognitionEvents.UNEXPECTED);
            if (next.expected.equals("tls")) {
                workplace.raise(RecognitionEvents.NO_TLS);
            }
        }
    }

    private static void commit(Identity identity) {
        if (!identity.committed && identity.chosen != null) {
            identity.chosen.flows.increment();
        }
        identity.committed = true;
    }

    private void giveUp(Session session) {
        failures.increment();
        session.successor = null;
        session.stop();
        session.closeParser();
        session.identity.fail();
        session.recognised(Direction.TO_SERVER);
        session.recognised(Direction.TO_CLIENT);
    }

    private static @Nullable Direction firstData(Identity identity) {
        return identity.chosen == null ? null : identity.chosen.firstData;
    }
}
