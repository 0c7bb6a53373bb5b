package dev.weir.engine.packet;

/** What the type of an ICMP message says about its layout and its flow. */
public final class IcmpTypes {
    public static final int V4_ECHO_REPLY = 0;
    public static final int V4_UNREACHABLE = 3;
    public static final int V4_SOURCE_QUENCH = 4;
    public static final int V4_REDIRECT = 5;
    public static final int V4_ECHO = 8;
    public static final int V4_ROUTER_ADVERTISEMENT = 9;

    public static final int V4_TIME_EXCEEDED = 11;
    public static final int V4_PARAMETER_PROBLEM = 12;
    public static final int V4_TIMESTAMP = 13;
    public static final int V4_TIMESTAMP_REPLY = 14;
    public static final int V4_ADDRESS_MASK_REPLY = 18;
    public static final int V6_UNREACHABLE = 1;
    public static final int V6_PACKET_TOO_BIG = 2;
    public static final int V6_TIME_EXCEEDED = 3;
    public static final int V6_PARAMETER_PROBLEM = 4;
    public static final int V6_ECHO = 128;
    public static final int V6_ECHO_REPLY = 129;

    /** Requests and their replies, in pairs. */
    private static final int[] V4_PAIRS = {8, 0, 13, 14, 15, 16, 10, 9, 17, 18};

    private static final int[] V6_PAIRS = {
        128, 129, 133, 134, 135, 136, 130, 131, 139, 140, 141, 142, 144, 145, 146, 147, 148, 149, 152, 151, 157, 158
    };

    private IcmpTypes() {}

    public static boolean isV4Error(int type) {
        return (type >= V4_UNREACHABLE && type <= V4_REDIRECT)
                || type == V4_TIME_EXCEEDED
                || type == V4_PARAMETER_PROBLEM;
    }

    /** Whether the message has an identifier and a sequence number. */
    public static boolean isNumbered(int protocol, int type) {
        if (protocol == IpProtocol.ICMPV6) {
            return type == V6_ECHO || type == V6_ECHO_REPLY;
        }
        return type == V4_ECHO || type == V4_ECHO_REPLY || (type >= V4_TIMESTAMP && type <= V4_ADDRESS_MASK_REPLY);
    }

    /** The type that answers, or is answered by, the given one; 0 if there is none. */
    public static int counterpart(int protocol, int type) {
        int[] pairs = protocol == IpProtocol.ICMPV6 ? V6_PAIRS : V4_PAIRS;
        for (int i = 0; i < pairs.length; i++) {
            if (pairs[i] == type) {
                return pairs[i ^ 1];
            }
        }
        return 0;
    }
}
