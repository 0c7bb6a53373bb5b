package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules on what the decoder and the TCP tracker know, from rule text to alert. */
class TrafficRulesTest {
    @Test
    void theRpcKeywordTestsACallOnAnyPort(@TempDir Path folder) throws IOException {
        Traffic traffic = new Traffic();
        traffic.udp(999).toServer(Wire.hex("00000009 00000000 00000002 000186a0 00000004 00000003"));
        Workbench bench = new Workbench(folder);
        bench.replay("""
                alert udp any any -> any any (rpc:100000,*,3; sid:1;)
                alert udp any any -> any any (rpc:100000,3; sid:2;)
                """, traffic);
        assertEquals(
                List.of(1),
                bench.records("alert").stream()
                        .map(alert -> alert.at("/alert/signature_id").asInt())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tcp.session:setup                | 1 2 3
            tcp.session:setup,closing        | 1 2 3 7 8
            stream-event:est_syn_resend      | 6
            decode-event:tcp.pkt_too_small   | 10
            dsize:3; stream_size:client,=,4  | 4
            """)
    void alertsOnTheRightPackets(String options, String packets, @TempDir Path folder) throws IOException {
        Traffic traffic = new Traffic();
        traffic.tcp(80)
                .handshake()
                .toServer("ask")
                .segment(Direction.TO_SERVER, TcpFlags.SYN, -1, new byte[0])
                .close();
        traffic.addIp(Traffic.CLIENT, Traffic.SERVER, IpProtocol.TCP, new byte[3]);
        Workbench bench = new Workbench(folder);
        bench.replay("alert tcp any any -> any any (" + options + "; sid:1;)\n", traffic);
        assertEquals(
                packets,
                bench.records("alert").stream()
                        .map(alert -> alert.path("pcap_cnt").asText())
                        .collect(Collectors.joining(" ")));
    }
}
