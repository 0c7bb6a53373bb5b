package dev.weir.engine.protocol.dcerpc;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Unanswered;
import dev.weir.engine.base.Direction;

/** Reads the PDUs of a TCP connection, and pairs them by their call numbers. */
final class ConnectionParser implements Parser {
    private final ParserContext context;
    private final int stubCap;
    private final BoundInterfaces interfaces = new BoundInterfaces();
    private final Unanswered<DcerpcTransaction> unanswered;
    private final boolean[] lost = new boolean[2];

    ConnectionParser(ParserContext context, int stubCap, Unanswered<DcerpcTransaction> unanswered) {
        this.context = context;
        this.stubCap = stubCap;
        this.unanswered = unanswered;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        int at = from;
        while (to - at >= Pdu.HEADER_LENGTH) {
            Pdu pdu = Pdu.read(data, at, to);
            if (lost[direction.ordinal()] && (pdu == null || !Pdu.isFormat(data, at + 4))) {
                at++;
                continue;
            }
            lost[direction.ordinal()] = false;
            if (pdu == null) {
                return FAILED;
            }
            int end = at + pdu.length();
            if (end > to) {
                break;
            }
            context.frame("dcerpc.hdr", direction, data, at, at + Pdu.HEADER_LENGTH, null);
            context.frame("dcerpc.pdu", direction, data, at, end, null);
            context.frame("dcerpc.data", direction, data, at + Pdu.HEADER_LENGTH, end, null);
            if (!read(pdu)) {
                return FAILED;
            }
            context.inspectRawStream(direction);
            at = end;
        }
        return at - from;
    }

    @Override
    public boolean skipGap(Direction direction, long length) {
        lost[direction.ordinal()] = true;
        return true;
    }

    private boolean read(Pdu pdu) {
        return switch (pdu.type()) {
            case Pdu.REQUEST, Pdu.BIND, Pdu.ALTER_CONTEXT -> readRequest(pdu);
            case Pdu.RESPONSE, Pdu.BIND_ACK, Pdu.ALTER_CONTEXT_RESPONSE -> readResponse(pdu);
            default -> pdu.type() <= Pdu.LAST_TYPE;
        };
    }

    private boolean readRequest(Pdu pdu) {
        DcerpcTransaction transaction = open(pdu);
        unanswered.add(pdu.callId(), transaction);
        transaction.finish(TO_SERVER);
        return transaction.call().addRequest(pdu, stubCap);
    }

    private boolean readResponse(Pdu pdu) {
        DcerpcTransaction transaction = unanswered.take(pdu.callId());
        if (transaction == null) {
            transaction = open(pdu);
            transaction.finish(TO_SERVER);
        }
        transaction.finish(TO_CLIENT);
        return transaction.call().addResponse(pdu, stubCap, false);
    }

    private DcerpcTransaction open(Pdu pdu) {
        DcerpcTransaction transaction = new DcerpcTransaction(new Call(interfaces, pdu.callId()), null);
        context.open(transaction);
        return transaction;
    }
}
