package dev.weir.engine.detect.index;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.packet.Packet;
import dev.weir.model.Header;
import dev.weir.model.PortSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Picks candidates among a lane's rules that have no trigger, by a packet's ports, flags, size and first bytes. Each
 * property has a row of bits for each value, filled at first use, and the rows are ANDed. Any thread may use it.
 */
public final class Sieve {
    private final int[] numbers;
    private final char[] portClasses = new char[PortSet.MAX_PORT + 1];
    private final Facet standing;
    private final Facet sourcePort;
    private final Facet destinationPort;
    private final Facet size;
    private final Facet flags;
    private final Facet[] pinned = new Facet[Facets.PINNED_BYTES];
    private final Lane.Transport transport;

    public Sieve(int[] numbers, IntFunction<CompiledRule> compiled, Lane.Transport transport) {
        this.numbers = numbers;
        this.transport = transport;
        List<CompiledRule> rules = new ArrayList<>();
        for (int number : numbers) {
            rules.add(compiled.apply(number));
        }
        int classes = classifyPorts(rules);
        standing = new Facet(rules, Facets.STANDINGS, Facets::standing);
        sourcePort = new Facet(rules, classes, rule -> Facets.port(rule.rule(), true));
        destinationPort = new Facet(rules, classes, rule -> Facets.port(rule.rule(), false));
        size = new Facet(rules, Facets.LARGE_SIZE + 1, rule -> Facets.field(rule.rule(), "dsize", Facets.LARGE_SIZE));
        String flagField = transport == Lane.Transport.TCP ? "tcp.flags" : "itype";
        flags = new Facet(rules, ByteSet.ALPHABET, rule -> Facets.field(rule.rule(), flagField, -1));
        Arrays.setAll(
                pinned, at -> new Facet(rules, Facets.MISSING_BYTE + 1, rule -> Facets.pinnedByte(rule.rule(), at)));
    }

    /** Gives the ports that no rule tells apart the same class, and returns the number of classes. */
    private int classifyPorts(List<CompiledRule> rules) {
        BitSet edges = new BitSet();
        for (CompiledRule rule : rules) {
            Header header = rule.rule().header();
            for (PortSet ports : List.of(header.sourcePorts(), header.destinationPorts())) {
                for (int range = 0; range < ports.rangeCount(); range++) {
                    edges.set(ports.first(range));
                    edges.set(ports.last(range) + 1);
                }
            }
        }
        edges.set(portClasses.length);
        int classes = 0;
        for (int first = 0; first < portClasses.length; first = edges.nextSetBit(first + 1)) {
            Arrays.fill(portClasses, first, edges.nextSetBit(first + 1), (char) classes++);
        }
        return classes;
    }

    /**
     * Adds the rules that could match the scene's packet.
     *
     * @param recognised whether the flow's protocol has just become known
     * @param payload the packet's own payload, or else a block of its stream that is due
     */
    public void collect(Scene scene, boolean recognised, ByteView payload, boolean isStream, Candidates into) {
        Packet packet = scene.packet;
        long[] byStanding = standing.allowing(standing(scene, recognised, isStream));
        long[] bySource = sourcePort.allowing(portClasses[packet.sourcePort], packet.sourcePort);
        long[] byDestination = destinationPort.allowing(portClasses[packet.destinationPort], packet.destinationPort);
        long[] bySize = size.allowing(Math.min(packet.payloadLength(), Facets.LARGE_SIZE));
        long[] byFlags = flags.allowing(transport == Lane.Transport.TCP ? packet.tcpFlags : packet.icmpType);
        for (int word = 0; word < byStanding.length; word++) {
            long bits = byStanding[word] & bySource[word] & byDestination[word] & bySize[word] & byFlags[word];
            for (int at = 0; bits != 0 && at < pinned.length; at++) {
                int value = at < payload.length() ? Bytes.u8(payload.data(), payload.from() + at) : Facets.MISSING_BYTE;
                bits &= pinned[at].allowing(value)[word];
            }
            for (; bits != 0; bits &= bits - 1) {
                into.add(numbers[word * Long.SIZE + Long.numberOfTrailingZeros(bits)]);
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
