package dev.weir.engine.flow;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.Packet;
import org.jspecify.annotations.Nullable;

/** The bytes that one end of a flow has sent in each of the latest seconds. */
final class RateWindow {
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final int LONGEST_INTERVAL = 600;

    private final long[] bytesBySecond;
    private long latestSecond;
    private long sum;
    private boolean exceeded;

    /** So many bytes within so many seconds make an elephant. */
    record Limit(long bytes, int seconds) {
        /** Null unless rates are to be tracked. */
        static @Nullable Limit of(Settings settings) {
            Settings section = settings.below("flow.rate-tracking");
            long bytes = section.number("bytes", 0);
            long seconds = section.number("interval", 0);
            if (bytes > 0 && (seconds < 1 || seconds > LONGEST_INTERVAL)) {
                throw new SettingException(
                        settings, "flow.rate-tracking.interval", "expected 1 to " + LONGEST_INTERVAL + " seconds");
            }
            return bytes == 0 ? null : new Limit(bytes, (int) seconds);
        }
    }

    RateWindow(Limit limit) {
        bytesBySecond = new long[limit.seconds()];
    }

    void add(Packet packet, Limit limit) {
        long second = Math.max(latestSecond, packet.micros / MICROS_PER_SECOND);
        for (long stale = Math.max(latestSecond, second - bytesBySecond.length) + 1; stale <= second; stale++) {
            sum -= bytesBySecond[slot(stale)];
            bytesBySecond[slot(stale)] = 0;
        }
        latestSecond = second;
        bytesBySecond[slot(second)] += packet.frameLength();
        sum += packet.frameLength();
        exceeded |= sum >= limit.bytes();
    }

    boolean hasExceededLimit() {
        return exceeded;
    }

    private int slot(long second) {
        return (int) (second % bytesBySecond.length);
    }
}
