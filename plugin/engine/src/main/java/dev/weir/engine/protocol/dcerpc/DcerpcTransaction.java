package dev.weir.engine.protocol.dcerpc;

import dev.weir.engine.app.PairedTransaction;
import dev.weir.engine.app.RecordWriter;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One call, on a connection or in datagrams. */
final class DcerpcTransaction extends PairedTransaction implements Call.Carrier {
    private final Call call;
    private final @Nullable UUID activity;

    /** Only calls in datagrams have an activity. */
    DcerpcTransaction(Call call, @Nullable UUID activity) {
        this.call = call;
        this.activity = activity;
    }

    @Override
    public Call call() {
        return call;
    }

    @Override
    public boolean isLittleEndian() {
        return call.littleEndian;
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("dcerpc");
        call.describe(record, false);
        if (activity == null) {
            call.describeBinding(record, false);
        } else {
            record.text("activityuuid", activity.toString());
            record.number("seqnum", call.id);
        }
        record.text("rpc_version", activity == null ? "5.0" : "4.0");
        record.endObject();
    }
}
