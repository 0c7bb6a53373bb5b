package dev.weir.engine.protocol.krb5;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.der.DerReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The clear part of a ticket. */
public final class KerberosTicket {
    private static final int AP_REQUEST = 0x6E;
    private static final int TICKET_FIELD = 3;

    private final byte[] realm;
    private final List<byte[]> service;

    private KerberosTicket(Fields ticket) {
        realm = ticket.value(1).contents();
        service = ticket.principal(2);
    }

    /** The ticket of the AP-REQ that starts the range, if one does. */
    public static @Nullable KerberosTicket ofApRequest(byte[] data, int from, int to) {
        DerReader request = new DerReader(data, from, to);
        return request.next(AP_REQUEST)
                ? new KerberosTicket(Fields.within(Fields.within(request).value(TICKET_FIELD)))
                : null;
    }

    public void describe(RecordWriter record) {
        record.text("realm", realm);
        record.beginArray("snames");
        service.forEach(part -> record.item(part, 0, part.length));
        record.endArray();
    }
}
