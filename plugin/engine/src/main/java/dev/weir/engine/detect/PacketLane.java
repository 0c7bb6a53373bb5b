package dev.weir.engine.detect;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.index.Lane;
import dev.weir.engine.detect.index.Sieve;
import dev.weir.engine.detect.index.TriggerSet;
import dev.weir.engine.detect.index.Zones;
import dev.weir.engine.packet.Packet;
import org.jspecify.annotations.Nullable;

/** The rules for one transport and direction, loaded for one worker. */
final class PacketLane {
    private static final int[] NO_RULES = {};
    private static final int RECENT_OUTLOOKS = 512;

    final Sieve sieve;

    private final Ruleset rules;
    private final Zones zones;
    private final @Nullable Outlook[] recent = new Outlook[RECENT_OUTLOOKS];
    private final @Nullable TriggerSet[] sets = new TriggerSet[Zones.COUNT];
    private final @Nullable Triggers[] loaded = new Triggers[Zones.COUNT];

    PacketLane(Ruleset rules, Lane.Transport transport, Direction direction) {
        Lane lane = rules.index().lane(Lane.ofPackets(transport, direction));
        this.rules = rules;
        sieve = new Sieve(lane.untriggered(), rules::rule, transport);
        zones = Zones.of(
                rules.index().zoneExample(), number -> rules.rule(number).rule());
        for (TriggerSet set : lane.sets()) {
            sets[set.zone()] = set;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    Outlook outlook(Packet packet, String protocol) {
        long[] shortlist = sieve.shortlist(packet, protocol);
        Triggers triggers = payloadTriggers(packet);
        int[] listed = listed(packet);
        int slot = (System.identityHashCode(shortlist) + protocol.hashCode() + System.identityHashCode(triggers))
                & RECENT_OUTLOOKS - 1;
        Outlook known = recent[slot];
        if (known == null
                || known.shortlist != shortlist
                || known.triggers != triggers
                || known.listed != listed
                || known.protocol != protocol) {
            known = new Outlook(this, protocol, shortlist, triggers, listed);
            recent[slot] = known;
        }
        return known;
    }

    private int[] listed(Packet packet) {
        if (packet.ipVersion != 4) {
            return NO_RULES;
        }
        int[] bySource = rules.index().bySource().addRules(packet.sourceLow, NO_RULES);
        return rules.index().byDestination().addRules(packet.destinationLow, bySource);
    }

    /** The triggers that are sought in the payloads and streams between a packet's ends, if there are any. */
    @Nullable
    Triggers payloadTriggers(Packet packet) {
        int zone = zones.of(packet);
        TriggerSet set = sets[zone];
        if (set != null && loaded[zone] == null) {
            loaded[zone] = Triggers.load(rules, set);
        }
        return loaded[zone];
    }
}
