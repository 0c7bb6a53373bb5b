package dev.weir.engine.protocol.ldap;

import static dev.weir.engine.base.Direction.TO_CLIENT;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.PairedTransaction;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.Unanswered;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.der.DerReader;
import java.util.List;

/** The Lightweight Directory Access Protocol. */
public final class LdapProtocol implements Protocol {
    private static final int PORT = 389;
    private static final int CATALOG_PORT = 3268;

    @Override
    public String name() {
        return "ldap";
    }

    @Override
    public void declare(Declarations rows) {
        rows.events(List.of(Unanswered.TOO_MANY, "invalid_data", "request_not_found", "too_many_responses"))
                .frames("ldap.stream", "ldap.pdu");
        declareSide(rows.at(Sides.REQUEST, PairedTransaction.FINISHED), "ldap.request.", Shape.SINGLE);
        Declarations responses = rows.at(Sides.RESPONSE, PairedTransaction.FINISHED);
        declareSide(responses, "ldap.responses.", Shape.LIST);
        responses
                .field("ldap.responses.count", "the number of responses", (tx, way, i) -> messages(tx, way)
                        .size())
                .field(
                        "ldap.responses.result_code",
                        "the result",
                        Shape.LIST,
                        LdapMessage.RESULTS.symbols(),
                        (tx, way, i) -> i == 0 ? last(tx, way).result() : Row.ABSENT)
                .buffer(
                        "ldap.responses.message",
                        "the result's diagnostic message",
                        (tx, way, i, out) ->
                                last(tx, way).hasResult() && show(last(tx, way).field(2), out));
    }

    private static void declareSide(Declarations rows, String prefix, Shape shape) {
        rows.field(
                        prefix.concat("operation"),
                        "the operation",
                        shape,
                        LdapMessage.OPERATIONS.symbols(),
                        (tx, way, i) ->
                                i < messages(tx, way).size() ? messages(tx, way).get(i).operation : Row.ABSENT)
                .buffer(prefix.concat("dn"), "the distinguished name", shape, LdapProtocol::showName)
                .buffer(
                        prefix.concat("attribute_type"),
                        "each attribute's type",
                        Shape.LIST,
                        (tx, way, i, out) -> out.setItem(((LdapTransaction) tx).attributeTypes(way), i));
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        Settings ldap = settings.below("app-layer.protocols.ldap");
        return new Handler(
                ldap.number("max-tx", 256),
                ldap.number("max-responses", 1024),
                counters.counter("app_layer.evicted.ldap"));
    }

    private static List<LdapMessage> messages(Transaction transaction, Direction direction) {
        return ((LdapTransaction) transaction).messages(direction);
    }

    /** Only the last response can have a result. With no response at all, the request stands in, which has none. */
    private static LdapMessage last(Transaction transaction, Direction direction) {
        List<LdapMessage> messages = messages(transaction, direction);
        return messages.isEmpty()
                ? messages(transaction, direction.opposite()).get(0)
                : messages.get(messages.size() - 1);
    }

    private static boolean showName(Transaction transaction, Direction direction, int index, BufferView out) {
        List<LdapMessage> messages = messages(transaction, direction);
        if (index >= messages.size()) {
            return false;
        }
        DerReader name = messages.get(index).name();
        // A response with no name shows as empty, so that those after it are still read.
        return name == null ? direction == TO_CLIENT && out.set(out.scratch()) : show(name, out);
    }

    private static boolean show(DerReader element, BufferView out) {
        return out.set(element.data(), element.from(), element.to());
    }

    private record Handler(long maxRequests, long maxResponses, Counter evictions) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            recognition.probe(Transport.TCP, LdapParser::judge, PORT, CATALOG_PORT);
            recognition.probe(Transport.UDP, LdapParser::judge, PORT, CATALOG_PORT);
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new LdapParser(context, new Unanswered<>(maxRequests, evictions), maxResponses);
        }
    }
}
