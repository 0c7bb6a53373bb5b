package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EveTest {
    private static final String REQUEST =
            "GET /a HTTP/1.1\r\nHost: h\r\nX-Forwarded-For: 192.0.2.9, [2001:db8::1]:80\r\n\r\n";
    private static final String RESPONSE = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";
    private static final String URI_RULE = "alert http any any -> any any (http.uri; content:\"/a\"; sid:1;)";
    private static final String UDP_RULE = "alert udp any any -> any any (content:\"hit\"; sid:1;)";

    private final Workbench bench;
    private final Traffic traffic = new Traffic();

    EveTest(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    @Test
    void anAlertHasItsMembersInSuricatasOrder() throws IOException {
        exchange();
        replay(
                "alert http any any -> any any (msg:\"m\"; http.uri; content:\"/a\"; flowbits:set,seen; target:src_ip;"
                        + " flowbits:set,traffic/id/web; reference:url,example.com; metadata:b 1, a 2, b 3; sid:1;)",
                "community-id: yes, ethernet: yes, pcap-file: yes, types: [alert: {payload: yes, packet: yes,"
                        + " payload-printable: yes, verdict: yes, metadata: {rule: {raw: yes, reference: yes}}}]");
        JsonNode record = only("alert");
        assertEquals(
                "timestamp flow_id pcap_cnt event_type src_ip src_port dest_ip dest_port proto ip_v pkt_src traffic"
                        + " metadata ether community_id tx_id alert ts_progress tc_progress http app_proto direction flow"
                        + " payload payload_printable stream packet packet_info verdict pcap_filename",
                members(record));
        assertEquals(
                "action gid signature_id rev signature category severity source target references metadata rule",
                members(record.get("alert")));
        assertEquals(
                "{\"a\":[\"2\"],\"b\":[\"3\",\"1\"]}",
                record.at("/alert/metadata").toString());
        assertEquals(Traffic.CLIENT, record.at("/alert/target/ip").asText());
        assertEquals("{\"flowbits\":[\"seen\"]}", record.get("metadata").toString());
        assertEquals(REQUEST, record.get("payload_printable").asText());
    }

    @Test
    void metadataCanBeTurnedOff() throws IOException {
        exchange();
        replay(URI_RULE, "types: [alert: {metadata: no}]");
        assertTrue(members(only("alert")).endsWith("alert app_proto direction"));
    }

    @Test
    void theCommunityIdIsThatOfItsSpecification() throws IOException {
        traffic.tcp("128.232.110.120", 34_855, "66.35.250.204", 80).handshake();
        replay(UDP_RULE, "community-id: yes, types: [flow]");
        assertEquals(
                "1:LQU9qZlK+B5F3KDmev6m5PMibrg=",
                only("flow").get("community_id").asText());
    }

    @Test
    void theClientBehindAProxyIsAddedOrPutInItsPlace() throws IOException {
        exchange();
        replay(URI_RULE, "xff: {enabled: yes}, types: [alert]");
        assertEquals("2001:db8::1", only("alert").at("/alert/xff").asText());
        replay(URI_RULE, "append: no, xff: {enabled: yes, mode: overwrite, deployment: forward}, types: [alert, http]");
        assertEquals("192.0.2.9", only("alert").get("src_ip").asText());
        assertEquals("192.0.2.9", only("http").get("src_ip").asText());
    }

    @Test
    void aStreamsPayloadShowsItsGaps() throws IOException {
        traffic.tcp(9)
                .handshake()
                .toServer("one")
                .lose(Direction.TO_SERVER, 5)
                .toServer("two")
                .close();
        replay(
                "alert tcp-stream any any -> any any (content:\"two\"; sid:1;)",
                "types: [alert: {payload-printable: yes}]");
        assertEquals(
                "one[5 bytes missing]two",
                only("alert").get("payload_printable").asText());
    }

    @Test
    void anAlertInsideATunnelNamesItsEnds() throws IOException {
        byte[] inner = Frames.ip("10.0.0.5", "10.0.0.6", IpProtocol.UDP, Frames.udp(1, 2, Bytes.ascii("hit")));
        traffic.addIp("192.0.2.1", "192.0.2.2", IpProtocol.GRE, Frames.join(Frames.shorts(0, 0x0800), inner));
        replay(UDP_RULE, "types: [alert]");
        assertEquals("gre tunnel", only("alert").get("pkt_src").asText());
        assertEquals("192.0.2.1", only("alert").at("/tunnel/src_ip").asText());
        assertEquals("GRE", only("alert").at("/tunnel/proto").asText());
    }

    @Test
    void taggedPacketsFollowTheirAlert() throws IOException {
        traffic.udp(9).toServer("hit").toClient("a").toServer("b").toClient("c").toServer("d");
        replay(UDP_RULE.replace("sid", "tag:session,2,packets; sid"), "types: [alert: {tagged-packets: yes}]");
        List<Integer> tagged = bench.records("packet").stream()
                .map(record -> record.get("pcap_cnt").asInt())
                .toList();
        assertTrue(tagged.contains(2) && !tagged.contains(5), tagged.toString());
    }

    @Test
    void aFlowEndsWithItsProtocolFileAndFlowRecords() throws IOException {
        exchange();
        replay(URI_RULE, "types: [http, files, flow, netflow, stats]");
        assertEquals("/a", only("http").at("/http/url").asText());
        assertEquals(Traffic.SERVER, only("fileinfo").get("src_ip").asText());
        assertEquals(2, only("fileinfo").at("/fileinfo/size").asInt());
        JsonNode flow = only("flow").get("flow");
        assertEquals(
                "closed shutdown true 1",
                String.join(
                        " ",
                        List.of("state", "reason", "alerted", "tx_cnt").stream()
                                .map(name -> flow.get(name).asText())
                                .toList()));
        int packets = traffic.frames().size();
        assertEquals(
                packets,
                bench.records("netflow").stream()
                        .mapToInt(half -> half.at("/netflow/pkts").asInt())
                        .sum());
        assertEquals(packets, only("stats").at("/stats/decoder/pkts").asInt());
        assertEquals(1, only("stats").at("/stats/detect/alert").asInt());
    }

    @Test
    void aRequestThatIsNeverAnsweredIsLoggedWhenItsFlowEnds() throws IOException {
        traffic.tcp(80).handshake().unacknowledged(Direction.TO_SERVER, REQUEST);
        replay(URI_RULE, "types: [alert, http]");
        assertEquals("stream (flow timeout)", only("alert").get("pkt_src").asText());
        assertFalse(only("http").has("pcap_cnt"));
    }

    @Test
    void aPseudoPacketIsShownAsSoundHeaders() throws IOException {
        traffic.tcp(Traffic.CLIENT, 1234, Traffic.SERVER, 80).handshake().unacknowledged(Direction.TO_SERVER, REQUEST);
        replay(URI_RULE, "types: [alert: {packet: yes}]");
        byte[] shown = only("alert").get("packet").binaryValue();
        byte[] segment = Arrays.copyOfRange(shown, 20, 40);
        Arrays.fill(segment, 16, 18, (byte) 0);
        byte[] rebuilt = Frames.ip(Traffic.CLIENT, Traffic.SERVER, IpProtocol.TCP, segment);
        assertArrayEquals(Arrays.copyOfRange(rebuilt, 12, 40), Arrays.copyOfRange(shown, 12, 40));
        assertEquals(0, Frames.checksum(Arrays.copyOf(shown, 20)));
        assertEquals(1234, Bytes.u16(segment, 0));
    }

    @Test
    void whatARegexCapturedIsShownWhereItsRuleAsked() throws IOException {
        traffic.udp(9).toServer("a=1 b=2 c=3");
        replay(
                "alert udp any any -> any any (pcre:\"/a=(.) b=(.) c=(.)/,flow:a,pkt:b,alert:c\"; sid:1;)",
                "types: [alert]");
        assertEquals("1", only("alert").at("/metadata/flowvars/0/a").asText());
        assertEquals("2", only("alert").at("/metadata/pktvars/0/b").asText());
        assertEquals("3", only("alert").at("/alert/context/c").asText());
    }

    @Test
    void anAnomalyIsLoggedOnce() throws IOException {
        traffic.tcp(80)
                .handshake()
                .toServer("GET / HTTP/1.1\r\n\r\n")
                .toClient(RESPONSE)
                .close();
        replay(URI_RULE, "types: [anomaly]");
        assertEquals("MISSING_HOST_HEADER", only("anomaly").at("/anomaly/event").asText());
    }

    @Test
    void twoLogsEachGetTheirRecords() throws IOException {
        exchange();
        String yaml = bench.write(
                "two.yaml",
                "outputs:\n- eve-log: {enabled: yes, types: [files]}\n"
                        + "- eve-log: {enabled: yes, filename: second.json, types: [files]}\n");
        bench.replay(URI_RULE, traffic, "-c", yaml);
        assertEquals(only("fileinfo") + "\n", bench.read("logs/second.json"));
    }

    @Test
    void aRulesMessageStaysTextInEveryLog() throws IOException {
        traffic.udp(9).toServer("hit");
        replay(UDP_RULE.replace("alert", "drop").replace("sid", "msg:\"a\033[2J\\\"b\"; sid"), "types: [alert]");
        assertEquals("a\033[2J\"b", only("alert").at("/alert/signature").asText());
        assertTrue(bench.read("logs/fast.log")
                .contains("  [wDrop] [**] [1:1:0] a\\x1b[2J\"b [**] [Classification: (null)]"));
    }

    private void exchange() {
        traffic.tcp(80).handshake().toServer(REQUEST).toClient(RESPONSE).close();
    }

    private void replay(String rules, String eveOptions) throws IOException {
        Workbench.Outcome outcome = bench.replay(rules, traffic, "-c", bench.eveConfiguration(eveOptions));
        assertEquals(0, outcome.status(), outcome.err());
    }

    private JsonNode only(String type) throws IOException {
        List<JsonNode> records = bench.records(type);
        assertEquals(1, records.size(), records.toString());
        return records.get(0);
    }

    private static String members(JsonNode object) {
        return String.join(" ", ImmutableList.copyOf(object.fieldNames()));
    }
}
