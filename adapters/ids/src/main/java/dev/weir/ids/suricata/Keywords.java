package dev.weir.ids.suricata;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Row;
import dev.weir.ids.rule.BuiltIn;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The table from spelling to kind: the dialect's own rows, and every buffer, field and test of the catalogue. */
public final class Keywords {
    private static final String PROTOCOLS = "ip tcp udp icmp http http1 http2 ftp ftp-data smtp tls ssh imap smb"
            + " dcerpc dns doh2 mdns enip dnp3 modbus nfs ntp tftp ike krb5 quic dhcp sip rfb mqtt pgsql telnet"
            + " websocket ldap rdp bittorrent-dht pop3 snmp";

    private final Map<String, Keyword> bySpelling = new HashMap<>();
    private final Map<String, List<Row>> rows = new HashMap<>();
    private final Map<String, String> shortfalls = new HashMap<>();

    public Keywords(Catalog catalog) {
        for (String name : catalog.names()) {
            List<Row> usable = new ArrayList<>();
            for (Row row : catalog.rows(name)) {
                if (!(row instanceof Row.Event || row instanceof Row.Frame)) {
                    usable.add(row);
                }
            }
            if (!usable.isEmpty()) {
                rows.put(name, List.copyOf(usable));
                addRow(name, name);
            }
        }
        for (Span entry : BuiltIn.entries(Keywords.class, "keywords.txt")) {
            add(entry.firstWord().text(), entry.afterFirstWord());
        }
    }

    private void add(String spelling, Span rest) {
        if (spelling.equals("*")) {
            for (Span name : rest.split(' ')) {
                addRow(name.text(), name.text());
            }
            return;
        }
        if (spelling.equals("~")) {
            shortfalls.put(rest.firstWord().text(), rest.afterFirstWord().text());
            return;
        }
        Keyword.Kind kind = Keyword.Kind.valueOf(rest.firstWord().text().toUpperCase(Locale.ROOT));
        String canonical = rest.afterFirstWord().firstWord().text();
        List<Row> own = rows(spelling);
        if (!own.isEmpty() && own.get(0) instanceof Row.Test) {
            // A protocol that reads the keyword's argument itself knows best.
            return;
        }
        if (kind == Keyword.Kind.ROW) {
            addRow(spelling, own.isEmpty() ? canonical : spelling);
        } else {
            String help = rest.afterFirstWord().afterFirstWord().text();
            bySpelling.put(spelling, new Keyword(spelling, kind, canonical, help));
        }
    }

    private void addRow(String spelling, String canonical) {
        List<Row> found = rows(canonical);
        String help = found.isEmpty() ? "" : found.get(0).help();
        bySpelling.put(spelling, new Keyword(spelling, Keyword.Kind.ROW, canonical, help));
    }

    /** Every keyword that is known, in the order of their spellings. */
    public List<Keyword> all() {
        return List.copyOf(new TreeMap<>(bySpelling).values());
    }

    /** Whether the catalogue has what a keyword needs. */
    public boolean isSupported(Keyword keyword) {
        return switch (keyword.kind()) {
            case ROW, MODIFIER, FRAGMENT -> rows.containsKey(keyword.canonical());
            case REFUSED -> false;
            default -> true;
        };
    }

    public boolean knows(String spelling) {
        return bySpelling.containsKey(spelling);
    }

    /** What a supported keyword does in Suricata and not here, or empty. */
    public String shortfall(Keyword keyword) {
        return shortfalls.getOrDefault(keyword.canonical(), "");
    }

    /** The protocols that a header can name in Suricata 8, which tell one that is not supported from a mistake. */
    public static List<String> protocols() {
        return List.of(PROTOCOLS.split(" "));
    }

    Keyword named(Span name) throws SyntaxException {
        Keyword keyword = bySpelling.get(name.text());
        if (keyword == null) {
            keyword = bySpelling.get(name.lower());
        }
        if (keyword != null) {
            return keyword;
        }
        if (name.isEmpty()) {
            throw name.error("there is no option before this ';'");
        }
        if (!name.afterFirstWord().isEmpty() && knows(name.firstWord().text())) {
            throw name.afterFirstWord()
                    .error("expected a ':' or a ';' after " + name.firstWord().quoted());
        }
        throw name.unknown("keyword", bySpelling.keySet());
    }

    /** The buffers, fields or tests of one name: one for each protocol and direction. */
    List<Row> rows(String canonical) {
        return rows.getOrDefault(canonical, List.of());
    }
}
