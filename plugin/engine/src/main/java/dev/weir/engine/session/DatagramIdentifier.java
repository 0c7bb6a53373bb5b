package dev.weir.engine.session;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;

/** Decides the protocol of a UDP flow. Each direction has one try, on its first datagram. */
final class DatagramIdentifier {
    private final Recognizer recognizer;
    private final Workplace workplace;
    private final Counter failures;

    DatagramIdentifier(Recognizer recognizer, Workplace workplace, Counters counters) {
        this.recognizer = recognizer;
        this.workplace = workplace;
        failures = counters.counter("app_layer.flow.failed_udp");
    }

    void identify(Session session, Packet packet) {
        Flow flow = session.flow();
        Identity identity = session.identity;
        Direction direction = flow.directionOf(packet);
        Identity.Side other = identity.side(direction.opposite());
        Identity.Side side = identity.side(direction);
        Attempt attempt =
                recognizer.recognise(identity, flow, direction, packet.data, packet.payloadFrom, packet.payloadTo);
        Candidate found = attempt.candidate;
        side.candidate = found == null ? other.candidate : found;
        side.failed = side.candidate == null;
        if (identity.chosen == null) {
            identity.chosen = found;
            identity.failed = found == null;
        } else if (found != null && found != identity.chosen) {
            workplace.raise(RecognitionEvents.MISMATCH);
        }
        if (!other.isDecided()) {
            (found == null ? failures : found.flows).increment();
        }
        if (found != null && attempt.reversed) {
            flow.flip(packet);
            identity.flip();
        }
        session.recognised(Direction.TO_SERVER);
        session.recognised(Direction.TO_CLIENT);
    }
}
