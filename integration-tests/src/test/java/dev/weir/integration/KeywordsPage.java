package dev.weir.integration;

import dev.weir.engine.app.Catalog;
import dev.weir.ids.suricata.Keyword;
import dev.weir.ids.suricata.Keywords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Makes {@code docs/keywords.md} from the tables that the rule parser uses. Run it with the project's folder. */
public final class KeywordsPage {
    private static final List<String> TRANSPORTS = List.of("ip", "tcp", "udp", "icmp");
    private static final String INTRODUCTION = """
            # Keywords and protocols

            This page covers Suricata 8 in IDS mode. A rule that needs something that is not supported is turned off and
            named. A rule for an event that is never raised loads, and never alerts; Suricata itself never raises some of them.
            Each topic's own page says where Weir's behaviour differs.

            The page is made from the tables that the rule parser uses, and a test keeps it so. To write it again:

            ```sh
            mvn verify -Dweir.regenerate
            ```
            """;

    private final Catalog catalog = Catalog.standard();
    private final Keywords keywords = new Keywords(catalog);
    private final SortedMap<String, List<String>> silentEvents;

    KeywordsPage(Path project) throws IOException {
        silentEvents = new SilentEvents(project).byOwner(catalog);
    }

    public static void main(String[] args) throws IOException {
        Path project = Path.of(args[0]);
        Files.writeString(file(project), new KeywordsPage(project).text());
    }

    static Path file(Path project) {
        return project.resolve("docs/keywords.md");
    }

    String text() {
        StringBuilder page = new StringBuilder(INTRODUCTION);
        page.append("\n## Protocols\n\n| Protocol | Support | Events that are never raised |\n|---|---|---|\n");
        for (String name : new TreeSet<>(Keywords.protocols())) {
            page.append(protocol(name));
        }
        page.append("\n## Keywords\n\nOlder spellings and the few keywords that only Weir has are listed too.\n\n");
        page.append("| Keyword | Support | Meaning |\n|---|---|---|\n");
        for (Keyword keyword : keywords.all()) {
            page.append(keyword(keyword));
        }
        return page.toString();
    }

    private String protocol(String name) {
        if (TRANSPORTS.contains(name)) {
            String owner = name.equals("ip") ? "decoder" : name.equals("tcp") ? "stream" : name;
            return protocolRow(name, owner);
        }
        return catalog.protocols().stream()
                .filter(protocol -> protocol.answersTo(name))
                .min(Comparator.comparing(protocol -> !protocol.name().equals(name)))
                .map(protocol -> protocolRow(name, protocol.name()))
                .orElse(row(name, "not supported", ""));
    }

    private String protocolRow(String name, String owner) {
        List<String> silent = silentEvents.getOrDefault(owner, List.of());
        String events = silent.stream().map(event -> "`" + event + "`").collect(Collectors.joining(", "));
        return row(name, silent.isEmpty() ? "supported" : "partly supported", events);
    }

    private String keyword(Keyword keyword) {
        String meaning = keyword.help();
        String shortfall = keywords.shortfall(keyword);
        if (!keywords.isSupported(keyword)) {
            return row(keyword.spelling(), "not supported", meaning);
        }
        if (shortfall.isEmpty() && seesSilentEvents(keyword.spelling())) {
            shortfall = "the events listed above are never raised";
        }
        return shortfall.isEmpty()
                ? row(keyword.spelling(), "supported", meaning)
                : row(keyword.spelling(), "partly supported", meaning + "; " + shortfall);
    }

    private boolean seesSilentEvents(String keyword) {
        return silentEvents.keySet().stream().anyMatch(owner -> switch (keyword) {
            case "decode-event" -> owner.equals("decoder");
            case "stream-event" -> owner.equals("stream");
            case "app-layer-event" -> catalog.hasProtocol(owner);
            default -> keyword.equals("engine-event");
        });
    }

    private static String row(String name, String support, String note) {
        return "| `" + name + "` | " + support + " | " + note.replace("|", "\\|") + " |\n";
    }
}
