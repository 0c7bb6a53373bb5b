package dev.weir.capture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class DecompressionTest {
    private static final List<String> PAYLOADS =
            IntStream.range(0, 100).mapToObj(i -> "packet " + (1000 + i)).toList();
    private static final byte[] CAPTURE = CaptureBytes.pcap(PAYLOADS).bytes();
    private static final int HALF = CaptureBytes.pcap(PAYLOADS.subList(0, 50)).bytes().length;

    @ParameterizedTest
    @EnumSource
    void readsMembersJoinedEndToEnd(Codec codec) throws IOException {
        Replay replay = Replay.of(twoMembers(codec));
        assertEquals(PAYLOADS, replay.payloads());
        assertEquals(List.of(), replay.warnings);
    }

    @ParameterizedTest
    @EnumSource
    void keepsWhatUnpacksBeforeACut(Codec codec) throws IOException {
        byte[] packed = twoMembers(codec);
        Replay replay = Replay.of(Arrays.copyOf(packed, packed.length * 3 / 4));
        assertTrue(replay.frames.size() >= 50, replay.frames.size() + " frames");
        assertEquals(PAYLOADS.subList(0, replay.frames.size()), replay.payloads());
        assertEquals(1, replay.warnings.size());
        assertEquals("", replay.failure);
    }

    @Test
    void reportsAWrongChecksum() throws IOException {
        byte[] packed = pack(Codec.GZIP, 0, CAPTURE.length);
        packed[packed.length - 6] ^= 1;
        String warning = Replay.of(packed).warnings.get(0);
        assertTrue(warning.contains("after packet 100: cannot unpack the gzip data"), warning);
    }

    private static byte[] twoMembers(Codec codec) throws IOException {
        return new CaptureBytes(false)
                .raw(pack(codec, 0, HALF))
                .raw(pack(codec, HALF, CAPTURE.length))
                .bytes();
    }

    private static byte[] pack(Codec codec, int from, int to) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = packer(codec, packed)) {
            out.write(CAPTURE, from, to - from);
        }
        return packed.toByteArray();
    }

    private static OutputStream packer(Codec codec, OutputStream out) throws IOException {
        return switch (codec) {
            case GZIP -> new GZIPOutputStream(out);
            case ZSTD -> new ZstdOutputStream(out);
            case XZ -> new XZOutputStream(out, new LZMA2Options(0));
            case BZIP2 -> new BZip2CompressorOutputStream(out, 1);
            case LZ4 -> new FramedLZ4CompressorOutputStream(out);
        };
    }
}
