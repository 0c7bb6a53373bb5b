package dev.weir.ids.suricata;

import dev.weir.ids.rule.RuleContext;
import dev.weir.ids.rule.SetLists;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.Action;
import dev.weir.model.AddressSet;
import dev.weir.model.Header;
import dev.weir.model.PortSet;
import java.util.List;

/** The seven words before a rule's options. */
final class HeaderDraft {
    private static final int WORDS = 7;
    private static final int ARROW = 4;

    final Action action;
    final Header.Orientation orientation;
    final Span arrow;

    /** What follows a colon after the protocol, or empty. */
    final Span hook;

    int transport = Header.ANY_TRANSPORT;
    Header.IpVersion ipVersion = Header.IpVersion.ANY;
    /** The protocol is {@code tcp-stream}. */
    boolean stream;

    private final SetLists.Resolved<AddressSet> sources;
    private final SetLists.Resolved<AddressSet> destinations;
    private final PortSet sourcePorts;
    private final PortSet destinationPorts;

    HeaderDraft(List<Span> words, Span rule, RuleContext context, Needs needs) throws SyntaxException {
        action = action(words.isEmpty() ? rule : words.get(0));
        if (words.size() != WORDS) {
            throw words.get(Math.min(words.size() - 1, WORDS))
                    .error("expected 7 words before the '(': action protocol source ports -> destination ports");
        }
        sources = context.addresses().resolve(words.get(2));
        sourcePorts = context.ports().resolve(words.get(3)).set();
        arrow = words.get(ARROW);
        orientation = Header.Orientation.values()[arrow.choice("->", "<>", "=>")];
        destinations = context.addresses().resolve(words.get(ARROW + 1));
        destinationPorts = context.ports().resolve(words.get(ARROW + 2)).set();
        hook = words.get(1).after(':');
        readProtocol(words.get(1).before(':'), needs);
    }

    private static Action action(Span word) throws SyntaxException {
        return switch (word.lower()) {
            case "alert" -> Action.ALERT;
            case "pass" -> Action.PASS;
            case "drop" -> Action.DROP;
            case "reject", "rejectsrc" -> Action.REJECT;
            case "rejectdst" -> Action.REJECT_DESTINATION;
            case "rejectboth" -> Action.REJECT_BOTH;
            case "config" -> Action.CONFIG;
            default ->
                throw word.startsWith("accept") || word.startsWith("drop:")
                        ? word.error("this is a firewall rule, and a passive sensor blocks nothing")
                        : word.unknown("action", List.of("alert", "pass", "drop", "reject", "config"));
        };
    }

    private void readProtocol(Span word, Needs needs) throws SyntaxException {
        String name = word.lower();
        switch (name) {
            case "ip", "pkthdr" -> transport = Header.ANY_TRANSPORT;
            case "ipv4", "ip4" -> ipVersion = Header.IpVersion.V4;
            case "ipv6", "ip6" -> ipVersion = Header.IpVersion.V6;
            case "tcp", "tcp-pkt", "tcp-stream" -> {
                transport = Header.TCP;
                stream = name.equals("tcp-stream");
                needs.packet = name.equals("tcp-pkt") ? word : null;
            }
            case "udp" -> transport = Header.UDP;
            case "sctp" -> transport = Header.SCTP;
            case "icmp" -> transport = Header.ANY_ICMP;
            case "icmpv4" -> transport = Header.ICMP;
            case "icmpv6" -> transport = Header.ICMPV6;
            default -> needs.headerProtocol(word);
        }
    }

    Header build(Header.PayloadSource payloadSource, List<String> applications, boolean addressOnly) {
        return new Header(
                transport,
                ipVersion,
                payloadSource,
                applications,
                Header.ApplicationMatch.WITH_PORTS,
                sources.set(),
                sourcePorts,
                orientation,
                destinations.set(),
                destinationPorts,
                addressOnly && !sources.hasNegation() && !destinations.hasNegation());
    }
}
