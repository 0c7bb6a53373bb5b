package dev.weir.engine.detect;

import dev.weir.engine.detect.index.Candidates;
import dev.weir.engine.packet.Packet;
import dev.weir.matcher.Scanner;
import org.jspecify.annotations.Nullable;

/** Scans payloads in batches before their packets' turn, on a guess of what the flow and stream will make of them. */
interface ScanAhead {
    /**
     * Adds the candidates of a packet's payload, or returns false if the caller must scan it.
     *
     * @param scan the direction's state if the payload was appended to its stream in order, and else null
     */
    boolean collect(Packet packet, @Nullable StreamScan scan, Scanner scanner, Triggers triggers, Candidates into);
}
