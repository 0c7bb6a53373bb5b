package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.UdpExchange;
import java.util.List;
import org.junit.jupiter.api.Test;

class CostlyRegexTest {
    private static final String MATCH_PAST_THE_LIMIT = "k" + "a".repeat(14) + "! kaab";

    @Test
    void aFloodOfCostlySearchesBringsSuricatasLimitUntilOtherTrafficHasPaidForIt() throws Exception {
        Traffic traffic = new Traffic();
        UdpExchange exchange = traffic.udp(9).toServer(MATCH_PAST_THE_LIMIT);
        for (int i = 0; i < 500; i++) {
            exchange.toServer("k" + "a".repeat(60));
        }
        exchange.toServer(MATCH_PAST_THE_LIMIT).toServer("kaab");
        for (int i = 0; i < 1000; i++) {
            exchange.toServer("-".repeat(1400));
        }
        exchange.toServer(MATCH_PAST_THE_LIMIT);

        String rule = "alert udp any any -> any any (pcre:\"/k(a+)+\\1(?=b)/\"; sid:1;)";
        assertEquals(
                List.of("1@1", "1@503", "1@1504"),
                Detections.alerts(Detections.compile(Detections.parse(rule)), traffic, 1));
    }

    @Test
    void aCostlyRegexStillGivesItsPlaceToTheStepsThatNeedIt() throws Exception {
        Traffic traffic = new Traffic();
        String costly = "k" + "a".repeat(60) + "! ";
        traffic.udp(9).toServer(costly).toServer(costly + "ka-x").toServer(costly + "ka- x");

        String rules = """
                alert udp any any -> any any (pcre:"/k(a+)+-/"; sid:1;)
                alert udp any any -> any any (pcre:"/k(a+)+-/"; content:"x"; within:1; sid:2;)
                alert udp any any -> any any (pcre:!"/k(a+)+-/"; sid:3;)
                """;
        assertEquals(
                List.of("3@1", "1@2", "2@2", "1@3"),
                Detections.alerts(Detections.compile(Detections.parse(rules)), traffic, 1));
    }
}
