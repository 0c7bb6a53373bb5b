package dev.weir.engine.protocol.tls;

import dev.weir.engine.base.Bytes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The certificates that one worker has seen lately. The same few are sent again and again, so connections share one
 * copy of each, with its names and its fingerprint.
 */
final class RecentCertificates {
    static final int SLOTS = 1024;
    static final int LONGEST_KEPT = 4096;

    private final @Nullable Certificate[] slots = new Certificate[SLOTS];

    Certificate read(byte[] data, int from, int to) {
        if (to - from < Integer.BYTES || to - from > LONGEST_KEPT) {
            return new Certificate(Arrays.copyOfRange(data, from, to));
        }
        // A certificate ends with its signature, which is as good as a hash.
        int slot = Bytes.i32(data, to - Integer.BYTES) & SLOTS - 1;
        Certificate known = slots[slot];
        if (known == null || !Arrays.equals(known.der, 0, known.der.length, data, from, to)) {
            known = new Certificate(Arrays.copyOfRange(data, from, to));
            slots[slot] = known;
        }
        return known;
    }
}
