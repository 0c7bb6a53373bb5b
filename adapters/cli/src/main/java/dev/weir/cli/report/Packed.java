package dev.weir.cli.report;

import com.google.common.io.LittleEndianDataOutputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Bytes that are gzipped as they come, for the page's script to unpack. */
final class Packed {
    private static final int BUFFER = 1 << 16;

    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    private final LittleEndianDataOutputStream out;

    Packed() throws IOException {
        out = new LittleEndianDataOutputStream(new BufferedOutputStream(
                new GZIPOutputStream(packed, BUFFER) {
                    {
                        def.setLevel(Deflater.BEST_SPEED);
                    }
                },
                BUFFER));
    }

    LittleEndianDataOutputStream out() {
        return out;
    }

    /** Ends the bytes, and gives them in base64. */
    byte[] finish() throws IOException {
        out.close();
        return Base64.getEncoder().encode(packed.toByteArray());
    }
}
