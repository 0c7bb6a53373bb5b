package dev.weir.ids.suricata;

import dev.weir.ids.rule.NamedArguments;
import dev.weir.ids.rule.NumberTests;
import dev.weir.ids.rule.QuotedValues;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.ThresholdSyntax;
import dev.weir.model.BitScope;
import dev.weir.model.ByteString;
import dev.weir.model.Condition;
import dev.weir.model.Effect;
import dev.weir.model.Operand;
import java.util.ArrayList;
import java.util.List;

/** Reads the tests and changes of bits and variables that outlive a packet. */
final class StateOptions {
    private static final long XBITS_EXPIRY_SECONDS = 30;
    private static final long HOSTBITS_EXPIRY_SECONDS = 300;
    private static final List<BitScope> TRACKS =
            List.of(BitScope.SOURCE_HOST, BitScope.DESTINATION_HOST, BitScope.ADDRESS_PAIR, BitScope.TRANSACTION);

    private StateOptions() {}

    static void read(String keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        Span value = option.required();
        if (keyword.endsWith("bits") && value.is("noalert")) {
            rule.info.silence();
            return;
        }
        switch (keyword) {
            case "flowbits" -> bits(value.arguments(2, Integer.MAX_VALUE, "command,name"), BitScope.FLOW, 0, rule);
            case "hostbits" -> {
                List<Span> parts = value.arguments(2, 3, "command,name and perhaps src or dst");
                int side = parts.size() > 2 ? parts.get(2).choice("src", "dst") : 0;
                bits(parts, TRACKS.get(side), HOSTBITS_EXPIRY_SECONDS, rule);
            }
            case "xbits" -> {
                List<Span> parts = value.arguments(3, 4, "command,name,track and perhaps expire");
                NamedArguments more = new NamedArguments(value, parts.subList(2, parts.size()), "track", "expire");
                BitScope scope = TRACKS.get(more.get("track").choice("ip_src", "ip_dst", "ip_pair", "tx"));
                long expiry = more.number("expire", 1, ThresholdSyntax.MAX_COUNT, XBITS_EXPIRY_SECONDS);
                bits(parts, scope, scope == BitScope.TRANSACTION ? 0 : expiry, rule);
            }
            case "flowint" -> flowInteger(value.arguments(2, 3, "name,operator,value"), rule);
            case "flowvar", "pktvar" -> {
                Span text = value.after(',');
                ByteString bytes = QuotedValues.content(text.at(0) == '"' ? text : requoted(text));
                String name = value.before(',').name("a name");
                rule.conditions.add(new Condition.TextVariable(keyword.equals("flowvar"), name, bytes));
            }
            default -> throw new IllegalArgumentException(keyword);
        }
    }

    private static Span requoted(Span text) {
        return Span.of(" ".repeat(Math.max(text.start() - 1, 0)) + '"' + text.text() + '"');
    }

    private static void bits(List<Span> parts, BitScope scope, long expiry, RuleDraft rule) throws SyntaxException {
        int command = parts.get(0).choice("set", "unset", "toggle", "isset", "isnotset");
        Effect.ChangeBit.Change[] changes = Effect.ChangeBit.Change.values();
        Span name = parts.get(1);
        if (command < changes.length) {
            rule.effects.add(new Effect.ChangeBit(scope, bitName(name), changes[command], expiry));
            return;
        }
        List<String> names = new ArrayList<>();
        for (Span alternative : scope == BitScope.FLOW && !name.isEmpty() ? name.split('|') : List.of(name)) {
            names.add(bitName(alternative));
        }
        rule.conditions.add(new Condition.Bits(scope, names, parts.get(0).is("isset")));
    }

    private static String bitName(Span name) throws SyntaxException {
        if (!name.afterFirstWord().isEmpty()) {
            throw name.error("the name of a bit cannot hold a space");
        }
        return name.name("the name of a bit");
    }

    private static void flowInteger(List<Span> parts, RuleDraft rule) throws SyntaxException {
        String name = parts.get(0).name("a name");
        Span operator = parts.get(1);
        if (parts.size() == 2) {
            boolean set = operator.choice("isset", "isnotset", "notset") == 0;
            rule.conditions.add(new Condition.FlowIntegerSet(name, set));
            return;
        }
        Span text = parts.get(2);
        Operand value = text.startsWithNumber()
                ? new Operand.Constant(text.number(0, ThresholdSyntax.MAX_COUNT))
                : new Operand.Variable(text.name("a number or a name"));
        int change = operator.length() == 1 ? "=+-".indexOf(operator.at(0)) : -1;
        if (change >= 0) {
            rule.effects.add(
                    new Effect.ChangeFlowInteger(name, Effect.ChangeFlowInteger.Change.values()[change], value));
        } else {
            rule.conditions.add(new Condition.FlowInteger(name, NumberTests.comparison(operator), value));
        }
    }
}
