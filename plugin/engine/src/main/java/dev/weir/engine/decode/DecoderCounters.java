package dev.weir.engine.decode;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import java.util.EnumMap;
import java.util.Map;

/** The decoder's statistics. */
final class DecoderCounters {
    private final Counters all;
    private final Map<PacketEvent, Counter> events = new EnumMap<>(PacketEvent.class);
    private final Counter frames;
    private final Counter bytes;
    private final Counter ethernet;
    private final Counter vlan;
    private final Counter arp;
    private final Counter ipv4;
    private final Counter ipv6;
    private final Counter tcp;
    private final Counter udp;
    private final Counter icmpV4;
    private final Counter icmpV6;
    private final Counter sctp;
    private final Counter esp;
    private final Counter gre;
    private final Counter invalid;
    private final Counter snapped;

    DecoderCounters(Counters counters) {
        all = counters;
        frames = counters.counter("decoder.pkts");
        bytes = counters.counter("decoder.bytes");
        ethernet = counters.counter("decoder.ethernet");
        vlan = counters.counter("decoder.vlan");
        arp = counters.counter("decoder.arp");
        ipv4 = counters.counter("decoder.ipv4");
        ipv6 = counters.counter("decoder.ipv6");
        tcp = counters.counter("decoder.tcp");
        udp = counters.counter("decoder.udp");
        icmpV4 = counters.counter("decoder.icmpv4");
        icmpV6 = counters.counter("decoder.icmpv6");
        sctp = counters.counter("decoder.sctp");
        esp = counters.counter("decoder.esp");
        gre = counters.counter("decoder.gre");
        invalid = counters.loss("decoder.invalid", "packets had malformed headers; decode-event rules say which");
        snapped = counters.loss("decoder.invalid", "packets were cut short by the capture; raise its snap length");
    }

    void countFrame(Packet frame) {
        frames.increment();
        bytes.add(frame.frameLength());
    }

    void countLayers(Packet packet) {
        ethernet.add(packet.ethernetAt == Packet.ABSENT ? 0 : 1);
        vlan.add(packet.vlanCount == 0 ? 0 : 1);
        if (packet.ipVersion != 0) {
            (packet.ipVersion == 4 ? ipv4 : ipv6).increment();
        } else if (packet.arpAt != Packet.ABSENT) {
            arp.increment();
        }
        if (packet.transportAt != Packet.ABSENT) {
            transport(packet.protocol).increment();
        }
        if (packet.hasEvents()) {
            countEvents(packet);
        }
    }

    private Counter transport(int protocol) {
        return switch (protocol) {
            case IpProtocol.TCP -> tcp;
            case IpProtocol.UDP -> udp;
            case IpProtocol.ICMP -> icmpV4;
            case IpProtocol.ICMPV6 -> icmpV6;
            case IpProtocol.SCTP -> sctp;
            case IpProtocol.ESP -> esp;
            default -> gre;
        };
    }

    private void countEvents(Packet packet) {
        if (packet.invalid) {
            (packet.wireLength > packet.frameLength() ? snapped : invalid).increment();
        }
        for (PacketEvent event : packet.events()) {
            Counter counter = events.get(event);
            if (counter == null) {
                counter = all.counter(event.fullName().replace("decoder.", "decoder.event."));
                events.put(event, counter);
            }
            counter.increment();
        }
    }
}
