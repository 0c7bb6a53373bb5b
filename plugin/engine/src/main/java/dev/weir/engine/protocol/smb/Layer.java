package dev.weir.engine.protocol.smb;

import dev.weir.engine.base.Bytes;
import org.jspecify.annotations.Nullable;

/** The layers of a record, each with three frames. */
enum Layer {
    NBSS("smb.nbss", 4),
    SMB1("smb.smb1", 32),
    SMB2("smb.smb2", 64),
    /** The wrapper of an encrypted message. */
    SMB3("smb.smb3", 52);

    static final int MAGIC_LENGTH = 4;

    final String pdu;
    final String header;
    final String data;
    final int headerLength;

    Layer(String prefix, int headerLength) {
        pdu = prefix.concat(".pdu");
        header = prefix.concat(".hdr");
        data = prefix.concat(".data");
        this.headerLength = headerLength;
    }

    /** The version whose magic number starts the range, if any does. */
    static @Nullable Layer at(byte[] bytes, int from, int to) {
        if (to - from < MAGIC_LENGTH || !Bytes.startsWith(bytes, from + 1, to, "SMB")) {
            return null;
        }
        return switch (Bytes.u8(bytes, from)) {
            case 0xFF -> SMB1;
            case 0xFE -> SMB2;
            case 0xFD -> SMB3;
            default -> null;
        };
    }
}
