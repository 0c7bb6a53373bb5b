package dev.weir.engine.detect.rule;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketOrigin;
import dev.weir.engine.session.Session;
import dev.weir.model.AddressSet;
import dev.weir.model.Condition;
import dev.weir.model.FlowTest;
import dev.weir.model.Header;
import dev.weir.model.PortSet;
import dev.weir.model.Rule;
import dev.weir.model.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests a rule's header and flow options. */
public final class HeaderTest {
    private final Header header;
    // The flow options are copied out, since every candidate is tested and most are not in the cache.
    private final Side side;
    private final FlowTest.State state;
    private final FlowTest.Fragments fragments;
    private final boolean anyEnds;
    private final boolean symmetric;
    private final String[] applications;
    private final boolean needsIp;

    HeaderTest(Rule rule, Catalog catalog) {
        header = rule.header();
        side = rule.flow().side();
        state = rule.flow().state();
        fragments = rule.flow().fragments();
        symmetric = header.sources().equals(header.destinations())
                && header.sourcePorts().equals(header.destinationPorts());
        anyEnds = symmetric && header.sources().isAny() && header.sourcePorts().isAny();
        List<String> names = new ArrayList<>(header.applications());
        for (Protocol protocol : catalog.protocols()) {
            if (answers(protocol, header.applications()) && !names.contains(protocol.name())) {
                names.add(protocol.name());
            }
        }
        applications = names.toArray(new String[0]);
        Arrays.setAll(applications, i -> applications[i].intern());
        needsIp = !seesEvents(rule);
    }

    /** Rules with equal keys have tests that always agree. */
    public static List<Object> key(Rule rule) {
        return List.of(rule.header(), rule.flow(), seesEvents(rule));
    }

    public static boolean seesEvents(Rule rule) {
        for (Condition condition : rule.conditions()) {
            if (condition instanceof Condition.Event) {
                return true;
            }
        }
        return false;
    }

    static boolean answers(Protocol protocol, List<String> ruleProtocols) {
        for (String name : ruleProtocols) {
            if (protocol.answersTo(name)) {
                return true;
            }
        }
        return false;
    }

    /** Tests all of the header and the flow options. */
    public boolean holds(Scene scene) {
        return allowsStanding(scene.packet) && allowsEnds(scene);
    }

    /** Tests what stays the same for all packets of a flow direction, once its protocol is known. */
    public boolean allowsEnds(Scene scene) {
        Packet packet = scene.packet;
        if (packet.ipVersion == 0) {
            return !needsIp;
        }
        boolean testPorts = true;
        if (applications.length > 0) {
            boolean named = scene.session != null && allowsApplication(scene.session.protocolName());
            boolean withPorts = header.applicationMatch() == Header.ApplicationMatch.WITH_PORTS;
            if (!named && (withPorts || isRecognisedBothWays(scene.session))) {
                return false;
            }
            testPorts = withPorts || !named;
        }
        return header.allowsTransport(packet.protocol)
                && header.ipVersion() != (packet.ipVersion == 4 ? Header.IpVersion.V6 : Header.IpVersion.V4)
                && (anyEnds || allowsAddresses(scene, testPorts));
    }

    /** One side's first bytes may look like several protocols, as {@code USER} does, and so rule none out. */
    private static boolean isRecognisedBothWays(@Nullable Session session) {
        return session != null
                && session.protocol() != null
                && session.protocolName(Direction.TO_SERVER).equals(session.protocolName(Direction.TO_CLIENT));
    }

    /** The names of the protocols that the rule is for; empty if it is for any. */
    public List<String> applications() {
        return List.of(applications);
    }

    /** Whether, in a packet that the header allows, the rule sees only the bodies of HTTP messages. */
    boolean seesOnlyBodies(Scene scene) {
        return header.applicationMatch() == Header.ApplicationMatch.BODIES_INSTEAD_OF_PORTS
                && !allowsAddresses(scene, true);
    }

    public boolean allowsApplication(String name) {
        for (String application : applications) {
            if (application.equals(name)) {
                return true;
            }
        }
        return applications.length == 0;
    }

    /** Whether a two-way rule fits the packet both as written and reversed, and so alerts twice. */
    public boolean holdsBothWays(Packet packet) {
        return header.orientation() == Header.Orientation.BOTH_WAYS
                && !symmetric
                && fits(packet, false, true)
                && fits(packet, true, true);
    }

    private boolean allowsAddresses(Scene scene, boolean testPorts) {
        return switch (header.orientation()) {
            case ONE_WAY -> fits(scene.packet, false, testPorts);
            case BOTH_WAYS -> fits(scene.packet, false, testPorts) || fits(scene.packet, true, testPorts);
            case TRANSACTION -> fits(scene.packet, scene.direction == Direction.TO_CLIENT, testPorts);
        };
    }

    private boolean fits(Packet packet, boolean reversed, boolean testPorts) {
        PortSet sourcePorts = reversed ? header.destinationPorts() : header.sourcePorts();
        PortSet destinationPorts = reversed ? header.sourcePorts() : header.destinationPorts();
        if (testPorts
                && !(allows(destinationPorts, packet, packet.destinationPort)
                        && allows(sourcePorts, packet, packet.sourcePort))) {
            return false;
        }
        boolean v6 = packet.ipVersion == 6;
        AddressSet sources = reversed ? header.destinations() : header.sources();
        AddressSet destinations = reversed ? header.sources() : header.destinations();
        return sources.contains(v6, packet.sourceHigh, packet.sourceLow)
                && destinations.contains(v6, packet.destinationHigh, packet.destinationLow);
    }

    public static boolean allows(PortSet ports, Packet packet, int port) {
        return ports.isAny() || (packet.hasPorts() && !packet.fragment && ports.contains(port));
    }

    private boolean allowsStanding(Packet packet) {
        boolean rightSide = side == Side.EITHER
                || packet.direction == (side == Side.TO_SERVER ? Direction.TO_SERVER : Direction.TO_CLIENT);
        boolean rightFragments = fragments == FlowTest.Fragments.ANY
                || (fragments == FlowTest.Fragments.REBUILT) == (packet.source == PacketOrigin.DEFRAG);
        return rightSide && rightFragments && allowsState(packet.established);
    }

    public boolean allowsState(boolean established) {
        return state != (established ? FlowTest.State.NOT_ESTABLISHED : FlowTest.State.ESTABLISHED);
    }
}
