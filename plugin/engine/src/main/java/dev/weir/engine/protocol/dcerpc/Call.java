package dev.weir.engine.protocol.dcerpc;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of one DCE/RPC call, whichever transport carries it. */
public final class Call {
    private static final int NONE = -1;

    final BoundInterfaces interfaces;
    final long id;
    final Half request = new Half();
    final Half response = new Half();
    int opnum = NONE;
    int context;
    boolean littleEndian = true;

    /** Implemented by the transactions that may hold a call. */
    public interface Carrier {
        @Nullable
        Call call();
    }

    /** The PDUs of one direction. */
    static final class Half {
        final ByteBuilder stub = new ByteBuilder();
        int type = NONE;
        int fragments;

        void add(FieldCursor in, int cap) {
            fragments++;
            stub.append(in.data, in.at(), in.at() + Math.min(in.remaining(), cap - stub.length()));
        }
    }

    public Call(BoundInterfaces interfaces, long id) {
        this.interfaces = interfaces;
        this.id = id;
    }

    /** The most stub data that is kept for one direction of a call. */
    public static int stubCap(Settings settings, String key) {
        long mebibyte = 1 << 20;
        return (int) Math.min(settings.number(key, mebibyte), Integer.MAX_VALUE / 2);
    }

    /** Takes in a PDU from the client. Returns whether it is well formed. */
    public boolean addRequest(Pdu pdu, int stubCap) {
        request.type = pdu.type();
        littleEndian = pdu.littleEndian();
        if (pdu.type() == Pdu.BIND || pdu.type() == Pdu.ALTER_CONTEXT) {
            return interfaces.propose(pdu);
        }
        FieldCursor in = pdu.body();
        if (pdu.type() == Pdu.REQUEST) {
            context = in.skip(4).u16(); // after the allocation hint
            opnum = in.u16();
            request.add(in, stubCap);
        }
        return !in.isOverrun();
    }

    /** Takes in a PDU from the server. Returns whether it is well formed. */
    public boolean addResponse(Pdu pdu, int stubCap, boolean overSmb) {
        response.type = pdu.type();
        if (pdu.type() == Pdu.BIND_ACK || pdu.type() == Pdu.ALTER_CONTEXT_RESPONSE) {
            return interfaces.answer(pdu);
        }
        if (pdu.type() == Pdu.RESPONSE) {
            littleEndian = pdu.littleEndian();
            // Except over SMB, Suricata counts the allocation hint, context and cancel count as stub data.
            response.add(pdu.body().skip(overSmb ? 8 : 0), stubCap);
        }
        return !pdu.body().isOverrun();
    }

    public boolean isLittleEndian() {
        return littleEndian;
    }

    boolean isRequest() {
        return request.type == Pdu.REQUEST;
    }

    /** Writes the members that every transport has. SMB lays a few of them out in its own way. */
    public void describe(RecordWriter record, boolean overSmb) {
        record.text("request", request.type == NONE ? "REQUEST_LOST" : Pdu.typeName(request.type));
        if (isRequest()) {
            if (overSmb) {
                record.number("opnum", opnum);
            }
            record.beginObject("req");
            if (!overSmb) {
                record.number("opnum", opnum);
            }
            endHalf(request, record);
        }
        record.text("response", response.type == NONE ? "UNREPLIED" : Pdu.typeName(response.type));
        if (response.type == Pdu.RESPONSE) {
            record.beginObject("res");
            endHalf(response, record);
        }
    }

    /** Writes the members of a call on a connection. */
    public void describeBinding(RecordWriter record, boolean overSmb) {
        List<BoundInterfaces.Entry> shown = new ArrayList<>(interfaces.all());
        shown.removeIf(entry -> request.type != Pdu.BIND && !(isRequest() && entry.context == context));
        if (!shown.isEmpty()) {
            record.beginArray("interfaces");
            shown.forEach(entry -> describe(entry, record, overSmb));
            record.endArray();
        }
        record.number("call_id", id);
    }

    private void describe(BoundInterfaces.Entry entry, RecordWriter record, boolean overSmb) {
        record.beginObject();
        record.text("uuid", entry.uuid.toString());
        record.text("version", entry.major + "." + entry.minor);
        if (entry.isAnswered() && !(overSmb && isRequest())) {
            record.number("ack_result", entry.result);
            if (overSmb) {
                record.number("ack_reason", entry.reason);
            }
        }
        record.endObject();
    }

    private static void endHalf(Half half, RecordWriter record) {
        record.number("frag_cnt", half.fragments);
        record.number("stub_data_size", half.stub.length());
        record.endObject();
    }
}
