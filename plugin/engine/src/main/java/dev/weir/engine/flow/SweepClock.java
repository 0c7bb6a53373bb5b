package dev.weir.engine.flow;

/** The time by which flows fall idle. It never runs backwards, and goes on running after a clock has been set back. */
final class SweepClock {
    /** A few frames with a wrong time, or captures that were merged loosely, are no change of clock. */
    private static final int SWEEPS_TO_BELIEVE = 16;

    private static final long TOLERATED_MICROS = 60_000_000;

    private long latest;
    private long correction;
    private int sweepsBehind;

    long latest() {
        return latest;
    }

    long advance(long packetMicros) {
        long now = packetMicros + correction;
        sweepsBehind = latest - now > TOLERATED_MICROS ? sweepsBehind + 1 : 0;
        if (sweepsBehind == SWEEPS_TO_BELIEVE) {
            correction += latest - now;
            sweepsBehind = 0;
        }
        latest = Math.max(latest, now);
        return latest;
    }
}
