package dev.weir.engine.packet;

/** Where a packet came from. */
public enum PacketOrigin {
    WIRE("wire/pcap"),
    GRE("gre tunnel"),
    IPV4_TUNNEL("ipv4 tunnel"),
    IPV6_TUNNEL("ipv6 tunnel"),
    TEREDO("teredo tunnel"),
    VXLAN("vxlan encapsulation"),
    GENEVE("geneve encapsulation"),
    DEFRAG("defrag"),
    /** Made up so that a flow is inspected before it changes protocol. */
    FLUSH("stream (detect/log)"),
    /** Made up so that what is left of a flow is inspected when it ends. */
    FLOW_END("stream (flow timeout)");

    private final String wording;

    PacketOrigin(String wording) {
        this.wording = wording;
    }

    /** The value of EVE's {@code pkt_src}. */
    public String wording() {
        return wording;
    }
}
