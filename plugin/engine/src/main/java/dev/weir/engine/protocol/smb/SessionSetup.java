package dev.weir.engine.protocol.smb;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.der.DerReader;
import dev.weir.engine.protocol.krb5.KerberosTicket;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A log-on, with what its security token says in the clear. */
final class SessionSetup implements Detail {
    private static final String NTLM_SIGNATURE = "NTLMSSP\0";
    private static final int NTLM_AUTHENTICATE = 3;
    private static final int NTLM_HAS_VERSION = 0x02000000;
    private static final int NTLM_FLAGS_OFFSET = 60;
    private static final int GSS_TOKEN = 0x60;
    private static final int MECHANISM_TOKEN = DerReader.CONTEXT + 2;
    private static final int TOKEN_ID_LENGTH = 2;

    boolean hasNtlm;
    byte[] domain = Names.NONE;
    byte[] user = Names.NONE;
    private byte[] host = Names.NONE;
    private byte[] systemVersion = Names.NONE;
    private @Nullable KerberosTicket ticket;
    private List<byte[]> clientSoftware = List.of();
    private List<byte[]> serverSoftware = List.of();

    /** Reads a bare NTLM message or an SPNEGO token, and returns what is odd about it. */
    @Nullable
    SmbEvent readToken(FieldCursor blob) {
        for (int at = blob.from; at < blob.to; at++) {
            if (Bytes.startsWith(blob.data, at, blob.to, NTLM_SIGNATURE)) {
                return readNtlm(new FieldCursor(blob.data, at, blob.to).littleEndian(true));
            }
        }
        DerReader token = new DerReader(blob.data, blob.from, blob.to);
        if (token.next(GSS_TOKEN)) {
            token = token.inside();
            token.next(DerReader.OBJECT_IDENTIFIER);
        }
        DerReader field = enter(enter(token));
        while (field.next()) {
            if (field.tag() == MECHANISM_TOKEN) {
                DerReader mechanism = enter(enter(field.inside()));
                mechanism.next(DerReader.OBJECT_IDENTIFIER);
                ticket = KerberosTicket.ofApRequest(blob.data, mechanism.to() + TOKEN_ID_LENGTH, field.to());
            }
        }
        return null;
    }

    /** Reads the names of an SMB 1 host's system and LAN manager. */
    void readSoftware(FieldCursor in, SmbHeader header) {
        List<byte[]> names =
                List.of(Names.terminated(in, header.isUnicode()), Names.terminated(in, header.isUnicode()));
        if (header.response()) {
            serverSoftware = names;
        } else {
            clientSoftware = names;
        }
    }

    private static DerReader enter(DerReader reader) {
        reader.next();
        return reader.inside();
    }

    private @Nullable SmbEvent readNtlm(FieldCursor in) {
        if (in.skip(NTLM_SIGNATURE.length()).u32() != NTLM_AUTHENTICATE) {
            return null;
        }
        domain = ntlmField(in, 2);
        long domainOffset = in.seek(32).u32();
        user = ntlmField(in, 3);
        host = ntlmField(in, 4);
        if ((in.seek(NTLM_FLAGS_OFFSET).u32() & NTLM_HAS_VERSION) != 0) {
            systemVersion = in.bytes(Long.BYTES);
        }
        hasNtlm = !in.isOverrun();
        if (!hasNtlm) {
            return SmbEvent.MALFORMED_NTLMSSP_REQUEST;
        }
        return domainOffset > 0 && domainOffset < in.at() - in.from ? SmbEvent.UNUSUAL_NTLMSSP_ORDER : null;
    }

    /** After the message's type, each field has a length, a capacity and an offset. */
    private static byte[] ntlmField(FieldCursor in, int index) {
        int length = in.seek(12 + 8L * index).u16();
        long offset = in.skip(2).u32();
        return length == 0 ? Names.NONE : Names.of(in.seek(offset).slice(length));
    }

    @Override
    public String kind() {
        return "session_setup";
    }

    @Override
    public void describe(RecordWriter record, int version) {
        if (hasNtlm) {
            record.beginObject("ntlmssp");
            record.text("domain", domain);
            record.text("user", user);
            record.text("host", host);
            if (systemVersion.length > 0) {
                FieldCursor in = new FieldCursor(systemVersion).littleEndian(true);
                record.text(
                        "version",
                        in.u8() + "." + in.u8() + " build " + in.u16() + " rev "
                                + in.skip(3).u8());
            }
            record.endObject();
        }
        if (ticket != null) {
            record.beginObject("kerberos");
            ticket.describe(record);
            record.endObject();
        }
        describeSoftware("request", clientSoftware, record);
        describeSoftware("response", serverSoftware, record);
    }

    private static void describeSoftware(String side, List<byte[]> names, RecordWriter record) {
        if (!names.isEmpty()) {
            record.beginObject(side);
            record.text("native_os", names.get(0));
            record.text("native_lm", names.get(1));
            record.endObject();
        }
    }
}
