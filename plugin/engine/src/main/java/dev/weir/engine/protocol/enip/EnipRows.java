package dev.weir.engine.protocol.enip;

import static dev.weir.engine.base.Direction.TO_CLIENT;

import dev.weir.engine.app.Bounds;
import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Row.TransactionTest;
import dev.weir.engine.app.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** The keywords of EtherNet/IP. */
final class EnipRows {
    private static final int MAX_SERVICE = 127;
    private static final int MAX_WORD = 0xFFFF;

    private EnipRows() {}

    /** Reads the value with an index from one message. */
    @FunctionalInterface
    private interface Reader {
        long read(EnipMessage message, int index);
    }

    static void declare(Declarations rows) {
        rows.field(
                        "enip_command",
                        "the command",
                        Shape.SINGLE,
                        EnipCodes.COMMANDS.symbols(),
                        of((message, i) -> message.command))
                .field(
                        "enip.status",
                        "the status",
                        Shape.SINGLE,
                        EnipCodes.STATUSES.symbols(),
                        of((message, i) -> message.status))
                .test("cip_service", "a CIP service[,class[,attribute[,0 to negate it]]]", EnipRows::parseService)
                .buffer("enip.product_name", "an identity's product name", (tx, way, i, out) -> showName(tx, true, out))
                .buffer("enip.service_name", "a listed service's name", (tx, way, i, out) -> showName(tx, false, out));
        for (EnipMessage.Fact fact : EnipMessage.Fact.values()) {
            Row.FieldReader reader = of((message, i) -> message.fact(fact));
            // Only a response describes a device, and rules see that in both directions.
            rows.field(
                    "enip.".concat(fact.name().toLowerCase(Locale.ROOT)),
                    "a number of an identity, service or session",
                    fact == EnipMessage.Fact.PROTOCOL_VERSION ? reader : (tx, way, i) -> reader.read(tx, TO_CLIENT, i));
        }
        list(rows, "enip.cip_class", "each class in a CIP path", segments(CipMessage.CLASS));
        list(rows, "enip.cip_instance", "each instance in a CIP path", segments(CipMessage.INSTANCE));
        list(rows, "enip.cip_attribute", "each attribute in a CIP path or list", segments(CipMessage.ATTRIBUTE));
        list(
                rows,
                "enip.cip_status",
                "each CIP reply's status",
                (message, i) -> i < message.services.size() ? message.services.get(i).status : Row.ABSENT);
        list(rows, "enip.cip_extendedstatus", "each CIP reply's extended status", segments(CipMessage.EXTENDED_STATUS));
    }

    private static void list(Declarations rows, String name, String help, Reader reader) {
        rows.field(name, help, Shape.LIST, Map.of(), of(reader));
    }

    private static Row.FieldReader of(Reader reader) {
        return (transaction, direction, index) -> {
            EnipMessage message = EnipTransaction.message(transaction, direction);
            return message == null ? Row.ABSENT : reader.read(message, index);
        };
    }

    private static Reader segments(int type) {
        return (message, i) ->
                i < message.segments(type).size() ? message.segments(type).get(i) : Row.ABSENT;
    }

    private static boolean showName(Transaction transaction, boolean product, BufferView out) {
        EnipMessage message = EnipTransaction.message(transaction, TO_CLIENT);
        byte[] name = message == null ? null : product ? message.productName : message.serviceName;
        return name != null && out.set(name);
    }

    private static TransactionTest parseService(String argument) {
        String[] parts = argument.split(",", 4);
        ServiceTest test = new ServiceTest(
                Bounds.number(parts[0], MAX_SERVICE),
                parts.length > 1 ? Bounds.number(parts[1], MAX_WORD) : Row.ABSENT,
                parts.length > 2 ? Bounds.number(parts[2].replace("!", ""), MAX_WORD) : Row.ABSENT,
                (parts.length > 2 && parts[2].contains("!")) || (parts.length > 3 && Bounds.number(parts[3], 1) == 0));
        return (transaction, direction) -> {
            EnipMessage message = EnipTransaction.message(transaction, direction);
            return message != null && message.services.stream().anyMatch(test);
        };
    }

    private record ServiceTest(long service, long objectClass, long attribute, boolean negated)
            implements Predicate<CipMessage> {
        @Override
        public boolean test(CipMessage message) {
            return message.service == service
                    && names(message, CipMessage.CLASS, objectClass)
                    && names(message, CipMessage.ATTRIBUTE, attribute) != negated;
        }

        private static boolean names(CipMessage message, int type, long wanted) {
            List<Long> values = new ArrayList<>();
            message.collect(type, values);
            return wanted == Row.ABSENT || values.contains(wanted);
        }
    }
}
