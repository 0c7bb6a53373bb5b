package dev.weir.ids.snort;

import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.QuotedValues;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.NumberTest;
import java.util.ArrayList;
import java.util.List;

/** Reads the options that inspect no buffer and that Snort writes in a way of its own. */
final class OwnOptions {
    private static final List<String> UNITS = List.of("packets", "seconds", "bytes");

    private OwnOptions() {}

    static void read(String keyword, RuleParts.Option option, SnortDraft rule) throws SyntaxException {
        Span value = option.required();
        switch (keyword) {
            case "metadata" -> metadata(option, rule);
            case "service" -> items(value).forEach(service -> rule.services.add(service.lower()));
            case "flowbits" -> flowBits(option, rule);
            case "tag" -> readAs("tag", tag(value), option, rule);
            case "stream_size" -> streamSize(option, rule);
            case "dce_iface" -> readAs("dcerpc.iface", dceInterface(value), option, rule);
            case "dce_opnum" -> readAs("dcerpc.opnum", joined(items(value.unquoted())), option, rule);
            case "enable" -> rule.disabled = value.choice("no", "yes", "inherit") == 0;
            case "target" ->
                readAs("target", value.choice("src_ip", "dst_ip") == 0 ? "src_ip" : "dest_ip", option, rule);
            case "rem" -> QuotedValues.requireQuotes(value);
            default -> throw SnortDraft.sharedObject(option.name());
        }
    }

    /** The items of a list that commas or blanks part. */
    static List<Span> items(Span list) {
        List<Span> items = new ArrayList<>();
        for (Span part : list.split(',')) {
            for (Span rest = part; !rest.isEmpty(); rest = rest.afterFirstWord()) {
                items.add(rest.firstWord());
            }
        }
        return items;
    }

    private static String joined(List<Span> items) {
        return String.join(",", items.stream().map(Span::text).toList());
    }

    /** Reads an argument that was rewritten into Suricata's syntax. */
    private static void readAs(String spelling, String argument, RuleParts.Option option, SnortDraft rule)
            throws SyntaxException {
        rule.common.read(spelling, new RuleParts.Option(option.name(), SnortText.standIn(argument, option.value())));
    }

    private static void metadata(RuleParts.Option option, SnortDraft rule) throws SyntaxException {
        rule.common.read("metadata", option);
        for (Span pair : option.value().split(',')) {
            if (pair.firstWord().is("soid") || pair.is("engine shared")) {
                throw SnortDraft.sharedObject(pair);
            }
            if (rule.dialect == Dialect.SNORT2 && pair.firstWord().is("service")) {
                rule.services.add(pair.afterFirstWord().lower());
            }
        }
    }

    /** A group after the names only matters to the commands that are not supported. */
    private static void flowBits(RuleParts.Option option, SnortDraft rule) throws SyntaxException {
        Span command = option.value().before(',');
        Span names = option.value().after(',').before(',');
        if (command.is("setx") || command.is("reset") || names.is("any") || names.is("all")) {
            throw command.unsupported("a group of flowbits");
        }
        if (names.indexOf('&', 0) < 0) {
            rule.common.read("flowbits", option);
            return;
        }
        for (Span name : names.split('&')) {
            readAs("flowbits", command + "," + name, option, rule);
        }
    }

    /** Of several limits, the first counts. */
    private static String tag(Span value) throws SyntaxException {
        List<Span> words = items(value);
        words.removeIf(word -> word.is("exclusive"));
        if (words.size() < 3) {
            throw value.expected("session or a host, then a unit and a count");
        }
        boolean countFirst = words.get(1).startsWithNumber();
        Span unit = words.get(countFirst ? 2 : 1);
        String limit = words.get(countFirst ? 1 : 2) + "," + UNITS.get(unit.choice("packets", "seconds", "bytes"));
        int scope = words.get(0).choice("session", "host_src", "host_dst", "host");
        boolean source = scope == 1 || words.get(words.size() - 1).is("src");
        return scope == 0 ? "session," + limit : "host," + limit + (source ? ",src" : ",dst");
    }

    private static void streamSize(RuleParts.Option option, SnortDraft rule) throws SyntaxException {
        if (rule.dialect == Dialect.SNORT2) {
            rule.common.read("stream_size", option);
            return;
        }
        Span way = option.value().after(',');
        int side = way.isEmpty() ? 0 : way.choice("either", "to_server", "to_client", "both");
        NumberTest test = Ranges.parse(option, option.value().before(','), rule.dialect);
        if (side == 0) {
            rule.common.testEither(List.of("stream_size.client", "stream_size.server"), test, option.name());
        }
        if (side == 1 || side == 3) {
            rule.common.test("stream_size.client", test, option.name());
        }
        if (side >= 2) {
            rule.common.test("stream_size.server", test, option.name());
        }
    }

    private static String dceInterface(Span value) {
        List<Span> words = items(value);
        words.removeIf(word -> word.is("uuid") || word.is("version"));
        return joined(words).replaceAll(",(\\d+)(,any_frag|$)", ",=$1$2").replaceAll("([<>=!]),=", "$1");
    }
}
