package dev.weir.engine.protocol.dns;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import org.jspecify.annotations.Nullable;

/** Walks compressed names (RFC 1035, 4.1.4). A walk's result is the name's end in the message, plus oddity flags. */
final class DnsNames {
    static final int INVALID = -1;
    static final int TRUNCATED = 1 << 28;
    static final int LOOPED = 1 << 29;
    static final int TOO_MANY_LABELS = 1 << 30;
    static final int FLAGS = TRUNCATED | LOOPED | TOO_MANY_LABELS;

    private static final int MAX_LENGTH = 1025;
    private static final int MAX_STEPS = 255;
    private static final int POINTER = 0xC0;
    private static final int POINTER_OFFSET = 0x3FFF;

    private DnsNames() {}

    static int end(int result) {
        return result & ~FLAGS;
    }

    /**
     * Walks one name of the message that fills {@code data} up to {@code size}.
     *
     * @param limit where the name has to end, unless it jumps
     * @param out an empty builder that receives the dotted name, or null to check it only
     */
    static int walk(byte[] data, int size, int start, int limit, @Nullable ByteBuilder out) {
        int at = start;
        int bound = limit;
        int afterJump = INVALID;
        int length = 0;
        int flags = 0;
        for (int steps = 1; at < bound; steps++) {
            int label = Bytes.u8(data, at);
            if (label == 0) {
                at++;
                break;
            }
            if (label >= POINTER) {
                int target = at + 2 > bound ? size + 1 : Bytes.u16(data, at) & POINTER_OFFSET;
                if (target > size || target == at) {
                    return target == at && afterJump != INVALID ? afterJump | flags | LOOPED : INVALID;
                }
                afterJump = afterJump == INVALID ? at + 2 : afterJump;
                at = target;
                bound = size;
            } else if ((label & POINTER) != 0 || at + 1 + label > bound) {
                return INVALID;
            } else {
                length += length == 0 ? label : label + 1;
                appendLabel(data, at + 1, label, out);
                at += 1 + label;
            }
            flags |= length > MAX_LENGTH ? TRUNCATED : 0;
            if (steps > MAX_STEPS) {
                return afterJump == INVALID ? INVALID : afterJump | TRUNCATED | TOO_MANY_LABELS;
            }
            if (flags != 0 && afterJump != INVALID) {
                break;
            }
        }
        return (afterJump == INVALID ? at : afterJump) | flags;
    }

    private static void appendLabel(byte[] data, int from, int length, @Nullable ByteBuilder out) {
        if (out != null) {
            if (out.length() > 0) {
                out.append('.');
            }
            out.append(data, from, from + length);
            out.setLength(Math.min(out.length(), MAX_LENGTH));
        }
    }
}
