package dev.weir.engine.decode;

/** The numbers by which a link layer names what follows it. */
final class EtherType {
    static final int IPV4 = 0x0800;
    static final int ARP = 0x0806;
    static final int ERSPAN_3 = 0x22EB;
    static final int BRIDGED_ETHERNET = 0x6558;
    static final int VLAN = 0x8100;
    static final int IPV6 = 0x86DD;
    static final int PPP = 0x880B;
    static final int MPLS = 0x8847;
    static final int MPLS_MULTICAST = 0x8848;
    static final int PPPOE_DISCOVERY = 0x8863;
    static final int PPPOE_SESSION = 0x8864;
    static final int PROVIDER_VLAN = 0x88A8;
    static final int ERSPAN = 0x88BE;
    static final int BACKBONE_BRIDGE = 0x88E7;
    static final int FABRIC_PATH = 0x8903;
    static final int VN_TAG = 0x8926;
    static final int NSH = 0x894F;
    static final int OLD_PROVIDER_VLAN = 0x9100;

    private EtherType() {}
}
