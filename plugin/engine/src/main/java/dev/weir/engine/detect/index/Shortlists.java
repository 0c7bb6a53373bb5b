package dev.weir.engine.detect.index;

import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.packet.Packet;
import java.util.Arrays;
import java.util.List;

/**
 * Narrows a sieve's rules by what all packets of a flow direction share: addresses, ports and protocol. A shortlist has
 * a bit for each rule. Flows keep theirs, and most of them get the same few arrays.
 */
final class Shortlists {
    private static final int SLOT_BITS = 10;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final PortClasses ports;
    private final AddressClasses addresses;
    private final Facet sourcePort;
    private final Facet destinationPort;
    private final Facet source;
    private final Facet destination;
    private final Facet application;
    private final long[] survivors;
    private final long[][] recent = new long[1 << SLOT_BITS][];

    Shortlists(List<CompiledRule> rules) {
        ports = new PortClasses(rules);
        addresses = new AddressClasses(rules);
        sourcePort = new Facet(rules, ports.count(), rule -> Facets.port(rule.rule(), true));
        destinationPort = new Facet(rules, ports.count(), rule -> Facets.port(rule.rule(), false));
        source = new Facet(
                rules, addresses.count(), rule -> addresses.test(rule.rule().header(), true));
        destination = new Facet(
                rules, addresses.count(), rule -> addresses.test(rule.rule().header(), false));
        application = new Facet(rules, Facets.APPLICATIONS, Facets::application);
        survivors = new long[Facet.words(rules)];
    }

    long[] of(Packet packet, String protocol) {
        Arrays.fill(survivors, -1);
        sourcePort.keep(ports.of(packet.sourcePort), packet.sourcePort, survivors);
        destinationPort.keep(ports.of(packet.destinationPort), packet.destinationPort, survivors);
        int kind = Facets.applicationKind(protocol);
        application.keep(kind, kind, survivors);
        // A rule for decoder events fits a packet with no IP header, whatever addresses it names.
        if (packet.ipVersion != 0) {
            kind = addresses.of(packet.ipVersion, packet.sourceLow);
            source.keep(kind, kind, survivors);
            kind = addresses.of(packet.ipVersion, packet.destinationLow);
            destination.keep(kind, kind, survivors);
        }
        return shared();
    }

    private long[] shared() {
        long hash = 0;
        for (long word : survivors) {
            hash = (Long.rotateLeft(hash, Integer.SIZE) ^ word) * GOLDEN_RATIO;
        }
        int slot = (int) (hash >>> Long.SIZE - SLOT_BITS);
        if (!Arrays.equals(recent[slot], survivors)) {
            recent[slot] = survivors.clone();
        }
        return recent[slot];
    }
}
