package dev.weir.engine.detect.index;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import dev.weir.integration.Detections;
import dev.weir.matcher.MatcherBackend;
import dev.weir.model.AddressRange;
import dev.weir.model.AddressSet;
import dev.weir.model.Rule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds triggers, zones, the sieve and the stream's state unit against running every rule on everything. */
class IndexSoundnessTest {
    private static final List<String> WORDS = List.of("ab", "Q", "7:", "rare", "RaRe", "uncommon", "long-marker/1");
    private static final String NO_CAP = "packet-alert-max=1000";

    @Property(seed = "4", tries = 80)
    void theIndexLosesNoAlert(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder();
        for (int sid = 1; sid <= 40; sid++) {
            text.append(randomRule(random)).append(" sid:").append(sid).append(";)\n");
        }
        List<Rule> rules = Detections.parse(text.toString());
        Traffic traffic = randomTraffic(random);
        Ruleset indexed = Detections.compile(rules);

        List<String> expected = Detections.alerts(withoutIndex(indexed.index(), rules), traffic, 1, NO_CAP);
        assertFalse(expected.isEmpty());
        assertEquals(expected, Detections.alerts(indexed, traffic, 1, NO_CAP), text::toString);
    }

    /** Makes each packet rule a candidate for every address, and each other rule for every transaction. */
    private static Ruleset withoutIndex(RuleIndex index, List<Rule> rules) {
        Map<String, Lane> lanes = new HashMap<>();
        Map<Integer, AddressSet> everywhere = new HashMap<>();
        index.lanes().forEach((name, lane) -> {
            IntStream triggered = lane.sets().stream().flatMapToInt(set -> Arrays.stream(set.rules().rules));
            int[] all = IntStream.concat(Arrays.stream(lane.untriggered()), triggered)
                    .toArray();
            if (name.contains("packets")) {
                Arrays.stream(all).forEach(rule -> everywhere.put(rule, AddressSet.of(List.of(AddressRange.ALL_V4))));
            } else {
                lanes.put(name, new Lane(all, List.of()));
            }
        });
        RuleIndex plain = new RuleIndex(
                index.sources(),
                IntStream.range(0, index.sources().length).toArray(),
                Zones.NO_EXAMPLE,
                lanes,
                AddressTable.of(everywhere),
                index.byDestination(),
                Map.of(),
                index.wanted(),
                List.of());
        return new Ruleset(
                plain,
                rules::get,
                List.of(),
                Catalog.standard(),
                MatcherBackend.named(MatcherBackend.CPU),
                Settings.DEFAULTS);
    }

    private static String randomRule(Random random) {
        String protocol = pick(random, "tcp", "tcp", "tcp-pkt", "udp", "ip", "http");
        StringBuilder rule = new StringBuilder("alert " + protocol + " " + randomEnd(random) + " any ");
        rule.append(pick(random, "->", "->", "->", "<>"))
                .append(' ')
                .append(randomEnd(random))
                .append(' ');
        rule.append(protocol.equals("ip") ? "any" : pick(random, "any", "any", "9000", "!9000", "1:100"));
        rule.append(" (").append(pick(random, "", "", "flow:established;", "flow:to_server;"));
        if (protocol.equals("http")) {
            rule.append(pick(random, " http.uri;", " http.request_body;"));
        } else if (protocol.equals("udp")) {
            rule.append(pick(random, "", " dsize:>30;"));
        }
        for (int step = random.nextInt(3); step >= 0; step--) {
            String word = WORDS.get(random.nextInt(WORDS.size()));
            if (random.nextInt(6) == 0) {
                rule.append(" pcre:\"/").append(word.replace("/", ".")).append(pick(random, "/", "+.?a/i", "|Q/"));
                rule.append("\";");
                continue;
            }
            int room = word.length() + pick(random, 0, 0, 3, 70);
            rule.append(" content:")
                    .append(pick(random, "", "", "", "!"))
                    .append('"')
                    .append(word)
                    .append("\";");
            rule.append(pick(random, "", " nocase;"));
            rule.append(pick(
                    random,
                    "",
                    " depth:" + room + ";",
                    " offset:2; depth:" + room + ";",
                    " distance:0;",
                    " within:" + room + ";",
                    " distance:2; within:" + room + ";"));
        }
        return rule.toString();
    }

    private static String randomEnd(Random random) {
        return pick(random, "any", "any", "10.0.0.0/8", "10.0.0.0/8", "!10.0.0.0/8", "[10.0.0.1,203.0.113.0/24]");
    }

    private static Traffic randomTraffic(Random random) {
        Traffic traffic = new Traffic();
        for (int flow = 0; flow < 3; flow++) {
            String client = pick(random, Traffic.CLIENT, Traffic.CLIENT, "10.0.0.2", "198.51.100.1");
            String server = pick(random, Traffic.SERVER, Traffic.SERVER, "10.9.9.9", "198.51.100.2");
            // This one has no handshake.
            traffic.tcp(client, 50_000 + flow, server, 9000)
                    .toServer(words(random, 6))
                    .toClient(words(random, 6));
            TcpConversation raw = traffic.tcp(client, 40_000 + flow, server, pick(random, 9000, 50))
                    .segmentSize(pick(random, 7, 200, 1400))
                    .handshake();
            for (int turn = 0; turn < 4; turn++) {
                raw.toServer(words(random, pick(random, 3, 300))).toClient(words(random, 5));
                if (random.nextInt(5) == 0) {
                    raw.lose(Direction.TO_SERVER, 10);
                }
            }
            raw.close();
            traffic.udp(client, 40_000, server, pick(random, 9000, 50))
                    .toServer(words(random, 6))
                    .toClient(words(random, 6));
        }
        String body = words(random, 8);
        traffic.tcp(80)
                .segmentSize(pick(random, 9, 1400))
                .handshake()
                .toServer("POST /" + words(random, 4) + " HTTP/1.1\r\nContent-Length: " + body.length() + "\r\n\r\n"
                        + body)
                .close();
        return traffic;
    }

    private static String words(Random random, int count) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(random.nextInt(count / 3 + 2) < 3 ? WORDS.get(random.nextInt(WORDS.size())) : "..");
        }
        return text.toString();
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... options) {
        return options[random.nextInt(options.length)];
    }
}
