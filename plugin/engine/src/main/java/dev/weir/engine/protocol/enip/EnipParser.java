package dev.weir.engine.protocol.enip;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Unanswered;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;

/** Cuts messages out of a stream or a datagram, and gives each response to its request. */
final class EnipParser implements Parser {
    private final ParserContext context;
    private final Unanswered<EnipTransaction> unanswered;
    private final boolean[] lost = new boolean[2];

    EnipParser(ParserContext context, Unanswered<EnipTransaction> unanswered) {
        this.context = context;
        this.unanswered = unanswered;
    }

    static Verdict judge(Direction direction, byte[] data, int from, int to) {
        if (to - from < EnipMessage.HEADER_LENGTH) {
            return Verdict.NEED_MORE;
        }
        EnipMessage header = new EnipMessage(new FieldCursor(data, from, to).littleEndian(true));
        return EnipCodes.COMMANDS.has(header.command) && EnipCodes.STATUSES.has(header.status)
                ? Verdict.YES
                : Verdict.NO;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        if (lost[direction.ordinal()] && judge(direction, data, from, to) != Verdict.YES) {
            return to - from;
        }
        lost[direction.ordinal()] = false;
        int at = from;
        while (to - at >= EnipMessage.HEADER_LENGTH) {
            int end = at + EnipMessage.HEADER_LENGTH + Bytes.u16le(data, at + 2);
            if (end > to) {
                break;
            }
            read(direction, new FieldCursor(data, at, end).littleEndian(true));
            at = end;
        }
        return at - from;
    }

    @Override
    public boolean skipGap(Direction direction, long length) {
        lost[direction.ordinal()] = true;
        return true;
    }

    private void read(Direction direction, FieldCursor in) {
        EnipMessage message = new EnipMessage(in);
        EnipTransaction transaction = direction == TO_SERVER ? request(message) : respond(message);
        EnipMessage.Framer framer = (name, from, to) -> context.frame(name, direction, in.data, from, to, transaction);
        framer.frame("enip.hdr", in.from, in.at());
        framer.frame("enip.data", in.at(), in.to);
        framer.frame("enip.pdu", in.from, in.to);
        message.readBody(in, framer);
        if (message.malformed) {
            transaction.raise("invalid_pdu");
        }
        context.inspectRawStream(direction);
    }

    private EnipTransaction request(EnipMessage message) {
        EnipTransaction transaction = new EnipTransaction();
        context.open(transaction);
        transaction.request = message;
        transaction.finish(TO_SERVER);
        if (message.expectsResponse()) {
            unanswered.add(message.key, transaction);
        } else {
            transaction.finish();
        }
        return transaction;
    }

    private EnipTransaction respond(EnipMessage message) {
        EnipTransaction transaction = unanswered.take(message.key);
        if (transaction == null) {
            transaction = new EnipTransaction();
            context.open(transaction);
        }
        transaction.response = message;
        transaction.finish();
        return transaction;
    }
}
