package dev.weir.engine.protocol.ldap;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Unanswered;
import dev.weir.engine.base.Direction;
import dev.weir.engine.der.DerReader;
import org.jspecify.annotations.Nullable;

/** Cuts messages out of a stream or a datagram, and gives each response to its request. */
final class LdapParser implements Parser {
    private static final int MAX_MESSAGE = 16 << 20;
    private static final int MAX_RESPONSE_BYTES = 16 << 20;
    private static final int MAX_FIRST_MESSAGE = 1 << 16;

    private final ParserContext context;
    private final Unanswered<LdapTransaction> unanswered;
    private final long maxResponses;
    private final boolean[] lost = new boolean[2];
    private @Nullable LdapTransaction latest;

    LdapParser(ParserContext context, Unanswered<LdapTransaction> unanswered, long maxResponses) {
        this.context = context;
        this.unanswered = unanswered;
        this.maxResponses = maxResponses;
    }

    static Verdict judge(Direction direction, byte[] data, int from, int to) {
        DerReader envelope = new DerReader(data, from, to);
        if (!envelope.next(DerReader.SEQUENCE)) {
            boolean begun = from == to || data[from] == DerReader.SEQUENCE;
            return begun && to - from < MAX_FIRST_MESSAGE ? Verdict.NEED_MORE : Verdict.NO;
        }
        LdapMessage message = LdapMessage.read(envelope);
        if (message == null) {
            return Verdict.NO;
        }
        return message.isResponse() == (direction == TO_CLIENT) ? Verdict.YES : Verdict.YES_REVERSED;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        if (lost[direction.ordinal()] && judge(direction, data, from, to) != Verdict.YES) {
            return to - from;
        }
        lost[direction.ordinal()] = false;
        DerReader envelope = new DerReader(data, from, to);
        int at = from;
        while (envelope.next(DerReader.SEQUENCE)) {
            LdapMessage message = LdapMessage.read(envelope);
            if (message == null) {
                return fail();
            }
            latest = direction == TO_SERVER ? request(message) : respond(message);
            context.frame("ldap.pdu", direction, data, at, envelope.to(), latest);
            context.inspectRawStream(direction);
            at = envelope.to();
        }
        // Messages that SASL has sealed start with no sequence, and are no fault.
        return at == to || (data[at] == DerReader.SEQUENCE && to - at < MAX_MESSAGE) ? at - from : FAILED;
    }

    @Override
    public boolean skipGap(Direction direction, long length) {
        lost[direction.ordinal()] = true;
        return true;
    }

    private int fail() {
        if (latest != null) {
            latest.raise("invalid_data");
        }
        return FAILED;
    }

    private LdapTransaction request(LdapMessage message) {
        LdapTransaction transaction = open();
        transaction.requests.add(message);
        if (message.operation == LdapMessage.UNBIND || message.operation == LdapMessage.ABANDON) {
            transaction.finish();
        } else {
            unanswered.add(message.id, transaction);
        }
        return transaction;
    }

    private LdapTransaction respond(LdapMessage message) {
        LdapTransaction transaction = message.hasResult() ? unanswered.take(message.id) : unanswered.peek(message.id);
        if (transaction == null) {
            transaction = open();
            if (message.id != 0) {
                transaction.raise("request_not_found");
            }
        } else if (message.result() == 0 && transaction.requests.get(0).startsTls() && !context.isDatagram()) {
            context.switchProtocol("tls");
        }
        if (message.hasResult()
                || (transaction.responses.size() < maxResponses && transaction.responseBytes < MAX_RESPONSE_BYTES)) {
            transaction.responses.add(message);
            transaction.responseBytes += message.length();
        } else {
            transaction.raise("too_many_responses");
        }
        if (message.hasResult() || transaction.requests.isEmpty()) {
            transaction.finish();
        }
        return transaction;
    }

    private LdapTransaction open() {
        LdapTransaction transaction = new LdapTransaction();
        transaction.finish(TO_SERVER);
        context.open(transaction);
        return transaction;
    }
}
