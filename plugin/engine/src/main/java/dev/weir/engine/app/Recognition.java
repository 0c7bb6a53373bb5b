package dev.weir.engine.app;

import dev.weir.engine.base.Direction;

/** Collects the ways to recognise one protocol. Markers hold on any port and are tried before probes. */
public interface Recognition {
    /** The transport under a protocol. */
    enum Transport {
        TCP,
        UDP
    }

    /** A probe's opinion of a flow's first bytes. */
    enum Verdict {
        YES,
        /** It is this protocol, but the bytes belong to the other direction. */
        YES_REVERSED,
        NO,
        NEED_MORE
    }

    /** Judges the first bytes of one direction. */
    @FunctionalInterface
    interface Probe {
        Verdict judge(Direction direction, byte[] data, int from, int to);
    }

    /** Bytes, one for each character, that lie wholly between {@code offset} and {@code depth}. */
    record Marker(String bytes, boolean ignoreCase, int offset, int depth) {
        public static Marker prefix(String bytes) {
            return new Marker(bytes, false, 0, bytes.length());
        }
    }

    void marker(Transport transport, Direction direction, Marker marker);

    /** A marker that counts only if the probe agrees. */
    void marker(Transport transport, Direction direction, Marker marker, Probe confirmation);

    /**
     * A probe for flows to the given server ports, which the protocol's {@code detection-ports} setting replaces. With
     * no ports it is tried on every flow.
     */
    void probe(Transport transport, Probe probe, int... defaultPorts);

    /** A probe that is tried only where the other direction, or a switch of protocol, points to this protocol. */
    void followUpProbe(Transport transport, Probe probe);

    /** Takes the flows that {@link ParserContext#announce} names this protocol for, if their first bytes say nothing. */
    void expect(Transport transport);

    /** Has this protocol's markers ignored in a flow whose other direction is of a protocol that uses them too. */
    void yieldTo(String protocol);

    /** Says which side of a stream speaks first; a stream in which the other does is not parsed. */
    void firstData(Direction direction);

    /** Leaves the protocol off unless its {@code enabled} setting turns it on. */
    void offByDefault();
}
