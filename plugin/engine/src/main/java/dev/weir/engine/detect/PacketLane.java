package dev.weir.engine.detect;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.index.Lane;
import dev.weir.engine.detect.index.Sieve;
import org.jspecify.annotations.Nullable;

/**
 * The rules for one transport and direction, loaded for one worker.
 *
 * @param payload the triggers that are sought in payloads and streams, if there are any
 */
record PacketLane(Sieve sieve, @Nullable Triggers payload) {
    static PacketLane load(Ruleset rules, Lane.Transport transport, Direction direction) {
        Lane lane = rules.index().lane(Lane.ofPackets(transport, direction));
        Sieve sieve = new Sieve(lane.untriggered(), rules::rule, transport);
        return new PacketLane(
                sieve,
                lane.sets().isEmpty() ? null : Triggers.load(rules, lane.sets().get(0)));
    }
}
