package dev.weir.engine.decode;

import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.Checksums;
import dev.weir.engine.packet.Packet;

/**
 * Whether checksums are looked at. In {@code auto} mode they are given up if many of a capture's first frames fail,
 * which is the mark of a network card that fills them in after the capture point.
 */
final class ChecksumPolicy {
    static final int SAMPLE_FRAMES = 1000;

    private static final String KEY = "pcap-file.checksum-checks";
    private static final int TOLERATED_ONE_IN = 10;

    private boolean trusts;
    private int framesToSample;
    private int failures;

    ChecksumPolicy(Settings settings) {
        boolean auto = settings.text(KEY).orElse("auto").equalsIgnoreCase("auto");
        trusts = !auto && !settings.flag(KEY, true);
        framesToSample = auto && settings.flag("stream.checksum-validation", true) ? SAMPLE_FRAMES : 0;
    }

    boolean trusts() {
        return trusts;
    }

    void sample(Packet frame) {
        if (framesToSample == 0) {
            return;
        }
        if (--framesToSample == 0) {
            trusts = failures * TOLERATED_ONE_IN > SAMPLE_FRAMES;
        } else if (frame.isTcp() && !Checksums.isTransportValid(frame)) {
            failures++;
        }
    }
}
