package dev.weir.ids.log.eve;

import com.google.common.hash.Hashing;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.IcmpTypes;
import dev.weir.engine.packet.IpProtocol;
import java.nio.ByteBuffer;
import java.util.Base64;

/** Version 1 of the Community ID, a hash of a flow's ends that other tools work out alike. */
final class CommunityId {
    private static final int LONGEST_INPUT = 40;

    private CommunityId() {}

    /** The id of a flow whose first packet, if it was ICMP, had the given type. */
    @SuppressWarnings("deprecation") // the format is defined by SHA-1
    static String of(Endpoints flow, int icmpType, int seed) {
        Endpoints ends = new Endpoints();
        ends.copyEndpoints(flow);
        if (flow.protocol == IpProtocol.ICMP || flow.protocol == IpProtocol.ICMPV6) {
            ends.sourcePort = icmpType;
            ends.destinationPort = IcmpTypes.counterpart(flow.protocol, icmpType);
        }
        if (!isAscending(ends)) {
            ends.swapEndpoints();
        }
        ByteBuffer input = ByteBuffer.allocate(LONGEST_INPUT).putShort((short) seed);
        if (ends.ipVersion == 4) {
            input.putInt((int) ends.sourceLow).putInt((int) ends.destinationLow);
        } else {
            input.putLong(ends.sourceHigh).putLong(ends.sourceLow);
            input.putLong(ends.destinationHigh).putLong(ends.destinationLow);
        }
        input.put((byte) ends.protocol).put((byte) 0);
        input.putShort((short) ends.sourcePort).putShort((short) ends.destinationPort);
        byte[] digest = Hashing.sha1().hashBytes(input.flip()).asBytes();
        return "1:".concat(Base64.getEncoder().encodeToString(digest));
    }

    private static boolean isAscending(Endpoints ends) {
        if (ends.sourceHigh != ends.destinationHigh) {
            return Long.compareUnsigned(ends.sourceHigh, ends.destinationHigh) < 0;
        }
        if (ends.sourceLow != ends.destinationLow) {
            return Long.compareUnsigned(ends.sourceLow, ends.destinationLow) < 0;
        }
        return ends.sourcePort < ends.destinationPort;
    }
}
