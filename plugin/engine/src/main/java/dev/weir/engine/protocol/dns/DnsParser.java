package dev.weir.engine.protocol.dns;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** Makes a transaction of each datagram, or of each length-prefixed message of a stream. */
final class DnsParser implements Parser {
    static final int PREFIX_LENGTH = 2;

    private final ParserContext context;
    private final DnsProbe probe;
    private final boolean multicast;
    private @Nullable DnsTransaction latest;

    /** The latest query, so that a rule that keeps it out of the logs keeps its answer out too. */
    private @Nullable DnsTransaction query;

    DnsParser(ParserContext context, DnsProbe probe, boolean multicast) {
        this.context = context;
        this.probe = probe;
        this.multicast = multicast;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        if (context.isDatagram()) {
            readMessage(direction, data, from, to);
            return to - from;
        }
        int at = from;
        while (to - at >= PREFIX_LENGTH) {
            int start = at + PREFIX_LENGTH;
            int end = start + Bytes.u16(data, at);
            if (end > to) {
                break;
            }
            if (end > start) {
                context.inspectRawStream(direction);
                if (!readMessage(direction, data, start, end)) {
                    return FAILED;
                }
            }
            at = end;
        }
        return at - from;
    }

    /** The bytes after a gap are taken for the start of a message; if they are not, parsing ends there. */
    @Override
    public boolean skipGap(Direction direction, long length) {
        return true;
    }

    private boolean readMessage(Direction direction, byte[] data, int from, int to) {
        DnsTransaction transaction =
                DnsMessage.isPlausible(data, from, to - from) ? open(direction, probe.parse(data, from, to)) : null;
        context.frame(multicast ? "mdns.pdu" : "dns.pdu", direction, data, from, to, transaction);
        return transaction != null;
    }

    private @Nullable DnsTransaction open(Direction direction, @Nullable DnsMessage message) {
        if (message == null || (!multicast && direction == Direction.TO_SERVER && message.isResponse())) {
            // Such a message makes no transaction, so the event shows only if the previous one is still open.
            if (latest != null) {
                latest.raise(message == null ? "malformed_data" : "not_request");
            }
            return null;
        }
        DnsTransaction transaction = new DnsTransaction(message, direction, multicast);
        if (!multicast && direction == Direction.TO_CLIENT && !message.isResponse()) {
            transaction.raise("not_response");
        }
        message.raiseEvents(transaction);
        if (direction == Direction.TO_SERVER) {
            query = transaction;
        } else if (query != null && query.isMuted() && query.isAnsweredBy(message)) {
            transaction.mute();
        }
        context.open(transaction);
        latest = context.isDatagram() ? null : transaction;
        return transaction;
    }
}
