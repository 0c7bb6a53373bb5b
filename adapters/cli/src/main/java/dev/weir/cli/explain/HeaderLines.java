package dev.weir.cli.explain;

import com.google.common.base.Ascii;
import dev.weir.cli.explain.Explanation.Line;
import dev.weir.cli.replay.Words;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.session.Session;
import dev.weir.engine.trace.Aspect;
import dev.weir.engine.trace.Sighting;
import dev.weir.ids.log.format.ProtocolNames;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.AddressSet;
import dev.weir.model.FlowTest;
import dev.weir.model.Header;
import dev.weir.model.Rule;
import dev.weir.model.Side;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts into words the parts of a rule's header and flow options that a packet failed. */
final class HeaderLines {
    private static final int WORDS_OF_A_HEADER = 7;
    private static final Map<Aspect, Integer> WORD_OF =
            Map.of(Aspect.SOURCE, 2, Aspect.SOURCE_PORT, 3, Aspect.DESTINATION, 5, Aspect.DESTINATION_PORT, 6);
    private static final Pattern VARIABLE = Pattern.compile("\\$(\\w+)");
    private static final int LONGEST_SET = 100;

    private final Rule rule;
    private final Sighting seen;
    private final Settings settings;
    private final Endpoints ends = new Endpoints();

    HeaderLines(Rule rule, Sighting seen, Settings settings) {
        this.rule = rule;
        this.seen = seen;
        this.settings = settings;
        ends.copyEndpoints(seen.ends());
        if (seen.reversed()) {
            ends.swapEndpoints();
        }
    }

    static String describe(Sighting seen) {
        Endpoints ends = seen.ends();
        if (ends.ipVersion == 0) {
            return "a frame with no IP header";
        }
        String application = seen.flow().application();
        return transport(ends.protocol) + " " + end(ends, ends.sourceAddress(), ends.sourcePort) + " -> "
                + end(ends, ends.destinationAddress(), ends.destinationPort)
                + (application.equals(Session.UNKNOWN) || application.equals(Session.FAILED)
                        ? ""
                        : " (" + application + ")");
    }

    private static String end(Endpoints ends, String address, int port) {
        return !ends.hasPorts() ? address : (ends.ipVersion == 6 ? "[" + address + "]" : address) + ":" + port;
    }

    private static String transport(int protocol) {
        return protocol == Header.ANY_ICMP
                ? "ICMP"
                : protocol == Header.ANY_TRANSPORT ? "IP" : ProtocolNames.ofIpProtocol(protocol, "protocol ");
    }

    Line line(Aspect aspect) {
        Header header = rule.header();
        return switch (aspect) {
            case TRANSPORT ->
                Line.failed(
                        "protocol",
                        Cause.TRANSPORT,
                        "The rule is for " + transport(header.transport())
                                + (header.ipVersion() == Header.IpVersion.ANY
                                        ? ""
                                        : " on IP" + Words.of(header.ipVersion()))
                                + ", and the closest traffic is " + describe(seen) + ".",
                        "Change the protocol in the rule's header.");
            case APPLICATION -> application();
            case SOURCE -> excluded(aspect, "source address", ends.sourceAddress(), header.sources());
            case DESTINATION ->
                excluded(aspect, "destination address", ends.destinationAddress(), header.destinations());
            case SOURCE_PORT -> excluded(aspect, "source port", port(ends.sourcePort), header.sourcePorts());
            case DESTINATION_PORT ->
                excluded(aspect, "destination port", port(ends.destinationPort), header.destinationPorts());
            case SIDE -> side();
            case STATE -> state();
            case FRAGMENTS ->
                Line.failed(
                        "flow",
                        Cause.FLOW_STATE,
                        "The packet was " + (rule.flow().fragments() == FlowTest.Fragments.REBUILT ? "not " : "")
                                + "put together from fragments.",
                        "Remove only_frag or no_frag from the flow option.");
            case FIRST_PACKET ->
                Line.failed(
                        "first packet",
                        Cause.TIMING,
                        "A rule that tests only addresses runs only on the first packet of each direction.",
                        "Add flow:stateless to have it run on every packet.");
        };
    }

    private String port(int number) {
        return ends.hasPorts() ? Integer.toString(number) : "(none)";
    }

    private Line application() {
        String wanted = String.join(" or ", rule.header().applications());
        String found = seen.flow().application();
        String remedy = "Check that the flow speaks " + wanted
                + " from its first byte and that app-layer.protocols enables it, or match the payload with a tcp or udp rule.";
        String instead = found.equals(Session.UNKNOWN) || found.equals(Session.FAILED)
                ? "no protocol was detected in the flow"
                : "the flow was detected as " + found;
        if (rule.header().applications().contains(found)) {
            instead = "that was detected only after this packet";
            remedy = "Make it a tcp or udp rule, or remove the options that tie it to single packets.";
        }
        return Line.failed(
                "protocol " + wanted, Cause.PROTOCOL, "The rule needs " + wanted + ", but " + instead + ".", remedy);
    }

    private Line excluded(Aspect aspect, String what, String value, Object set) {
        boolean address = set instanceof AddressSet;
        String written = written(aspect, set);
        String group = address ? "vars.address-groups." : "vars.port-groups.";
        Map<String, String> variables = new LinkedHashMap<>();
        addVariables(written, group, variables);
        String text = "The " + what + " " + value + " is not in " + shorten(written);
        String remedy = "Change the " + what + " in the rule's header.";
        if (!variables.isEmpty()) {
            text += variables.entrySet().stream()
                    .map(entry -> entry.getKey() + " is " + shorten(entry.getValue()))
                    .collect(Collectors.joining(" and ", ", where ", ""));
            String name = variables.keySet().iterator().next();
            remedy = "Change " + group + name + " in the configuration, or try --set " + group + name + "="
                    + (written.contains("!") ? "..." : value) + ".";
        }
        return Line.failed(what + " " + shorten(written), address ? Cause.ADDRESS : Cause.PORT, text + ".", remedy);
    }

    private void addVariables(String text, String group, Map<String, String> found) {
        VARIABLE.matcher(text).results().map(match -> match.group(1)).forEach(name -> {
            String value = String.join(",", settings.list(group + name));
            if (!value.isEmpty() && found.putIfAbsent(name, value) == null) {
                addVariables(value, group, found);
            }
        });
    }

    /** The header's own word, with its variables, or else the set that it stands for. */
    private String written(Aspect aspect, Object set) {
        String text = rule.info().source().text();
        try {
            List<Span> words = RuleParts.of(Span.of(text.substring(0, text.indexOf('(') + 1)))
                    .header();
            return words.size() == WORDS_OF_A_HEADER
                    ? words.get(WORD_OF.getOrDefault(aspect, 0)).text()
                    : set.toString();
        } catch (SyntaxException e) {
            return set.toString();
        }
    }

    private static String shorten(String set) {
        return Ascii.truncate(set, LONGEST_SET, "...");
    }

    private Line side() {
        String wanted = rule.flow().side() == Side.TO_SERVER ? "to_server" : "to_client";
        String went = seen.direction() == null
                ? "belongs to no flow"
                : seen.direction() == Direction.TO_SERVER ? "went to the server" : "went to the client";
        return Line.failed(
                "flow:" + wanted,
                Cause.DIRECTION,
                "The rule has flow:" + wanted + ", but the packet " + went + ".",
                "Change the direction in the flow option. The client is whoever began the flow.");
    }

    private Line state() {
        if (rule.flow().state() != FlowTest.State.ESTABLISHED) {
            return Line.failed(
                    "flow:not_established",
                    Cause.FLOW_STATE,
                    "The rule has flow:not_established, but the flow was established.",
                    "Remove not_established.");
        }
        return ends.protocol == Header.TCP
                ? Line.failed(
                        "flow:established",
                        Cause.HANDSHAKE,
                        "The rule has flow:established, but no whole TCP handshake came before the packet.",
                        "Capture the handshake, or try --set stream.midstream=true; for a capture of one direction, add --set stream.async-oneside=true.")
                : Line.failed(
                        "flow:established",
                        Cause.FLOW_STATE,
                        "The rule has flow:established, but the other end had not answered yet.",
                        "Remove established from the flow option.");
    }
}
