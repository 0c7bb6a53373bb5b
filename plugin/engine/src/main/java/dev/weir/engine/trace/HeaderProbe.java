package dev.weir.engine.trace;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.HeaderTest;
import dev.weir.engine.detect.rule.Plan;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketOrigin;
import dev.weir.model.FlowTest;
import dev.weir.model.Header;
import dev.weir.model.Side;
import java.util.EnumSet;
import java.util.Set;

/** Names the aspects that a packet fails, once the engine's own test of the header has turned it down. */
final class HeaderProbe {
    private final Header header;
    private final FlowTest flow;
    private final HeaderTest test;
    private final Set<Aspect> failed = EnumSet.noneOf(Aspect.class);
    private boolean reversed;

    HeaderProbe(CompiledRule compiled) {
        header = compiled.rule().header();
        flow = compiled.rule().flow();
        test = compiled.header();
    }

    /** Tries a packet, and returns how far it is from passing. */
    int test(Scene scene) {
        Packet packet = scene.packet;
        failed.clear();
        reversed = false;
        if (!test.holds(scene)) {
            testEnds(scene);
            testStanding(packet);
        }
        require(Aspect.FIRST_PACKET, !header.oncePerFlow() || scene.flow == null || packet.firstInDirection);
        int distance = 0;
        for (Aspect aspect : failed) {
            distance += aspect.distance;
        }
        return distance;
    }

    Set<Aspect> failed() {
        return failed;
    }

    /** Whether the packet's source was held against the rule's destination. */
    boolean isReversed() {
        return reversed;
    }

    boolean allowsApplication(String name) {
        return test.allowsApplication(name);
    }

    private void testEnds(Scene scene) {
        Packet packet = scene.packet;
        boolean known = scene.session != null && scene.session.protocol() != null;
        boolean either = header.applicationMatch() != Header.ApplicationMatch.WITH_PORTS
                && !header.applications().isEmpty();
        boolean rightVersion =
                header.ipVersion() != (packet.ipVersion == 4 ? Header.IpVersion.V6 : Header.IpVersion.V4);
        require(Aspect.TRANSPORT, packet.ipVersion != 0 && rightVersion && header.allowsTransport(packet.protocol));
        require(Aspect.APPLICATION, (either && !known) || allowsApplication(FlowStory.applicationOf(scene.session)));
        reversed = switch (header.orientation()) {
            case ONE_WAY -> false;
            case TRANSACTION -> scene.direction == Direction.TO_CLIENT;
            case BOTH_WAYS ->
                misfits(packet, true).size() < misfits(packet, false).size();
        };
        failed.addAll(misfits(packet, reversed));
        if (either && known) {
            failed.remove(Aspect.SOURCE_PORT);
            failed.remove(Aspect.DESTINATION_PORT);
        }
    }

    private Set<Aspect> misfits(Packet packet, boolean swap) {
        Endpoints ends = packet;
        if (swap) {
            ends = new Endpoints();
            ends.copyEndpoints(packet);
            ends.swapEndpoints();
        }
        Set<Aspect> misfits = EnumSet.noneOf(Aspect.class);
        if (!header.sources().contains(ends.ipVersion == 6, ends.sourceHigh, ends.sourceLow)) {
            misfits.add(Aspect.SOURCE);
        }
        if (!header.destinations().contains(ends.ipVersion == 6, ends.destinationHigh, ends.destinationLow)) {
            misfits.add(Aspect.DESTINATION);
        }
        if (!HeaderTest.allows(header.sourcePorts(), packet, ends.sourcePort)) {
            misfits.add(Aspect.SOURCE_PORT);
        }
        if (!HeaderTest.allows(header.destinationPorts(), packet, ends.destinationPort)) {
            misfits.add(Aspect.DESTINATION_PORT);
        }
        return misfits;
    }

    private void testStanding(Packet packet) {
        boolean rebuilt = packet.source == PacketOrigin.DEFRAG;
        require(
                Aspect.SIDE,
                packet.direction == null ? flow.side() == Side.EITHER : Plan.allows(flow.side(), packet.direction));
        require(Aspect.STATE, test.allowsState(packet.established));
        require(
                Aspect.FRAGMENTS,
                flow.fragments() != (rebuilt ? FlowTest.Fragments.NOT_REBUILT : FlowTest.Fragments.REBUILT));
    }

    private void require(Aspect aspect, boolean holds) {
        if (!holds) {
            failed.add(aspect);
        }
    }
}
