package dev.weir.engine.protocol.ike;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Bounds;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import java.util.ArrayList;
import java.util.List;

/** One message of either version. */
final class IkeMessage extends PlainTransaction {
    static final int ENCRYPTED_V1 = 0x01;
    static final int INITIATOR_V2 = 0x08;

    private static final int HEADER_LENGTH = 28;
    private static final int ASSOCIATION_V1 = 1;
    private static final int PROPOSAL_V1 = 2;
    private static final int TRANSFORM_V1 = 3;
    private static final int KEY_EXCHANGE_V1 = 4;
    private static final int NONCE_V1 = 10;
    private static final int VENDOR_V1 = 13;
    private static final int ASSOCIATION_V2 = 33;
    private static final int NOTIFY_V2 = 41;
    private static final int ENCRYPTED_V2 = 46;
    private static final int FRAGMENT_V2 = 53;
    private static final Bounds EXCHANGES_V2 = new Bounds(34, 37, false);

    final Association association;
    final long initiator;
    final long responder;
    final int major;
    final int minor;
    final int exchange;
    final int flags;
    final long number;
    final List<Integer> payloads = new ArrayList<>();
    final List<Integer> notifications = new ArrayList<>();
    final List<byte[]> vendors = new ArrayList<>();
    final List<List<Attribute>> proposals = new ArrayList<>();
    byte[] keyExchange = {};
    byte[] nonce = {};
    private final Association.Party sender;
    private final int firstPayload;
    private final FieldCursor in;

    /** Reads the header. The cursor is used again by {@link #readPayloads} only, which must follow at once. */
    IkeMessage(Direction way, Association association, FieldCursor in) {
        super(way);
        this.association = association;
        this.in = in;
        sender = way == TO_SERVER ? association.client : association.server;
        initiator = in.i64();
        responder = in.i64();
        firstPayload = in.u8();
        int version = in.u8();
        major = version >> 4;
        minor = version & 0x0F;
        exchange = in.u8();
        flags = in.u8();
        number = in.u32();
    }

    static Verdict judge(Direction direction, byte[] data, int from, int to) {
        FieldCursor in = new FieldCursor(data, from, to);
        IkeMessage header = new IkeMessage(direction, new Association(), in);
        boolean second = header.major == 2
                && header.minor == 0
                && EXCHANGES_V2.includes(header.exchange)
                && in.u32() == to - from;
        if (to - from < HEADER_LENGTH || !(header.major == 1 || second)) {
            return Verdict.NO;
        }
        return header.responder == 0 && direction == TO_CLIENT && !second ? Verdict.YES_REVERSED : Verdict.YES;
    }

    /** Returns whether this is a message of a known version. */
    boolean readPayloads() {
        if (in.seek(HEADER_LENGTH).isOverrun() || (major != 1 && major != 2)) {
            return false;
        }
        int type = firstPayload;
        payloads.add(type);
        if (major == 1 && (flags & ENCRYPTED_V1) != 0) {
            return true;
        }
        while (type != 0 && in.remaining() > 0) {
            int next = Bytes.u8(in.data, in.at());
            readPayload(type, Proposals.nextBody(in));
            payloads.add(next);
            type = major == 2 && (type == ENCRYPTED_V2 || type == FRAGMENT_V2) ? 0 : next;
        }
        if (in.isOverrun()) {
            raise("malformed_data");
        } else if (major == 1 && in.remaining() > 0) {
            raise("payload_extra_data");
        }
        return true;
    }

    private void readPayload(int type, FieldCursor body) {
        if (type == (major == 1 ? ASSOCIATION_V1 : ASSOCIATION_V2)) {
            readAssociation(body);
        } else if (major == 2) {
            if (type == NOTIFY_V2) {
                notifications.add(body.skip(2).u16());
            }
        } else if (type == KEY_EXCHANGE_V1) {
            keyExchange = body.rest();
            sender.keyExchange = keyExchange;
        } else if (type == NONCE_V1) {
            nonce = body.rest();
            sender.nonce = nonce;
        } else if (type == VENDOR_V1) {
            vendors.add(body.rest());
        }
    }

    private void readAssociation(FieldCursor body) {
        if (major == 1) {
            association.domain = body.u32();
            body.skip(4); // the situation
            payloads.add(PROPOSAL_V1);
            payloads.add(TRANSFORM_V1);
        }
        Proposals.read(body, this);
        sender.proposals = proposals;
        if (major == 1 && travels(TO_CLIENT) && proposals.size() > 1) {
            raise("multiple_server_proposal");
        }
    }

    @Override
    public void describe(RecordWriter record) {
        IkeRecords.describe(this, record);
    }
}
