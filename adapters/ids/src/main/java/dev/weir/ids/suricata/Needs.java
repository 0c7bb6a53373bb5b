package dev.weir.ids.suricata;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Sides;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one rule's keywords ask of the traffic, gathered so that keywords that exclude each other are caught. */
final class Needs {
    /** The packet rows that Suricata lets a rule combine with streams and transactions. */
    private static final List<String> LENIENT_PREFIXES = List.of("stream_size", "ip.", "ip_proto", "tcp.session");

    private static final Set<String> FILE_PROTOCOLS =
            Set.of("http", "http1", "http2", "doh2", "smtp", "ftp", "ftp-data", "smb", "nfs");

    private final Catalog catalog;
    private final Keywords keywords;
    /** The header's application protocol, or empty. */
    private String named = "";
    /** The protocols that have all that the rule names so far; empty until it names something. */
    private List<String> candidates = List.of();

    /** The first keyword that needs one packet, a transaction, a request and a response. */
    @Nullable
    Span packet;

    @Nullable
    Span transaction;

    @Nullable
    Span request;

    @Nullable
    Span response;

    Needs(Catalog catalog, Keywords keywords) {
        this.catalog = catalog;
        this.keywords = keywords;
    }

    /** Takes the application protocol of the header. */
    void headerProtocol(Span word) throws SyntaxException {
        candidates = requireProtocol(word);
        named = protocolName(word);
    }

    private static String protocolName(Span word) {
        return word.is("ikev2") ? "ike" : word.lower();
    }

    /** The protocols that answer to a name, of which there must be one. */
    List<String> requireProtocol(Span word) throws SyntaxException {
        String name = protocolName(word);
        List<String> answering = new ArrayList<>();
        for (Protocol protocol : catalog.protocols()) {
            if (protocol.answersTo(name)) {
                answering.add(protocol.name());
            }
        }
        if (answering.isEmpty()) {
            List<String> known = Keywords.protocols();
            throw known.contains(name)
                    ? word.unsupported("the protocol '" + name + "'")
                    : word.unknown("protocol", known);
        }
        return answering;
    }

    List<String> applications() {
        return named.isEmpty() ? candidates : List.of(named);
    }

    /** Notes that the rule uses a buffer, field or test, and returns one of its rows. */
    Row use(String canonical, Span place) throws SyntaxException {
        List<Row> rows = keywords.rows(canonical);
        if (rows.isEmpty()) {
            throw place.unsupported("the keyword '" + place.lower() + "'");
        }
        if (rows.get(0) instanceof Row.OfTransaction) {
            return useOfTransaction(rows, place);
        }
        if (packet == null && isStrict(canonical)) {
            packet = place;
        }
        return rows.get(0);
    }

    private static boolean isStrict(String canonical) {
        for (String prefix : LENIENT_PREFIXES) {
            if (canonical.startsWith(prefix)) {
                return false;
            }
        }
        return !canonical.endsWith("-csum");
    }

    private Row useOfTransaction(List<Row> rows, Span place) throws SyntaxException {
        List<String> remaining = new ArrayList<>();
        Row chosen = null;
        Sides sides = null;
        for (Row row : rows) {
            if (row instanceof Row.OfTransaction own && (candidates.isEmpty() || candidates.contains(own.protocol()))) {
                chosen = row;
                sides = sides == null || sides == own.sides() ? own.sides() : Sides.BOTH;
                if (!remaining.contains(own.protocol())) {
                    remaining.add(own.protocol());
                }
            }
        }
        if (chosen == null) {
            throw conflict(rows.get(0).name(), place);
        }
        candidates = remaining;
        transaction = transaction == null ? place : transaction;
        if (sides != Sides.BOTH) {
            side(sides == Sides.REQUEST ? Side.TO_SERVER : Side.TO_CLIENT, place);
        }
        return chosen;
    }

    private SyntaxException conflict(String canonical, Span place) {
        String protocols = String.join(" or ", applications());
        if (canonical.startsWith("file") && FILE_PROTOCOLS.contains(candidates.get(0))) {
            return place.unsupported("the keyword " + place.quoted() + " on " + protocols);
        }
        return place.error(place.quoted() + " does not exist in " + protocols + ", which the rule is already about");
    }

    /** Notes that a keyword only exists in one direction. */
    void side(Side side, Span place) {
        if (side == Side.TO_SERVER && request == null) {
            request = place;
        } else if (side == Side.TO_CLIENT && response == null) {
            response = place;
        }
    }

    /** Notes that the rule sees an event. The name of a parser's event starts with its protocol. */
    void event(String name, Span place) throws SyntaxException {
        List<Row.Event> rows = catalog.rows(name, Row.Event.class);
        if (rows.isEmpty()) {
            throw place.unsupported("the event '" + name + "'");
        }
        List<String> protocols = new ArrayList<>();
        for (Row.Event row : rows) {
            protocols.add(row.protocol());
        }
        narrow(protocols, name, place);
    }

    /** Notes that the rule inspects a frame, and returns its full name. */
    String frame(Span name) throws SyntaxException {
        String written = name.lower();
        for (String full : List.of(written, named + "." + written)) {
            List<String> protocols = new ArrayList<>();
            for (Row.Frame row : catalog.rows(full, Row.Frame.class)) {
                protocols.add(row.protocol());
            }
            if (!protocols.isEmpty()) {
                narrow(protocols, full, name);
                return full;
            }
        }
        if (named.isEmpty() && written.indexOf('.') < 0) {
            throw name.error("a frame needs its protocol, in the rule's header or as in 'dns.pdu'");
        }
        throw name.unsupported("the frame " + name.quoted());
    }

    private void narrow(List<String> protocols, String name, Span place) throws SyntaxException {
        if (!catalog.hasProtocol(protocols.get(0))) {
            return;
        }
        if (!candidates.isEmpty()) {
            protocols.retainAll(candidates);
        }
        if (protocols.isEmpty()) {
            throw conflict(name, place);
        }
        candidates = protocols;
        transaction = transaction == null ? place : transaction;
    }
}
