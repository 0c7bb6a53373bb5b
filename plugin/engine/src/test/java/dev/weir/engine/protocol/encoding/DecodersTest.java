package dev.weir.engine.protocol.encoding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.aayushatharva.brotli4j.encoder.BrotliOutputStream;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;

class DecodersTest {
    private static final byte[] PLAIN = Bytes.ascii("not packed at all, ".repeat(3000));

    private final Decoders decoders = new Decoders();

    private interface Packer {
        OutputStream onto(OutputStream out) throws IOException;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 11, 100_000})
    void undoesEachCodingHoweverItIsCut(int piece) throws IOException {
        Packer bare = out -> new DeflaterOutputStream(out, new Deflater(6, true));
        for (Packer packer : new Packer[] {GZIPOutputStream::new, DeflaterOutputStream::new, bare}) {
            assertArrayEquals(PLAIN, decode(Encoding.DEFLATE, pack(packer), piece));
        }
        byte[] lzma = pack(out -> new LZMAOutputStream(out, new LZMA2Options(0), -1));
        assertArrayEquals(PLAIN, decode(Encoding.LZMA, lzma, piece));
        byte[] storedBrotli = HexFormat.of().parseHex("0b018061626303");
        assertArrayEquals(Bytes.ascii("abc"), decode(Encoding.BROTLI, storedBrotli, piece));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 11, 100_000})
    void passesOnWhatIsNotCompressedAfterAll(int piece) {
        assertArrayEquals(PLAIN, decode(Encoding.GZIP, PLAIN, piece));
        assertArrayEquals(PLAIN, decode(Encoding.LZMA, PLAIN, piece));
        assertArrayEquals(PLAIN, decode(Encoding.BROTLI, PLAIN, piece));
    }

    @ParameterizedTest
    @EnumSource(names = {"BROTLI", "LZMA"})
    void decodesABodyThatHasNotEnded(Encoding encoding) throws IOException {
        assumeTrue(encoding == Encoding.LZMA || BrotliDecoder.isAvailable());
        byte[] plain =
                Bytes.ascii(new Random(1).ints(20_000, 0, 999).boxed().toList().toString());
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = encoding == Encoding.LZMA
                ? new LZMAOutputStream(packed, new LZMA2Options(0), -1)
                : new BrotliOutputStream(packed)) {
            out.write(plain);
        }
        byte[] input = packed.toByteArray();
        ByteBuilder output = new ByteBuilder();
        BodyDecoder decoder = decoders.open(encoding, into(output), 1 << 20);
        for (int at = 0; at < input.length / 2; at += 1000) {
            decoder.accept(input, at, at + 1000);
        }
        decoder.close();
        assertTrue(output.length() > plain.length / 3);
        assertArrayEquals(Arrays.copyOf(plain, output.length()), output.copy());
        assertArrayEquals(plain, decode(encoding, input, 5000));
    }

    private static ByteSink into(ByteBuilder output) {
        return (data, from, to) -> {
            output.append(data, from, to);
            return true;
        };
    }

    private static byte[] pack(Packer packer) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = packer.onto(packed)) {
            out.write(PLAIN);
        }
        return packed.toByteArray();
    }

    private byte[] decode(Encoding encoding, byte[] input, int piece) {
        ByteBuilder output = new ByteBuilder();
        BodyDecoder decoder = decoders.open(encoding, into(output), 1 << 20);
        for (int at = 0; at < input.length; at += piece) {
            decoder.accept(input, at, Math.min(input.length, at + piece));
        }
        decoder.finish();
        decoder.close();
        return output.copy();
    }
}
