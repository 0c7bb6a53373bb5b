package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Traffic;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String HOSTILE = "</script><img src=x onerror=\"window.owned=1\">";
    private static final String ALERT =
            "{\"timestamp\":\"%s\",\"event_type\":\"alert\",\"src_ip\":\"10.0.0.%d\",\"src_port\":%d,"
                    + "\"dest_ip\":\"192.0.2.1\",\"dest_port\":80,\"proto\":\"TCP\",\"payload\":\"%s\","
                    + "\"alert\":{\"signature_id\":%d,\"signature\":\"Rule %s\",\"severity\":%d}}\n";

    private static Workbench bench;
    private static @Nullable Browser browser;
    private static int pages;
    private Path page = Path.of("");

    @BeforeAll
    static void startBrowser(@TempDir Path folder) throws Exception {
        bench = new Workbench(folder);
        browser = new Browser(folder.resolve("profile"));
    }

    @AfterAll
    static void stopBrowser() throws InterruptedException {
        if (browser != null) {
            browser.quit();
        }
    }

    @AfterEach
    void thePageFetchedNothingAndMetNoError() {
        assertEquals(List.of(page.toUri().toString()), browser().requests);
        assertEquals(List.of(), browser().errors);
    }

    private static Browser browser() {
        return Objects.requireNonNull(browser);
    }

    private void open(String log) throws Exception {
        page = bench.folder().resolve("report" + pages++ + ".html");
        Workbench.Outcome outcome = Workbench.run(List.of("report", bench.path(log), "-o", page.toString()));
        assertEquals(0, outcome.status(), outcome.err());
        browser().open(page);
        browser().await("document.getElementById('summary')?.textContent.startsWith('Loading') === false");
    }

    private static String text(String selector) throws Exception {
        return browser().evaluate("document.querySelector('" + selector + "').textContent");
    }

    private static void click(String selector) throws Exception {
        browser().evaluate("document.querySelector('" + selector + "').click()");
    }

    private static void filter(String words, String summary) throws Exception {
        String before = text("#summary");
        browser().evaluate("filter.value = '" + words + "'; filter.dispatchEvent(new Event('input'))");
        browser().await("summary.textContent !== '" + before + "'");
        assertEquals(summary, text("#summary"));
    }

    @Test
    void markupAndEscapesFromARealRunStayText() throws Exception {
        Traffic traffic = new Traffic();
        traffic.udp(9).toServer("\033[2J" + HOSTILE);
        String rule = "alert udp any any -> any any (msg:\"\033[1m" + HOSTILE.replace("\"", "\\\"") + "\"; sid:1;)";
        bench.replay(rule, traffic, "-c", bench.eveConfiguration("types: [alert: {payload: yes}]"));
        open("logs/eve.json");
        click("#rows tr");
        browser().await("detail.open");

        assertEquals("\\x1b[1m" + HOSTILE, text("td.message"));
        assertEquals("\\x1b[1m" + HOSTILE, text("#detail-message"));
        assertEquals(".[2J" + HOSTILE, text("#detail-text"));
        assertTrue(text("#detail-hex").startsWith("0000  1b 5b 32 4a 3c 2f 73"));
        assertEquals("0 undefined", browser().evaluate("document.images.length + ' ' + window.owned"));
    }

    @Test
    void filtersZoomsAndPagesThroughManyAlerts() throws Exception {
        try (Writer log = Files.newBufferedWriter(bench.folder().resolve("many.json"))) {
            for (int i = 0; i < 30_000; i++) {
                Instant time = Instant.ofEpochSecond(1_700_000_000 + i / 250);
                String payload = Base64.getEncoder()
                        .encodeToString(("the payload of alert " + i).getBytes(StandardCharsets.US_ASCII));
                int sid = i % 3 == 0 ? 1 : 2;
                log.write(ALERT.formatted(time, i % 20, 1024 + i, payload, sid, sid == 1 ? "rare" : "common", sid));
            }
        }
        open("many.json");
        assertEquals("30,000 alerts: 2 rules, 20 sources, 1 destination", text("#summary"));
        assertEquals("2 Rule common20,000", text("#top-rules li"));
        assertEquals("50", browser().evaluate("rows.children.length"));

        click("#last");
        click("#rows tr:last-child");
        browser().await("detail.open");
        assertEquals("the payload of alert 29999", text("#detail-text"));
        click("#detail button");

        filter("RARE 10.0.0.1", "500 of 30,000 alerts: 1 rule, 1 source, 1 destination");
        filter("-sid:1 port:80", "20,000 of 30,000 alerts: 1 rule, 20 sources, 1 destination");
        filter("nothing", "0 of 30,000 alerts: 0 rules, 0 sources, 0 destinations");
        click("#reset");
        click("#timeline button");
        click("#top-sources button");
        assertEquals(
                "13 of 30,000 alerts: 2 rules, 1 source, 1 destination, from 2023-11-14 22:13:20 to 2023-11-14 22:13:21",
                text("#summary"));
    }

    @Test
    void showsAnEmptyLog() throws Exception {
        bench.write("empty.json", "");
        open("empty.json");
        assertEquals("0 alerts: 0 rules, 0 sources, 0 destinations", text("#summary"));
    }
}
