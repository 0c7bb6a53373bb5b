package dev.weir.engine.protocol.dns;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Direction;
import dev.weir.engine.protocol.dns.DnsMessage.Section;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What rules can inspect in a transaction that is a {@link DnsCarrier}. */
public final class DnsRows {
    static final List<String> EVENTS = List.of(
            "malformed_data",
            "not_request",
            "not_response",
            "z_flag_set",
            "invalid_opcode",
            "name_too_long",
            "infinite_loop",
            "too_many_labels",
            "invalid_additionals",
            "invalid_authorities");

    private DnsRows() {}

    /** Declares the {@code dns.*} buffers and fields, to be inspected from a stage on. */
    public static void declare(Declarations rows, int stage) {
        Declarations both = rows.at(Sides.BOTH, stage);
        rows.at(Sides.REQUEST, stage)
                .buffer("dns.query", "each name that a request asks for", Shape.LIST, new Queries());
        both.buffer("dns.query.name", "the name of each question", Shape.LIST, new Names(Section.QUERIES))
                .buffer("dns.answer.name", "the name of each answer", Shape.LIST, new Names(Section.ANSWERS))
                .field("dns.opcode", "the kind of operation", Numbers.OPCODE)
                .field("dns.rcode", "the response code", Shape.SINGLE, DnsCodes.RESPONSES.symbols(), Numbers.RCODE)
                .field(
                        "dns.rrtype",
                        "the type of each question of a request, or each answer of a response",
                        Shape.LIST,
                        DnsCodes.TYPES.symbols(),
                        Numbers.TYPE);
        declareNames("dns", both, rows.at(Sides.RESPONSE, stage));
    }

    /** Declares the buffers that DNS and multicast DNS share. */
    static void declareNames(String prefix, Declarations everywhere, Declarations responses) {
        for (Section section : Section.values()) {
            String name = section.name().toLowerCase(Locale.ROOT);
            everywhere.buffer(
                    prefix + "." + name + ".rrname", "each name among the " + name, Shape.LIST, new Names(section));
        }
        responses.buffer(
                prefix + ".response.rrname",
                "each name in a response, those in its records' data included",
                Shape.LIST,
                new AllNames());
    }

    private static @Nullable DnsMessage messageOf(Transaction transaction, Direction direction) {
        return ((DnsCarrier) transaction).dnsMessage(direction);
    }

    private static boolean show(DnsMessage message, int at, int limit, BufferView out) {
        ByteBuilder name = out.scratch();
        message.name(at, limit, name);
        return out.set(name);
    }

    private record Names(Section section) implements Row.BufferReader {
        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            DnsMessage message = messageOf(transaction, direction);
            if (message == null) {
                return false;
            }
            int entry = message.first(section) + index;
            if (section == Section.ADDITIONALS && entry == message.end(section) - 1) {
                // The nameless OPT record that ends most messages counts as no record.
                return show(message, message.nameAt(entry), message.bytes.length, out)
                        && out.bytes().length() > 0;
            }
            return entry < message.end(section) && show(message, message.nameAt(entry), message.bytes.length, out);
        }
    }

    /** A question for the root has no name to show. */
    private static final class Queries implements Row.BufferReader {
        private final Names names = new Names(Section.QUERIES);

        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            return names.read(transaction, direction, index, out) && out.bytes().length() > 0;
        }
    }

    /** Every entry's own name, then the host name in each record's data. */
    private static final class AllNames implements Row.BufferReader {
        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            DnsMessage message = messageOf(transaction, direction);
            if (message == null || !message.isResponse()) {
                return false;
            }
            int entries = message.end(Section.ADDITIONALS);
            if (index < entries) {
                return show(message, message.nameAt(index), message.bytes.length, out);
            }
            int skipped = index - entries;
            for (int record = message.first(Section.ANSWERS); record < entries; record++) {
                int target = message.targetAt(record);
                if (target >= 0 && skipped-- == 0) {
                    return show(message, target, message.dataTo(record), out);
                }
            }
            return false;
        }
    }

    private enum Numbers implements Row.FieldReader {
        OPCODE,
        RCODE,
        TYPE;

        @Override
        public long read(Transaction transaction, Direction direction, int index) {
            DnsMessage message = messageOf(transaction, direction);
            if (message == null) {
                return Row.ABSENT;
            }
            if (this != TYPE) {
                return this == OPCODE ? message.opcode() : message.responseCode();
            }
            Section section = direction == Direction.TO_SERVER ? Section.QUERIES : Section.ANSWERS;
            int entry = message.first(section) + index;
            return entry < message.end(section) ? message.type(entry) : Row.ABSENT;
        }
    }
}
