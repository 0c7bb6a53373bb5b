package dev.weir.ids.config.snort;

import com.google.common.base.Splitter;
import dev.weir.ids.rule.NamedArguments;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.TextFile;
import java.util.Map;
import java.util.StringJoiner;

/** Reads the {@code output} lines of a snort.conf. */
final class ConfOutputs {
    private static final String DEFAULT_COLUMNS = "timestamp,sig_generator,sig_id,sig_rev,msg,proto,src,srcport,dst,"
            + "dstport,ethsrc,ethdst,ethlen,tcpflags,tcpseq,tcpack,tcplen,tcpwindow,ttl,tos,id,dgmlen,iplen,icmptype,"
            + "icmpcode,icmpid,icmpseq";
    /** Snort 2's names for the columns that Snort 3 calls otherwise. */
    private static final Map<String, String> COLUMNS = Splitter.on(' ')
            .withKeyValueSeparator('=')
            .split("sig_generator=gid sig_id=sid sig_rev=rev src=src_addr srcport=src_port dst=dst_addr"
                    + " dstport=dst_port ethsrc=eth_src ethdst=eth_dst ethlen=eth_len ethtype=eth_type"
                    + " tcpflags=tcp_flags tcpseq=tcp_seq tcpack=tcp_ack tcplen=tcp_len tcpwindow=tcp_win id=ip_id"
                    + " dgmlen=pkt_len iplen=ip_len icmptype=icmp_type icmpcode=icmp_code icmpid=icmp_id"
                    + " icmpseq=icmp_seq udplength=udp_len");

    private static final Map<String, String> LEVELS = Map.of("emerg", "emergency", "crit", "critical", "err", "error");

    private ConfOutputs() {}

    static void read(String name, Span arguments, String origin, SnortConfig config) throws SyntaxException {
        switch (name) {
            case "alert_fast", "alert_full", "alert_csv" ->
                text(name, arguments, config.outputs().add(name, origin));
            case "alert_syslog" -> syslog(arguments, config.outputs().add(name, origin), config);
            case "unified2", "alert_unified2", "log_unified2" ->
                unified2(arguments, config.outputs().add("unified2", origin));
            default -> config.ignore("output " + name);
        }
    }

    /** A level of syslog, by the name that the engine has for it. */
    static String level(String name) {
        return LEVELS.getOrDefault(name, name);
    }

    private static void text(String name, Span arguments, Map<String, String> options) {
        Span file = arguments.firstWord();
        boolean csv = name.equals("alert_csv");
        if (file.is("stdout")) {
            options.put("filetype", "stdout");
        } else {
            options.put("filename", file.isEmpty() ? (csv ? "alert.csv" : "alert") : TextFile.readable(file.text()));
        }
        String columns = DEFAULT_COLUMNS;
        for (Span rest = arguments.afterFirstWord(); !rest.isEmpty(); rest = rest.afterFirstWord()) {
            Span word = rest.firstWord();
            if (word.startsWithNumber()) {
                options.put("size-limit", word.lower().replaceFirst("([kmg])$", "$1b"));
            } else if (word.is("packet")) {
                options.put("packet", "yes");
            } else if (!word.is("default")) {
                columns = word.text();
            }
        }
        if (csv) {
            options.put("separator", ",");
            StringJoiner fields = new StringJoiner(" ");
            Span.of(columns)
                    .split(',')
                    .forEach(column -> fields.add(COLUMNS.getOrDefault(column.text(), column.text())));
            options.put("fields", fields.toString());
        }
    }

    private static void syslog(Span arguments, Map<String, String> options, SnortConfig config) {
        for (Span rest = arguments; !rest.isEmpty(); rest = rest.afterFirstWord()) {
            String word = rest.firstWord().lower().replaceFirst("^log_", "");
            if (word.matches("auth|authpriv|daemon|user|local\\d")) {
                options.put("facility", word);
            } else if (word.matches("emerg|alert|crit|err|warning|notice|info|debug")) {
                options.put("level", level(word));
            } else {
                config.ignore("output alert_syslog " + rest.firstWord());
            }
        }
    }

    private static void unified2(Span arguments, Map<String, String> options) throws SyntaxException {
        NamedArguments named = new NamedArguments(
                arguments, "filename", "limit", "nostamp", "mpls_event_types", "vlan_event_types", "appid_event_types");
        options.put("filename", named.has("filename") ? named.text("filename") : "snort-unified.log");
        options.put("size-limit", named.number("limit", 0, Integer.MAX_VALUE, 0) + "mb");
        options.put("nostamp", named.has("nostamp") ? "yes" : "no");
    }
}
