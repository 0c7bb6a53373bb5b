package dev.weir.ids.snort;

import java.util.List;
import java.util.Map;

/** Snort's names for application protocols, where they are not the engine's. */
public final class Services {
    private static final Map<String, List<String>> PROTOCOLS = Map.of(
            "ssl",
            List.of("tls"),
            "netbios-ssn",
            List.of("smb"),
            "netbios-dgm",
            List.of("netbios-dgm", "dcerpc"),
            "dcerpc",
            List.of("dcerpc", "smb"),
            "kerberos",
            List.of("krb5"),
            "sunrpc",
            List.of("sunrpc", "nfs"),
            "vnc",
            List.of("rfb"),
            "postgresql",
            List.of("pgsql"));
    private static final Map<String, String> SERVICES = Map.of(
            "tls", "ssl",
            "smb", "netbios-ssn",
            "krb5", "kerberos",
            "nfs", "sunrpc",
            "rfb", "vnc",
            "pgsql", "postgresql",
            "http1", "http");

    private Services() {}

    static List<String> protocolsOf(String service) {
        return PROTOCOLS.getOrDefault(service, List.of(service));
    }

    /** Snort's name for one of the engine's protocols. */
    public static String of(String protocol) {
        return SERVICES.getOrDefault(protocol, protocol);
    }
}
