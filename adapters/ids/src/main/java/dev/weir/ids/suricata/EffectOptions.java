package dev.weir.ids.suricata;

import dev.weir.ids.rule.NamedArguments;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.ThresholdSyntax;
import dev.weir.model.BitScope;
import dev.weir.model.Effect;
import dev.weir.model.Side;
import java.util.List;

/** Reads the options that make a match keep, log or skip more traffic. */
final class EffectOptions {
    private static final long DEFAULT_TAG_PACKETS = 256;

    private EffectOptions() {}

    static void read(String keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        rule.effects.add(
                switch (keyword) {
                    case "tag" -> tag(option.required());
                    case "filestore" -> storeFiles(option, rule);
                    case "config" -> config(new NamedArguments(option.required(), "logging", "type", "scope"));
                    case "bypass" -> {
                        option.requireNoValue();
                        rule.once(keyword, option.name());
                        yield new Effect.Bypass();
                    }
                    case "tls.store" -> {
                        option.requireNoValue();
                        rule.inspections.another("tls.certs", option.name());
                        yield new Effect.StoreCertificates();
                    }
                    default -> throw new IllegalArgumentException(keyword);
                });
    }

    private static Effect tag(Span value) throws SyntaxException {
        List<Span> parts = value.arguments(1, 4, "session or host, then perhaps count,unit and src or dst");
        boolean session = parts.get(0).choice("session", "host") == 0;
        boolean source = parts.size() == 4 && parts.get(3).choice("src", "dst") == 0;
        BitScope host = source ? BitScope.SOURCE_HOST : BitScope.DESTINATION_HOST;
        if (parts.size() == 2) {
            throw parts.get(1).error("expected a count and its unit: packets, seconds or bytes");
        }
        long count = parts.size() == 1 ? DEFAULT_TAG_PACKETS : parts.get(1).number(0, ThresholdSyntax.MAX_COUNT);
        int unit = parts.size() == 1 ? 0 : parts.get(2).choice("packets", "seconds", "bytes");
        return new Effect.Tag(session ? BitScope.FLOW : host, count, Effect.Tag.Unit.values()[unit]);
    }

    private static Effect storeFiles(RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        Span direction = option.value().before(',');
        Span scope = option.value().after(',');
        int side = direction.isEmpty()
                ? 0
                : direction.choice("both", "to_server", "to_client", "both", "request", "response");
        int extent = scope.isEmpty() ? 0 : scope.choice("file", "tx", "flow", "ssn");
        // The keyword is also a test: that there is a file.
        rule.inspections.another("file.name", option.name());
        return new Effect.StoreFiles(
                Side.values()[side % Side.values().length], Effect.StoreFiles.Extent.values()[Math.min(extent, 2)]);
    }

    private static Effect config(NamedArguments arguments) throws SyntaxException {
        arguments.get("logging").choice("disable");
        if (arguments.get("type").choice("tx", "flow") == 1) {
            throw arguments.get("type").unsupported("turning flow records off");
        }
        return new Effect.DisableLogging(arguments.get("scope").choice("tx", "flow") == 1);
    }
}
