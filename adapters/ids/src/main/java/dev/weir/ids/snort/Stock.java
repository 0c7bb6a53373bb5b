package dev.weir.ids.snort;

import dev.weir.ids.rule.RuleContext;
import java.util.List;
import java.util.Map;

/** What Snort 3 ships with: its variables and its classes of attack. */
public final class Stock {
    /** The release whose dialect and defaults these are. */
    public static final String VERSION = "3.12.2.0";

    private static final String HTTP_PORTS = "[80,81,311,383,591,593,901,1220,1414,1741,1830,2301,2381,2809,3037,3128,"
            + "3702,4343,4848,5250,6988,7000,7001,7144,7145,7510,7777,7779,8000,8008,8014,8028,8080,8085,8088,8090,8118,"
            + "8123,8180,8181,8243,8280,8300,8800,8888,8899,9000,9060,9080,9090,9091,9443,9999,11371,34443,34444,41080,"
            + "50002,55555]";

    public static final Map<String, String> PORTS = Map.of(
            "FTP_PORTS", "[21,2100,3535]",
            "HTTP_PORTS", HTTP_PORTS,
            "MAIL_PORTS", "[110,143]",
            "ORACLE_PORTS", "1024:",
            "SIP_PORTS", "[5060,5061,5600]",
            "SSH_PORTS", "22",
            "FILE_DATA_PORTS", "[$HTTP_PORTS,110,143]");

    public static final Map<String, String> ADDRESSES = Map.of(
            "HOME_NET", "any",
            "EXTERNAL_NET", "any",
            "DNS_SERVERS", "$HOME_NET",
            "FTP_SERVERS", "$HOME_NET",
            "HTTP_SERVERS", "$HOME_NET",
            "SIP_SERVERS", "$HOME_NET",
            "SMTP_SERVERS", "$HOME_NET",
            "SQL_SERVERS", "$HOME_NET",
            "SSH_SERVERS", "$HOME_NET",
            "TELNET_SERVERS", "$HOME_NET");

    /** The classes that Suricata's stock file lacks. */
    public static final List<RuleContext.ClassType> EXTRA_CLASSES = List.of(
            new RuleContext.ClassType("sdf", "Sensitive Data", 2),
            new RuleContext.ClassType("file-format", "Known malicious file or file based exploit", 1),
            new RuleContext.ClassType("malware-cnc", "Known malware command and control traffic", 1),
            new RuleContext.ClassType("client-side-exploit", "Known client side exploit attempt", 1));

    /** A class's number in unified2 is its place here, from 1, unless the configuration lists its own. */
    public static final List<String> CLASS_ORDER = List.of(("not-suspicious unknown bad-unknown attempted-recon"
                    + " successful-recon-limited successful-recon-largescale attempted-dos successful-dos attempted-user"
                    + " unsuccessful-user successful-user attempted-admin successful-admin rpc-portmap-decode"
                    + " shellcode-detect string-detect suspicious-filename-detect suspicious-login system-call-detect"
                    + " tcp-connection trojan-activity unusual-client-port-connect network-scan denial-of-service"
                    + " non-standard-protocol protocol-command-decode web-application-activity web-application-attack"
                    + " misc-activity misc-attack icmp-event inappropriate-content policy-violation"
                    + " default-login-attempt sdf file-format malware-cnc client-side-exploit")
            .split(" "));

    private Stock() {}
}
