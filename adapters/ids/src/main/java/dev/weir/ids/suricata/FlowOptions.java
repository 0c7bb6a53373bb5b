package dev.weir.ids.suricata;

import dev.weir.engine.app.Row;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.Condition;
import dev.weir.model.FlowTest;
import dev.weir.model.Header;
import dev.weir.model.NumberTest;
import dev.weir.model.Side;
import java.util.List;
import java.util.Locale;

/** Reads the tests of a flow's direction, state, protocol and events. */
final class FlowOptions {
    private static final List<String> FLOW_WORDS = List.of(
            "to_server",
            "from_client",
            "to_client",
            "from_server",
            "established",
            "not_established",
            "stateless",
            "only_frag",
            "no_frag",
            "only_stream",
            "no_stream");

    private FlowOptions() {}

    static void read(String keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        Span value = option.required();
        switch (keyword) {
            case "flow" -> {
                rule.once(keyword, option.name());
                for (Span word : value.split(',')) {
                    flowWord(word, rule);
                }
            }
            case "l3_proto" ->
                rule.header.ipVersion =
                        value.choice("ipv4", "ip4", "ipv6", "ip6") < 2 ? Header.IpVersion.V4 : Header.IpVersion.V6;
            case "app-layer-protocol" -> rule.conditions.add(applicationProtocol(option, rule));
            case "decode-event" -> event("decoder.", value, rule);
            case "stream-event" -> event("stream.", value, rule);
            case "app-layer-event", "engine-event" -> event("", value, rule);
            default -> throw new IllegalArgumentException(keyword);
        }
    }

    /** Reads the point at which the header says to try the rule. */
    static void hook(Span hook, RuleDraft rule) throws SyntaxException {
        if (!rule.needs.applications().isEmpty()) {
            rule.conditions.add(RowOptions.test((Row.Test) rule.needs.use("app-layer-state", hook), hook));
        } else if (hook.startsWith("pre_")) {
            throw hook.error("this is a firewall's hook, and a passive sensor blocks nothing");
        } else if (hook.choice("all", "flow_start") == 1) {
            rule.conditions.add(rule.field("flow.start", NumberTest.equalTo(1), hook));
        }
    }

    private static void event(String prefix, Span value, RuleDraft rule) throws SyntaxException {
        // Two old spellings live on in rule files.
        String name = prefix.concat(value.lower())
                .replace("ikev2.", "ike.")
                .replace("synack_resend_with_different_", "synack_resend_with_diff_");
        rule.needs.event(name, value);
        rule.conditions.add(new Condition.Event(name));
    }

    private static void flowWord(Span word, RuleDraft rule) throws SyntaxException {
        FlowTest flow = rule.flow;
        Side side = flow.side();
        FlowTest.State state = flow.state();
        FlowTest.Fragments fragments = flow.fragments();
        boolean repeated;
        String name = word.lower();
        switch (name) {
            case "to_server", "from_client", "to_client", "from_server" -> {
                repeated = side != Side.EITHER;
                side = name.equals("to_server") || name.equals("from_client") ? Side.TO_SERVER : Side.TO_CLIENT;
            }
            case "established", "not_established", "stateless" -> {
                repeated = state != FlowTest.State.ANY;
                state = FlowTest.State.valueOf(name.toUpperCase(Locale.ROOT));
            }
            case "only_frag", "no_frag" -> {
                repeated = fragments != FlowTest.Fragments.ANY;
                fragments = name.equals("only_frag") ? FlowTest.Fragments.REBUILT : FlowTest.Fragments.NOT_REBUILT;
            }
            case "only_stream" -> {
                repeated = rule.streamOnly;
                rule.streamOnly = true;
            }
            case "no_stream" -> {
                repeated = false;
                rule.needs.packet = word;
            }
            default -> throw word.unknown("flow option", FLOW_WORDS);
        }
        if (repeated) {
            throw word.error(word.quoted() + " repeats or contradicts a word before it");
        }
        rule.flow = new FlowTest(side, state, fragments);
    }

    private static Condition applicationProtocol(RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        if (!rule.needs.applications().isEmpty()) {
            throw option.name().error("the rule is already about " + String.join(" or ", rule.needs.applications()));
        }
        Span name = option.afterNegation().before(',');
        if (name.is("unknown") && option.isNegated()) {
            throw name.error("'unknown' cannot be negated");
        }
        if (!name.is("failed") && !name.is("unknown")) {
            rule.needs.requireProtocol(name);
        }
        Span mode = option.value().after(',');
        int which =
                mode.isEmpty() ? 0 : mode.choice("direction", "to_server", "to_client", "either", "final", "original");
        Condition.ApplicationProtocol test = new Condition.ApplicationProtocol(
                name.lower(), option.isNegated(), Condition.ApplicationProtocol.Which.values()[which]);
        for (Condition earlier : rule.conditions) {
            if (earlier instanceof Condition.ApplicationProtocol other && conflict(test, other)) {
                throw name.error("this conflicts with an app-layer-protocol before it; only negated ones add up");
            }
        }
        return test;
    }

    private static boolean conflict(Condition.ApplicationProtocol one, Condition.ApplicationProtocol other) {
        return one.negated() != other.negated()
                || (one.negated() ? one.protocol().equals(other.protocol()) : one.which() == other.which());
    }
}
