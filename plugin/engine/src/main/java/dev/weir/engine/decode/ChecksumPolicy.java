package dev.weir.engine.decode;

import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.Checksums;
import dev.weir.engine.packet.Packet;

/**
 * Whether checksums are looked at. In {@code auto} mode they are given up if many of a capture's first frames fail,
 * which is the mark of a network card that fills them in after the capture point. In {@code kernel} mode, for
 * live links, only those are given up that the sending kernel has plainly left to the card.
 */
final class ChecksumPolicy {
    static final int SAMPLE_FRAMES = 1000;

    private static final String KEY = "pcap-file.checksum-checks";
    private static final int TOLERATED_ONE_IN = 10;

    private final boolean trustsUnfinished;
    private boolean trusts;
    private int framesToSample;
    private int failures;

    ChecksumPolicy(Settings settings) {
        String mode = settings.text(KEY).orElse("auto");
        boolean auto = mode.equalsIgnoreCase("auto");
        trustsUnfinished = mode.equals("kernel");
        trusts = !auto && !trustsUnfinished && !settings.flag(KEY, true);
        framesToSample = auto && settings.flag("stream.checksum-validation", true) ? SAMPLE_FRAMES : 0;
    }

    boolean trusts(Packet packet) {
        return trusts || (trustsUnfinished && Checksums.isLeftToCard(packet));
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
