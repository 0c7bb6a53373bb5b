package dev.weir.engine.protocol.dns;

import java.util.Locale;

/** The one-bit flags of a header that logs name. */
enum HeaderFlag {
    AA(0x0400),
    TC(0x0200),
    RD(0x0100),
    RA(0x0080),
    Z(DnsMessage.Z_FLAG),
    AD(0x0020),
    CD(0x0010);

    private final int mask;

    HeaderFlag(int mask) {
        this.mask = mask;
    }

    boolean isSetIn(DnsMessage message) {
        return (message.flags() & mask) != 0;
    }

    /** The two DNSSEC flags are named only in the records of multicast DNS. */
    boolean isLoggedForDns() {
        return this != AD && this != CD;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
