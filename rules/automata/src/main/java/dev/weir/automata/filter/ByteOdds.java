package dev.weir.automata.filter;

import dev.weir.automata.syntax.ByteSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A rough model of network traffic, as a mix of random bytes, text and zero-filled structures. It only steers choices
 * that affect speed, never what matches.
 */
public final class ByteOdds {
    /** The kinds of traffic in the mix. */
    static final int KINDS = 3;

    private static final double[] SHARES = {0.72, 0.13, 0.15};
    private static final double[][] ODDS = {randomOdds(), textOdds(), sparseOdds()};

    private static final String COMMON_TEXT = "GET / HTTP/1.1\r\nHost: www..com\r\nUser-Agent: Mozilla/5.0 (Windows NT"
            + " compatible; AppleWebKit like Gecko) Chrome Safari\r\nAccept-Encoding: gzip, deflate\r\nAccept-Language:"
            + " en-US\r\nConnection: keep-alive\r\nContent-Type: text/html; charset=UTF-8 application/\r\n"
            + "Content-Length: \r\nCookie: \r\nReferer: http://https://\r\nHTTP/1.1 200 OK\r\nServer: Date: GMT\r\n"
            + "Cache-Control: max-age=\r\n\r\nFrom: Subject: POST the and 0000 <div class=\"</script> href=\" name=\""
            + " function( return var this. version .net google microsoft"
            + " data port file message update info client request response service session address password error"
            + " with from that this string value image login .org .txt .html .php ==== #### ---- ****";
    private static final int BITS_PER_BYTE_OF_TRIPLE = 7;
    private static final BitSet COMMON_TRIPLES = commonTriples();

    private ByteOdds() {}

    /** Returns the chance that the sets match at a given place. */
    public static double of(List<ByteSet> word) {
        double sum = 0;
        for (int kind = 0; kind < KINDS; kind++) {
            double product = SHARES[kind];
            for (ByteSet set : word) {
                product *= of(set, kind);
            }
            sum += product;
        }
        return sum;
    }

    static double of(ByteSet set, int kind) {
        double sum = 0;
        for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
            sum += ODDS[kind][value];
        }
        return sum;
    }

    static double share(int kind) {
        return SHARES[kind];
    }

    /** Tells whether three bytes, in either case, are part of a string that protocols use all the time. */
    static boolean isCommon(int first, int second, int third) {
        return COMMON_TRIPLES.get(triple(first, second, third));
    }

    private static int triple(int first, int second, int third) {
        return (squeeze(first) << BITS_PER_BYTE_OF_TRIPLE | squeeze(second)) << BITS_PER_BYTE_OF_TRIPLE
                | squeeze(third);
    }

    /** Drops the case bit. */
    private static int squeeze(int value) {
        return (value & 0x1F) | (value & 0xC0) >>> 1;
    }

    private static BitSet commonTriples() {
        BitSet triples = new BitSet();
        for (int i = 2; i < COMMON_TEXT.length(); i++) {
            triples.set(triple(COMMON_TEXT.charAt(i - 2), COMMON_TEXT.charAt(i - 1), COMMON_TEXT.charAt(i)));
        }
        return triples;
    }

    private static double[] randomOdds() {
        return normalised(weights(1));
    }

    private static double[] textOdds() {
        double[] weights = weights(0.02);
        Arrays.fill(weights, '!', '~', 3);
        weigh(weights, "0123456789/.=-:\"\r\nbfgkvwy", 10);
        weigh(weights, "cdhlmpu", 25);
        weigh(weights, " aeinorst", 55);
        return normalised(weights);
    }

    private static double[] sparseOdds() {
        double[] weights = weights(1);
        Arrays.fill(weights, 1, '\t', 12);
        weights[0xFF] = 40;
        weights[0] = 800;
        return normalised(weights);
    }

    private static double[] weights(double each) {
        double[] weights = new double[ByteSet.ALPHABET];
        Arrays.fill(weights, each);
        return weights;
    }

    private static void weigh(double[] weights, String bytes, double weight) {
        for (int i = 0; i < bytes.length(); i++) {
            weights[bytes.charAt(i)] = weight;
        }
    }

    private static double[] normalised(double[] weights) {
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
