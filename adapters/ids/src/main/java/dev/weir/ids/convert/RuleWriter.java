package dev.weir.ids.convert;

import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.Span;
import dev.weir.ids.snort.Services;
import dev.weir.model.Action;
import dev.weir.model.Condition;
import dev.weir.model.Effect;
import dev.weir.model.FlowTest;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import dev.weir.model.RuleInfo;
import dev.weir.model.Side;
import dev.weir.model.Threshold;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;

/** Writes a whole rule. The addresses and ports are copied as written, so that their variables survive. */
final class RuleWriter {
    private static final List<String> SURICATA_ONLY_VARIABLES = List.of("DC_SERVERS", "AIM_SERVERS", "SHELLCODE_PORTS");
    private static final List<String> SNORT_ONLY_VARIABLES = List.of("SIP_SERVERS", "FTP_SERVERS", "SSH_SERVERS");
    private static final int DEFAULT_PRIORITY = 3;

    private RuleWriter() {}

    static String write(Rule rule, List<Span> words, Draft draft) throws Inexpressible {
        String header = header(rule, words, draft);
        RuleInfo info = rule.info();
        if (!info.message().isEmpty()) {
            draft.addText("msg", '"' + info.message().replaceAll("[\\\\\";]", "\\\\$0") + '"');
        }
        flow(rule, draft);
        for (Condition condition : rule.conditions()) {
            TestWriter.write(condition, draft);
        }
        new InspectionWriter(draft).write(rule.inspections());
        for (Effect effect : rule.effects()) {
            TestWriter.write(effect, draft);
        }
        if (info.silent() && rule.action() != Action.PASS) {
            draft.add("flowbits", "noalert");
        }
        for (Threshold threshold : rule.thresholds()) {
            TestWriter.write(threshold, draft);
        }
        describe(rule, draft);
        return header + " (" + draft.options() + ")";
    }

    private static String header(Rule rule, List<Span> words, Draft draft) throws Inexpressible {
        Header header = rule.header();
        if (header.orientation() == Header.Orientation.TRANSACTION || rule.action() == Action.CONFIG) {
            throw draft.refuse(rule.action() == Action.CONFIG ? "a config rule" : "a rule for both directions");
        }
        List<String> written = new ArrayList<>(words.stream().map(Span::text).toList());
        written.set(0, written.get(0).replaceFirst("^reject.*", "reject"));
        written.set(1, protocol(header, draft));
        if (draft.isSuricata() && header.applicationMatch() != Header.ApplicationMatch.WITH_PORTS) {
            if (rule.inspections().stream().anyMatch(part -> !part.buffer().equals(Inspection.PAYLOAD))) {
                // Such a buffer only exists once the service is known, and then Snort ignores the ports.
                written.set(3, "any");
                written.set(6, "any");
            } else {
                draft.note("its service is dropped, so it only matches on its ports");
            }
        }
        return withKnownVariables(String.join(" ", written), draft);
    }

    private static String protocol(Header header, Draft draft) throws Inexpressible {
        if (header.ipVersion() != Header.IpVersion.ANY) {
            throw draft.refuse("a test of the IP version");
        }
        if (header.transport() == Header.ANY_TRANSPORT
                && !header.applications().isEmpty()
                && !isServiceOption(header)) {
            String application = header.applications().get(0);
            if (draft.dialect != Dialect.SNORT2) {
                return draft.isSuricata() ? application : Services.of(application);
            }
            String transport =
                    Set.of("dns", "sip", "snmp", "ntp", "tftp", "dhcp").contains(application) ? "udp" : "tcp";
            draft.note("it is now for " + transport + " alone, and its ports decide if the service is not known");
            return transport;
        }
        return switch (header.transport()) {
            case Header.TCP -> "tcp";
            case Header.UDP -> "udp";
            case Header.ANY_ICMP -> "icmp";
            case Header.ANY_TRANSPORT -> "ip";
            default -> throw draft.refuse("its protocol");
        };
    }

    private static boolean isServiceOption(Header header) {
        return header.applicationMatch() != Header.ApplicationMatch.WITH_PORTS;
    }

    private static String withKnownVariables(String header, Draft draft) {
        String known = header;
        for (String name : draft.isSuricata() ? SNORT_ONLY_VARIABLES : SURICATA_ONLY_VARIABLES) {
            if (known.contains("$" + name) && draft.isSuricata()) {
                known = known.replace("$" + name, "$HOME_NET");
                draft.note("$" + name + ", which Suricata's stock configuration lacks, is now $HOME_NET");
            } else if (known.contains("$" + name)) {
                draft.note("it needs $" + name + ", which Snort's stock configuration lacks");
            }
        }
        return known;
    }

    private static void flow(Rule rule, Draft draft) {
        FlowTest flow = rule.flow();
        StringJoiner words = new StringJoiner(",");
        if (flow.side() != Side.EITHER) {
            words.add(flow.side().name().toLowerCase(Locale.ROOT));
        }
        if (flow.state() != FlowTest.State.ANY) {
            words.add(flow.state().name().toLowerCase(Locale.ROOT));
        }
        if (flow.fragments() != FlowTest.Fragments.ANY) {
            words.add(flow.fragments() == FlowTest.Fragments.REBUILT ? "only_frag" : "no_frag");
        }
        Header.PayloadSource source = rule.header().payloadSource();
        boolean impliedByField = rule.conditions().stream().anyMatch(Condition.Field.class::isInstance);
        if (source == Header.PayloadSource.STREAM_ONLY) {
            words.add("only_stream");
        } else if (source == Header.PayloadSource.PACKET && !impliedByField) {
            words.add("no_stream");
        }
        if (words.length() > 0) {
            draft.add("flow", words);
        }
    }

    private static void describe(Rule rule, Draft draft) {
        RuleInfo info = rule.info();
        services(rule, draft);
        for (RuleInfo.Reference reference : info.references()) {
            draft.addText("reference", reference.system() + "," + reference.id());
        }
        if (!info.classType().isEmpty()) {
            draft.addText("classtype", info.classType());
        }
        boolean ownPriority = info.classType().isEmpty()
                ? info.priority() != DEFAULT_PRIORITY
                : info.source().text().matches("(?s).*[;(]\\s*priority\\s*:.*");
        if (ownPriority) {
            draft.add("priority", info.priority());
        }
        if (info.target() != RuleInfo.Target.UNKNOWN && draft.dialect == Dialect.SNORT2) {
            draft.note("its target is dropped");
        } else if (info.target() != RuleInfo.Target.UNKNOWN) {
            String destination = draft.isSuricata() ? "dest_ip" : "dst_ip";
            draft.add("target", info.target() == RuleInfo.Target.SOURCE ? "src_ip" : destination);
        }
        if (info.gid() != 1) {
            draft.add("gid", info.gid());
        }
        draft.add("sid", info.sid());
        if (info.rev() != 0) {
            draft.add("rev", info.rev());
        }
    }

    /** Snort 2 keeps services in the metadata. */
    private static void services(Rule rule, Draft draft) {
        Set<String> services = new LinkedHashSet<>();
        rule.header().applications().forEach(application -> services.add(Services.of(application)));
        List<String> pairs = new ArrayList<>();
        for (RuleInfo.Metadata pair : rule.info().metadata()) {
            if (!pair.key().equals("service")) {
                pairs.add(pair.key() + " " + pair.value());
            }
        }
        if (draft.dialect == Dialect.SNORT2) {
            services.forEach(service -> pairs.add("service " + service));
        }
        if (!pairs.isEmpty()) {
            draft.addText("metadata", String.join(", ", pairs));
        }
        boolean inHeader = rule.header().transport() == Header.ANY_TRANSPORT && !isServiceOption(rule.header());
        if (draft.isSnort3() && !services.isEmpty() && !inHeader) {
            draft.add("service", String.join(",", services));
        }
    }
}
