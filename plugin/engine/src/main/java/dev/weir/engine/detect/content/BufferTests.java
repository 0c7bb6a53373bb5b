package dev.weir.engine.detect.content;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.engine.base.Bytes;
import dev.weir.model.Step;
import dev.weir.model.Transform;

/** The tests of the steps that neither search nor read a number. */
final class BufferTests {
    private static final String PORT_COMMAND = "PORT";
    private static final int LARGEST_OCTET = 255;

    private BufferTests() {}

    static TestOp.Test dataAt(Step.DataAt step, Value position) {
        int extra = step.endCounts() ? 1 : 0;
        return (work, cursor) ->
                (position.position(work) + (step.relative() ? cursor : 0) < work.length + extra) != step.negated();
    }

    static TestOp.Test length(Step.Length step) {
        return (work, cursor) -> step.test().holds(work.length + (step.relative() ? -cursor : work.streamOffset));
    }

    static TestOp.Test base64(Step.DecodeBase64 step, Op inner) {
        return (work, cursor) -> {
            long start = (long) step.offset() + (step.relative() ? cursor : 0);
            if (start < 0 || start >= work.length) {
                return false;
            }
            long end = step.length() == 0 ? work.length : Math.min(work.length, start + step.length());
            byte[] data = work.data;
            int from = work.from;
            int length = work.length;
            long streamOffset = work.streamOffset;
            work.decoded.clear();
            Base64Decoder.decode(
                    data, from + (int) start, from + (int) end, Transform.Base64Mode.RFC4648, work.decoded);
            work.point(work.decoded.data(), 0, work.decoded.length(), 0);
            boolean holds = work.length > 0 && inner.run(work, 0) == Outcome.MATCH;
            work.point(data, from, length, streamOffset);
            return holds;
        };
    }

    static TestOp.Test entropy(Step.Entropy step) {
        return (work, cursor) -> {
            int available = work.length - step.offset();
            int count = step.length() == 0 ? available : step.length();
            if (count <= 0 || count > available) {
                return false;
            }
            double bits = entropy(work.data, work.from + step.offset(), count);
            return (bits >= step.low() && bits <= step.high()) != step.negated();
        };
    }

    private static double entropy(byte[] data, int from, int count) {
        int[] seen = new int[ByteSet.ALPHABET];
        for (int i = 0; i < count; i++) {
            seen[Bytes.u8(data, from + i)]++;
        }
        double nats = 0;
        for (int times : seen) {
            double share = (double) times / count;
            nats -= times == 0 ? 0 : share * Math.log(share);
        }
        return nats / Math.log(2);
    }

    static TestOp.Test asn1(Step.Asn1 step) {
        return (work, cursor) -> {
            long start = (long) step.offset() + (step.relative() ? cursor : 0);
            return start >= 0
                    && start < work.length
                    && Asn1Flaws.exist(step, work.data, work.from + (int) start, work.from + work.length);
        };
    }

    static boolean ftpBounce(Workspace work, int cursor) {
        int end = work.from + work.length;
        if (!Bytes.startsWithIgnoreCase(work.data, work.from, end, PORT_COMMAND)) {
            return false;
        }
        long address = 0;
        int octet = 0;
        int octets = 0;
        for (int at = work.from + PORT_COMMAND.length(); at < end && octets < Integer.BYTES; at++) {
            int symbol = Bytes.u8(work.data, at);
            if (symbol == ',') {
                address = address << Byte.SIZE | octet;
                octet = 0;
                octets++;
            } else if (ByteSet.DIGIT.contains(symbol)) {
                octet = octet * 10 + symbol - '0';
            } else if (symbol != ' ') {
                return false;
            }
            if (octet > LARGEST_OCTET) {
                return false;
            }
        }
        return octets == Integer.BYTES && address != work.surroundings.senderV4();
    }
}
