package dev.weir.ids.log.format;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.weir.engine.packet.LinkType;
import java.util.List;
import java.util.Locale;

/** The names that logs give to IP protocols and link types. */
public final class ProtocolNames {
    /** IANA's keywords, by protocol number. */
    private static final String KEYWORDS = """
            HOPOPT ICMP IGMP GGP IP-in-IP ST TCP CBT EGP IGP BBN-RCC-MON NVP-II PUP ARGUS EMCON XNET CHAOS UDP MUX
            DCN-MEAS HMP PRM XNS-IDP TRUNK-1 TRUNK-2 LEAF-1 LEAF-2 RDP IRTP ISO-TP4 NETBLT MFE-NSP MERIT-INP DCCP
            3PC IDPR XTP DDP IDPR-CMTP TP++ IL IPv6 SDRP IPv6-Route IPv6-Frag IDRP RSVP GRE DSR BNA ESP AH I-NLSP
            SwIPe NARP MOBILE TLSP SKIP IPv6-ICMP IPv6-NoNxt IPv6-Opts Any CFTP Any SAT-EXPAK KRYPTOLAN RVD IPPC Any
            SAT-MON VISA IPCU CPNX CPHB WSN PVP BR-SAT-MON SUN-ND WB-MON WB-EXPAK ISO-IP VMTP SECURE-VMTP VINES TTP
            NSFNET-IGP DGP TCF EIGRP OSPF Sprite-RPC LARP MTP AX.25 OS MICP SCC-SP ETHERIP ENCAP Any GMTP IFMP PNNI
            PIM ARIS SCPS QNX A/N IPComp SNP Compaq-Peer IPX-in-IP VRRP PGM Any L2TP DDX IATP STP SRP UTI SMP SM PTP
            IS-IS FIRE CRTP CRUDP SSCOPMCE IPLT SPS PIPE SCTP FC RSVP-E2E-IGNORE Mobility UDPLite MPLS-in-IP manet
            HIP Shim6 WESP ROHC Ethernet
            """;

    private static final List<String> BY_NUMBER =
            Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(KEYWORDS);

    private ProtocolNames() {}

    /** The protocol's keyword or, if it has none, its number after the prefix. */
    public static String ofIpProtocol(int number, String unknownPrefix) {
        return number < BY_NUMBER.size()
                ? BY_NUMBER.get(number)
                : unknownPrefix + String.format(Locale.ROOT, "%03d", number);
    }

    /** As libpcap calls it. */
    public static String ofLinkType(int linkType) {
        return switch (linkType) {
            case LinkType.NULL -> "NULL";
            case LinkType.ETHERNET -> "EN10MB";
            case LinkType.PPP -> "PPP";
            case LinkType.PPP_SERIAL -> "PPP_SERIAL";
            case LinkType.CISCO_HDLC -> "C_HDLC";
            case LinkType.LOOP -> "LOOP";
            case LinkType.LINUX_SLL -> "LINUX_SLL";
            case LinkType.LINUX_SLL2 -> "LINUX_SLL2";
            case LinkType.IPV4 -> "IPv4";
            case LinkType.IPV6 -> "IPv6";
            default -> "RAW";
        };
    }
}
