package dev.weir.engine.packet;

import dev.weir.engine.base.Settings;
import java.util.SplittableRandom;

/** Says which packets share a flow: those with the same ends and the same scope (VLANs and tunnel depth). */
public final class FlowKeys {
    /** Unknown outside the process, so that a sender cannot aim many flows at one bucket. */
    private static final long SECRET = new SplittableRandom().nextLong();

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int DEPTH_SHIFT = 40;

    private final long vlanMask;
    private final long depthMask;

    public FlowKeys(Settings settings) {
        vlanMask = settings.flag("vlan.use-for-tracking", true) ? -1 : 0;
        depthMask = settings.flag("decoder.recursion-level.use-for-tracking", true) ? -1 : 0;
    }

    public long scope(Packet packet) {
        return (packet.vlans & vlanMask) | (packet.tunnelDepth & depthMask) << DEPTH_SHIFT;
    }

    /** The ends by which a packet's flow is found. */
    public static Endpoints ends(Packet packet) {
        return packet.quoted == null ? packet : packet.quoted;
    }

    /** The value of {@link Packet#flowHash}. */
    public int hash(Packet packet) {
        return keyedHash(ends(packet), scope(packet));
    }

    public static int keyedHash(Endpoints ends, long scope) {
        return (int) hash(ends, scope, SECRET) & Integer.MAX_VALUE;
    }

    /** Never negative, and the same for all flows between two hosts. */
    public static int hashOfHosts(Endpoints ends) {
        return (int) ((ends.sourceLow + ends.destinationLow) * GOLDEN_RATIO >>> Integer.SIZE + 1);
    }

    /** A hash that is the same whichever way round the ends are. */
    public static long hash(Endpoints ends, long scope, long key) {
        long source = mix(mix(ends.sourceHigh ^ key) + ends.sourceLow) + ends.sourcePort;
        long destination = mix(mix(ends.destinationHigh ^ key) + ends.destinationLow) + ends.destinationPort;
        return mix((mix(source) + mix(destination)) ^ (scope << Byte.SIZE | ends.protocol));
    }

    private static long mix(long value) {
        return Math.multiplyHigh(value, GOLDEN_RATIO) ^ value * GOLDEN_RATIO;
    }
}
