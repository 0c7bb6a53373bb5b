package dev.weir.engine.protocol.dns;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.damaged;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.number;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DnsTest {
    private static final String QUESTION = "\3www\7example\0" + hex("0001 0001");
    private static final String QUERY = hex("0007 0100 0001 0000 0000 0000") + QUESTION;
    private static final String RESPONSE = hex("0007 8183 0001 0003 0001 0001")
            + QUESTION
            + record(5, "\3cdn" + hex("c010"))
            + record(1, hex("c0000201"))
            + record(16, "\1a\1b")
            + record(6, "\2ns" + hex("c010 c010") + number(4, 9).repeat(5))
            + record(41, hex("000a 0002 beef"));

    private static String record(int type, String data) {
        return hex("c00c") + number(2, type) + hex("0001 0000003c") + sized(2, data);
    }

    private static Dissection overUdp(String query, String response) {
        Traffic traffic = new Traffic();
        traffic.udp(53).toServer(query).toClient(response);
        return new Dissection().run(traffic);
    }

    @Test
    void rulesSeeNamesUnpackedAndCodes() {
        Dissection dns = overUdp(QUERY, RESPONSE);
        assertEquals(List.of("www.example"), dns.texts(0, TO_SERVER, "dns.query"));
        assertEquals(3, dns.texts(1, TO_CLIENT, "dns.answers.rrname").size());
        assertEquals(
                List.of("cdn.example", "ns.example"),
                dns.texts(1, TO_CLIENT, "dns.response.rrname").subList(6, 8));
        assertEquals(3, dns.number(1, TO_CLIENT, "dns.rcode"));
        assertEquals(1, dns.number(0, TO_SERVER, "dns.rrtype"));
        assertEquals(5, dns.number(1, TO_CLIENT, "dns.rrtype"));
    }

    @Test
    void aResponsesRecordHasEverySection() {
        String log = overUdp(QUERY, RESPONSE).log(1, Map.of());
        assertTrue(log.startsWith("dns{version=3 type=response tx_id=1 id=7 flags=8183 qr=true rd=true ra=true"), log);
        assertTrue(log.contains("grouped{CNAME[cdn.example] A[192.0.2.1] TXT[a b]}"), log);
        assertTrue(log.contains("soa{mname=ns.example rname=example serial=9"), log);
        assertTrue(log.contains("opt[{code=10 data=beef}]"), log);
    }

    @Test
    void theLogsOptionsChooseVersionAndMessages() {
        Dissection dns = overUdp(QUERY, RESPONSE);
        assertEquals(
                "dns{version=2 type=query id=7 rrname=www.example rrtype=A tx_id=0 opcode=0}",
                dns.log(0, Map.of("version", "2")));
        assertEquals("", dns.log(0, Map.of("requests", "no")));
        assertEquals("", dns.log(1, Map.of("types.0", "mx")));
    }

    @Test
    void oddMessagesRaiseEvents() {
        String reserved = hex("0007 7840 0001 0000 0000 0001") + QUESTION + "\1";
        Traffic traffic = new Traffic();
        traffic.udp(53).toServer(reserved).toClient(RESPONSE).toClient(QUERY);
        Dissection dns = new Dissection().run(traffic);
        assertEquals(
                List.of("invalid_additionals", "z_flag_set", "invalid_opcode"),
                dns.transaction(0).events());
        assertEquals(List.of("not_response"), dns.transaction(2).events());
    }

    @Test
    void aNameThatPointsAtItsOwnStartIsCutOff() {
        Dissection dns = overUdp(hex("0007 0100 0001 0000 0000 0000") + "\1a" + hex("c00c 0001 0001"), RESPONSE);
        assertEquals(
                List.of("name_too_long", "too_many_labels"), dns.transaction(0).events());
        assertTrue(dns.texts(0, TO_SERVER, "dns.query").get(0).startsWith("a.a.a"));
    }

    @Test
    void aQuestionForTheRootHasNoQueryName() {
        Dissection dns = overUdp(hex("0007 0100 0001 0000 0000 0000 00 0002 0001"), RESPONSE);
        assertEquals(List.of(), dns.texts(0, TO_SERVER, "dns.query"));
    }

    @Test
    void multicastResponsesTravelToTheGroup() {
        Traffic traffic = new Traffic();
        traffic.udp(5353).toServer(RESPONSE);
        Dissection mdns = new Dissection().run(traffic);
        assertEquals(8, mdns.texts(0, TO_SERVER, "mdns.response.rrname").size());
        assertTrue(mdns.log(0, Map.of()).contains("{rrname=www.example txt[a b]}"));
    }

    @Property(tries = 30, seed = "1")
    void aStreamGivesTheSameMessagesHoweverItIsCut(@ForAll @IntRange(min = 1, max = 90) int segmentSize) {
        Traffic traffic = new Traffic();
        traffic.tcp(53)
                .handshake()
                .segmentSize(segmentSize)
                .toServer(sized(2, QUERY))
                .toClient(sized(2, RESPONSE).repeat(2));
        Dissection dns = new Dissection().run(traffic);
        assertEquals(3, dns.session().transactionCount());
        assertEquals(overUdp(QUERY, RESPONSE).log(1, Map.of()), dns.log(1, Map.of()));
    }

    @Property(tries = 200, seed = "1")
    void aDamagedResponseIsRefusedOrCanBeReadWhole(@ForAll long seed) {
        Dissection dns = overUdp(QUERY, damaged(RESPONSE, 2, seed));
        assertEquals(0, dns.count("app_layer.error.internal"));
        if (dns.session().transactionCount() == 2) {
            dns.texts(1, TO_CLIENT, "dns.response.rrname");
            assertTrue(dns.log(1, Map.of()).endsWith("}"));
        }
    }
}
