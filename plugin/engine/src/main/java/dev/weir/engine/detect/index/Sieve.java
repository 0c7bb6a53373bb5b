package dev.weir.engine.detect.index;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.packet.Packet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Picks candidates among a lane's rules that have no trigger, by a packet's ports, flags, size, protocol and first
 * bytes. Each property has a row of bits for each value, filled at first use, and the rows are ANDed. It is for one
 * thread.
 */
public final class Sieve {
    private final int[] numbers;
    private final boolean tcp;
    private final PortClasses ports;
    private final Facet standing;
    private final Facet flags;
    private final Facet size;
    private final Facet sourcePort;
    private final Facet destinationPort;
    private final Facet application;
    private final Pins pins;
    private final long[] survivors;

    public Sieve(int[] numbers, IntFunction<CompiledRule> compiled, Lane.Transport transport) {
        this.numbers = numbers;
        this.tcp = transport == Lane.Transport.TCP;
        List<CompiledRule> rules = new ArrayList<>();
        for (int number : numbers) {
            rules.add(compiled.apply(number));
        }
        ports = new PortClasses(rules);
        standing = new Facet(rules, Facets.STANDINGS, Facets::standing);
        flags = new Facet(rules, ByteSet.ALPHABET, rule -> Facets.field(rule.rule(), tcp ? "tcp.flags" : "itype", -1));
        size = new Facet(rules, Facets.LARGE_SIZE + 1, rule -> Facets.field(rule.rule(), "dsize", Facets.LARGE_SIZE));
        sourcePort = new Facet(rules, ports.count(), rule -> Facets.port(rule.rule(), true));
        destinationPort = new Facet(rules, ports.count(), rule -> Facets.port(rule.rule(), false));
        application = new Facet(rules, Facets.APPLICATIONS, Facets::application);
        pins = new Pins(rules);
        survivors = new long[Facet.words(rules)];
    }

    /**
     * Adds the rules that could match the scene's packet.
     *
     * @param recognised whether the flow's protocol has just become known
     * @param payload the packet's own payload, or else a block of its stream that is due
     */
    public void collect(Scene scene, boolean recognised, ByteView payload, boolean isStream, Candidates into) {
        Packet packet = scene.packet;
        Arrays.fill(survivors, -1);
        if (standing.keep(standing(scene, recognised, isStream), survivors)
                && flags.keep(tcp ? packet.tcpFlags : packet.icmpType, survivors)
                && destinationPort.keep(ports.of(packet.destinationPort), packet.destinationPort, survivors)
                && sourcePort.keep(ports.of(packet.sourcePort), packet.sourcePort, survivors)
                && size.keep(Math.min(packet.payloadLength(), Facets.LARGE_SIZE), survivors)
                && application.keep(Facets.applicationOf(scene.session), survivors)) {
            addSurvivors(Pins.eightBytes(payload, 0), Pins.eightBytes(payload, Long.BYTES), into);
        }
    }

    private void addSurvivors(long firstBytes, long nextBytes, Candidates into) {
        for (int word = 0; word < survivors.length; word++) {
            for (long bits = survivors[word]; bits != 0; bits &= bits - 1) {
                int rule = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                if (pins.allow(rule, firstBytes, nextBytes)) {
                    into.add(numbers[rule]);
                }
            }
        }
    }

    private static int standing(Scene scene, boolean recognised, boolean isStream) {
        Packet packet = scene.packet;
        return (isStream ? Facets.STREAM : scene.hasPacketPayload() ? Facets.PAYLOAD : 0)
                | (packet.addedToStream ? Facets.ADDED_TO_STREAM : 0)
                | (packet.established ? Facets.ESTABLISHED : 0)
                | (packet.firstInDirection || scene.flow == null ? Facets.FIRST : 0)
                | (packet.hasEvents() || !scene.packetEvents.isEmpty() ? Facets.EVENTS : 0)
                | (recognised ? Facets.RECOGNISED : 0);
    }
}
