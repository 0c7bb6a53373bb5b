package dev.weir.engine.detect.content;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.base.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NeedleTest {
    private static final String ALPHABET = "aAbB@`\0\u00e1\u00c1";

    @Property(seed = "1", tries = 3000)
    void findsWhatAPlainSearchFinds(@ForAll long seed, @ForAll boolean caseless) {
        Random random = new Random(seed);
        byte[] data = text(random, random.nextInt(60));
        byte[] needle = text(random, 1 + random.nextInt(3));
        int from = random.nextInt(data.length + 1);
        int to = from + random.nextInt(data.length - from + 1);

        assertEquals(plainSearch(needle, caseless, data, from, to), new Needle(needle, caseless).find(data, from, to));
    }

    private static int plainSearch(byte[] needle, boolean caseless, byte[] data, int from, int to) {
        String sought = new String(needle, StandardCharsets.ISO_8859_1);
        for (int at = from; at < to; at++) {
            if (caseless ? Bytes.startsWithIgnoreCase(data, at, to, sought) : Bytes.startsWith(data, at, to, sought)) {
                return at;
            }
        }
        return -1;
    }

    private static byte[] text(Random random, int length) {
        byte[] text = new byte[length];
        for (int i = 0; i < length; i++) {
            text[i] = (byte) ALPHABET.charAt(random.nextInt(ALPHABET.length()));
        }
        return text;
    }
}
