package dev.weir.engine.detect.content;

import dev.weir.engine.detect.intel.SetLookUps;
import dev.weir.model.Step;

/** What a few steps need to know beyond the bytes of their buffer. */
public interface Surroundings {
    /** Whether the DCE/RPC message that is being inspected is little-endian. */
    boolean isDceLittleEndian();

    /** The IPv4 address that sent the packet, or -1. */
    long senderV4();

    SetLookUps sets();

    /** Takes a regex's group, to be kept if the whole rule matches. */
    void capture(Step.Capture where, byte[] value);
}
