package dev.weir.engine.protocol.rdp;

import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.Lines;
import dev.weir.engine.der.DerReader;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One step of the opening. */
final class RdpMessage extends PlainTransaction {
    private static final String COOKIE = "Cookie: mstshash=";
    private static final int NEGOTIATION_LENGTH = 8;
    private static final int ACCEPTED = 2;
    private static final int REFUSED = 3;
    private static final int CERTIFICATE_LENGTH_BYTES = 3;
    private static final List<String> REQUEST_FLAGS = List.of(
            "restricted_admin_mode_required",
            "redirected_authentication_mode_required",
            "",
            "correlation_info_present");
    private static final List<String> RESPONSE_FLAGS =
            List.of("extended_client_data", "dynvc_gfx", "", "restricted_admin", "redirected_authentication");
    private static final Map<Long, String> PROTOCOLS =
            Map.of(0L, "rdp", 1L, "ssl", 2L, "hybrid", 4L, "rds_tls", 8L, "hybrid_ex");
    private static final List<String> REFUSALS = List.of(
            "ssl required by server",
            "ssl not allowed by server",
            "ssl cert not on server",
            "inconsistent flags",
            "hybrid required by server",
            "ssl with user auth required by server");

    private final Kind kind;
    private final byte[] body;

    enum Kind {
        INITIAL_REQUEST,
        INITIAL_RESPONSE,
        CONNECT_REQUEST,
        CONNECT_RESPONSE,
        TLS_HANDSHAKE
    }

    RdpMessage(Kind kind, byte[] body) {
        this.kind = kind;
        this.body = body;
        finish();
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("rdp");
        record.number("tx_id", id() + 1);
        record.text("event_type", kind.name().toLowerCase(Locale.ROOT));
        switch (kind) {
            case INITIAL_REQUEST -> writeRequest(record);
            case INITIAL_RESPONSE -> writeResponse(record);
            case CONNECT_REQUEST -> ClientData.write(body, record);
            case TLS_HANDSHAKE -> writeSerials(record);
            default -> {}
        }
        record.endObject();
    }

    private void writeRequest(RecordWriter record) {
        int negotiation = Bytes.startsWith(body, 0, body.length, "Cookie: ") ? Lines.next(body, 0, body.length) : 0;
        if (negotiation > 0 && Bytes.startsWith(body, 0, negotiation, COOKIE)) {
            record.text("cookie", body, COOKIE.length(), Lines.textEnd(body, 0, negotiation));
        }
        if (negotiation >= 0 && body.length - negotiation >= NEGOTIATION_LENGTH) {
            ClientData.writeFlags(record, "flags", body[negotiation + 1], REQUEST_FLAGS);
        }
    }

    private void writeResponse(RecordWriter record) {
        long value = body.length < NEGOTIATION_LENGTH ? -1 : Bytes.u32le(body, Integer.BYTES);
        if (value >= 0 && body[0] == ACCEPTED) {
            ClientData.writeFlags(record, "server_supports", body[1], RESPONSE_FLAGS);
            record.text("protocol", PROTOCOLS.getOrDefault(value, "unknown"));
        } else if (value > 0 && value <= REFUSALS.size() && body[0] == REFUSED) {
            record.number("error_code", value);
            record.text("reason", REFUSALS.get((int) value - 1));
        }
    }

    private void writeSerials(RecordWriter record) {
        record.beginArray("x509_serials");
        FieldCursor chain = new FieldCursor(body);
        while (chain.remaining() > 0) {
            FieldCursor encoded = chain.slice(chain.number(CERTIFICATE_LENGTH_BYTES));
            DerReader fields = new DerReader(body, encoded.from, encoded.to);
            for (int depth = 0; depth < 2 && fields.next(DerReader.SEQUENCE); depth++) {
                fields = fields.inside();
            }
            fields.next(DerReader.CONTEXT);
            if (fields.next(DerReader.INTEGER)) {
                record.item(new BigInteger(1, fields.contents()).toString(16));
            }
        }
        record.endArray();
    }
}
