package dev.weir.engine.packet;

/** The link types that the decoder knows, numbered as in capture files. */
public final class LinkType {
    public static final int NULL = 0;
    public static final int ETHERNET = 1;
    public static final int PPP = 9;
    /** What most systems call raw IP on a live interface. */
    public static final int RAW_LIVE = 12;

    public static final int RAW_OPENBSD = 14;
    public static final int PPP_SERIAL = 50;
    public static final int RAW = 101;
    public static final int CISCO_HDLC = 104;
    public static final int LOOP = 108;
    public static final int LINUX_SLL = 113;
    public static final int IPV4 = 228;
    public static final int IPV6 = 229;
    public static final int LINUX_SLL2 = 276;

    private LinkType() {}

    public static boolean isKnown(int linkType) {
        return switch (linkType) {
            case NULL, ETHERNET, PPP, PPP_SERIAL, CISCO_HDLC, LOOP, LINUX_SLL, LINUX_SLL2 -> true;
            case RAW_LIVE, RAW_OPENBSD, RAW, IPV4, IPV6 -> true;
            default -> false;
        };
    }
}
