package dev.weir.engine.protocol.dns;

import java.util.HashMap;
import java.util.Map;

/** The numbers and names of record types and response codes. */
final class DnsCodes {
    static final int A = 1;
    static final int NS = 2;
    static final int CNAME = 5;
    static final int SOA = 6;
    static final int NULL = 10;
    static final int PTR = 12;
    static final int MX = 15;
    static final int TXT = 16;
    static final int AAAA = 28;
    static final int SRV = 33;
    static final int OPT = 41;
    static final int SSHFP = 44;

    /** A number gives the next name's code; each further name has the code after that. */
    static final DnsCodes TYPES = new DnsCodes("1 A NS MD MF CNAME SOA MB MG MR NULL WKS PTR HINFO MINFO MX TXT RP"
            + " AFSDB X25 ISDN RT NSAP NSAPPTR SIG KEY PX GPOS AAAA LOC NXT 33 SRV ATMA NAPTR KX CERT A6 DNAME 41 OPT"
            + " APL DS SSHFP IPSECKEY RRSIG NSEC DNSKEY DHCID NSEC3 NSEC3PARAM TLSA 55 HIP 59 CDS CDNSKEY 65 HTTPS"
            + " 99 SPF 249 TKEY TSIG 254 MAILA ANY URI");

    static final DnsCodes RESPONSES = new DnsCodes("0 NOERROR FORMERR SERVFAIL NXDOMAIN NOTIMP REFUSED YXDOMAIN YXRRSET"
            + " NXRRSET NOTAUTH NOTZONE 16 BADVERS BADKEY BADTIME BADMODE BADNAME BADALG BADTRUNC BADCOOKIE");

    private final Map<String, Long> codes = new HashMap<>();
    private final Map<Integer, String> names = new HashMap<>();

    private DnsCodes(String table) {
        int code = 0;
        for (String word : table.split(" ", -1)) {
            if (Character.isDigit(word.charAt(0))) {
                code = Integer.parseInt(word);
            } else {
                codes.put(word, (long) code);
                names.put(code++, word);
            }
        }
    }

    Map<String, Long> symbols() {
        return codes;
    }

    /** The code's name, or its number if it has none. */
    String name(int code) {
        String name = names.get(code);
        return name == null ? Integer.toString(code) : name;
    }
}
