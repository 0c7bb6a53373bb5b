package dev.weir.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.capture.Captures;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.decode.Decoder;
import dev.weir.engine.packet.Addresses;
import dev.weir.engine.packet.Checksums;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkTrafficTest {
    @TempDir
    Path folder;

    @Test
    void everyFrameFitsTheLinkAndPassesBetweenTheTestHostsWithSoundChecksums() throws IOException {
        Traffic traffic = new Traffic();
        traffic.tcp("198.51.100.1", 1024, "198.51.100.2", 80)
                .segmentSize(4000)
                .handshake()
                .toServer(new byte[4000]);
        traffic.udp("2001:db8::1", 1024, "2001:db8::2", 53).toServer("odd").toClient("answer");
        Path out = folder.resolve("out.pcap");
        long count = new LinkTraffic(traffic.write(folder.resolve("in.pcap"))).write(out, 8000);

        FrameBatch batch = new FrameBatch();
        try (PacketSource source = Captures.open(out, warning -> {})) {
            source.fill(batch);
        }
        assertEquals(count, batch.count());
        Set<String> hosts = new TreeSet<>();
        for (int i = 0; i < batch.count(); i++) {
            Packet packet = new Packet();
            int from = batch.offset(i);
            packet.setFrame(batch.data(), from, from + batch.length(i), batch.linkType(i), 0, 0, 0, batch.length(i));
            new Decoder(Settings.DEFAULTS, new Counters()).decode(packet, new Traffic.Collector());
            assertTrue(batch.length(i) <= 1514);
            assertTrue(Checksums.isIpv4HeaderValid(packet) && Checksums.isTransportValid(packet));
            hosts.add(Addresses.format(4, packet.sourceHigh, packet.sourceLow));
            hosts.add(Addresses.format(4, packet.destinationHigh, packet.destinationLow));
        }
        assertEquals(Set.of("10.1.0.255", "10.1.1.0", "10.2.0.254", Traffic.SERVER), hosts);
    }
}
