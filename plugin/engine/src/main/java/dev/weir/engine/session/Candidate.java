package dev.weir.engine.session;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A protocol that is turned on for one transport, on one worker. */
final class Candidate {
    final Protocol protocol;
    final String name;
    /** The frame that shows all of a stream, in the pieces in which it is parsed. */
    final String streamFrame;
    /** Null if the protocol is only recognised, not parsed. */
    final @Nullable ProtocolHandler handler;

    final Counter flows;
    final Counter transactions;
    final Counter errors;

    @Nullable
    Direction firstData;

    /** The protocol in whose flows this one's markers mean nothing, or empty. */
    String yieldsTo = "";

    /** Tried on any port once there is a reason to expect this protocol. */
    @Nullable
    Probe followUp;

    private Set<String> askedAbout = Set.of();
    private boolean streamFrameWanted;

    Candidate(Protocol protocol, @Nullable ProtocolHandler handler, String counterName, Counters counters) {
        this.protocol = protocol;
        this.name = protocol.name();
        this.streamFrame = protocol.streamFrame();
        this.handler = handler;
        flows = counters.counter("app_layer.flow." + counterName);
        transactions = counters.counter("app_layer.tx." + counterName);
        errors = counters.counter("app_layer.error." + counterName + ".parser");
    }

    /** Remembers its answer, since it is asked for every piece of every stream. */
    @SuppressWarnings("ReferenceEquality")
    boolean isStreamFrameIn(Set<String> wanted) {
        if (wanted != askedAbout) {
            askedAbout = wanted;
            streamFrameWanted = wanted.contains(streamFrame);
        }
        return streamFrameWanted;
    }
}
