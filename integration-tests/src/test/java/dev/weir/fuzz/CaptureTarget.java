package dev.weir.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.capture.Captures;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Capture files, plain and compressed. Every frame must lie inside its batch, and every error must name the file. */
final class CaptureTarget implements Target {
    private static final String NAME = "fuzzed.pcap";

    private final FrameBatch batch = new FrameBatch();

    @Override
    public List<byte[]> seeds() throws IOException {
        Traffic traffic = new Traffic();
        traffic.tcp(80).handshake().toServer("GET / HTTP/1.1\r\n\r\n");
        String frame = Wire.text(traffic.frames().get(0)) + "\0\0";
        String length = Wire.little(4, frame.length());
        String pcapng = block(0x0A0D0D0A, Wire.hex("4d3c2b1a 01000000 ffffffffffffffff"))
                + block(1, Wire.hex("01000000 00000400 09000100 09000000 0e000800 0100000000000000 00000000"))
                + block(6, Wire.hex("00000000 01000000 02000000") + length + length + frame)
                + block(3, length + frame)
                + block(2, Wire.hex("00000000 01000000 02000000") + length + length + frame);
        List<byte[]> seeds = new ArrayList<>(List.of(traffic.pcap(), Bytes.ascii(pcapng)));
        for (boolean gzip : new boolean[] {true, false}) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out =
                    gzip ? new GZIPOutputStream(packed) : new XZOutputStream(packed, new LZMA2Options(0))) {
                out.write(traffic.pcap());
            }
            seeds.add(packed.toByteArray());
        }
        String rawZstdBlock = Wire.little(3, pcapng.length() << 3 | 1) + pcapng;
        seeds.add(Bytes.ascii(Wire.hex("28b52ffd 00 00") + rawZstdBlock));
        return seeds;
    }

    @Override
    public void run(byte[] input) {
        try (PacketSource source = Captures.open(new ByteArrayInputStream(input), NAME, warning -> {})) {
            for (boolean more = true; more; ) {
                batch.clear();
                more = source.fill(batch);
                for (int i = 0; i < batch.count(); i++) {
                    Objects.checkFromIndexSize(batch.offset(i), batch.length(i), batch.data().length);
                }
            }
        } catch (IOException refusal) {
            assertTrue(refusal.getMessage().contains(NAME), refusal::toString);
        }
    }

    private static String block(int type, String body) {
        String length = Wire.little(4, body.length() + 12);
        return Wire.little(4, type) + length + body + length;
    }
}
