package dev.weir.ids.suricata;

import dev.weir.ids.rule.NamedArguments;
import dev.weir.ids.rule.NumberTests;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.Condition;
import dev.weir.model.Dataset;
import dev.weir.model.NumberTest;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the look-ups of buffers and addresses in lists that are kept outside the rules. */
final class LookUpOptions {
    private static final String[] SET_OPTIONS = {
        "type",
        "load",
        "save",
        "state",
        "memcap",
        "hashsize",
        "format",
        "context_key",
        "value_key",
        "array_key",
        "remove_key"
    };
    /** The options from this index on are passed on as written. */
    private static final int FIRST_FREE_OPTION = 4;

    private static final int MAX_DATA_REPUTATION = 0xFFFF;
    private static final int MAX_ADDRESS_REPUTATION = 127;

    private LookUpOptions() {}

    static void read(Keyword keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        Span value = option.required();
        Inspections inspections = rule.inspections;
        switch (keyword.spelling()) {
            case "dataset" -> inspections.add(inspections.currentSticky(option.name()), lookUp(value));
            case "datarep" -> inspections.add(inspections.currentSticky(option.name()), dataReputation(value));
            case "iprep" -> rule.conditions.add(addressReputation(value));
            case "geoip" -> {
                rule.conditions.add(country(value));
                rule.needs.packet = option.name();
            }
            default ->
                inspections.add(inspections.another(keyword.canonical(), option.name()), hashList(keyword, option));
        }
    }

    private static Step lookUp(Span value) throws SyntaxException {
        List<Span> parts = value.arguments(2, Integer.MAX_VALUE, "command,name and options");
        int operation = parts.get(0).choice("isset", "isnotset", "set", "unset");
        Step.LookUp step =
                new Step.LookUp(dataset(parts.get(1), value, parts, 2), Step.LookUp.Operation.values()[operation]);
        if (step.changesSet()
                && !step.dataset().options().getOrDefault("format", "csv").equalsIgnoreCase("csv")) {
            throw parts.get(0).error("a rule cannot change a set in JSON");
        }
        return step;
    }

    private static Step dataReputation(Span value) throws SyntaxException {
        List<Span> parts = value.arguments(3, Integer.MAX_VALUE, "name,operator,value and options");
        NumberTest test = comparison(parts.get(1), parts.get(2), MAX_DATA_REPUTATION);
        return new Step.LookUpReputation(dataset(parts.get(0), value, parts, 3), test);
    }

    private static NumberTest comparison(Span operator, Span value, int max) throws SyntaxException {
        return NumberTests.compare(operator, value.number(0, max), NumberTests.NO_LIMIT);
    }

    private static Dataset dataset(Span name, Span value, List<Span> parts, int from) throws SyntaxException {
        NamedArguments arguments = new NamedArguments(value, parts.subList(from, parts.size()), SET_OPTIONS);
        Dataset.Type type = null;
        if (arguments.has("type")) {
            int index = arguments.get("type").choice("string", "md5", "sha1", "sha256", "ipv4", "ip", "ipv6");
            type = Dataset.Type.values()[Math.min(index, Dataset.Type.values().length - 1)];
        }
        boolean state = arguments.has("state");
        if (state && (arguments.has("load") || arguments.has("save"))) {
            throw arguments.get("state").error("state stands for both load and save, and cannot be used with them");
        }
        Map<String, String> options = new HashMap<>();
        for (int i = FIRST_FREE_OPTION; i < SET_OPTIONS.length; i++) {
            if (arguments.has(SET_OPTIONS[i])) {
                options.put(SET_OPTIONS[i], arguments.text(SET_OPTIONS[i]));
            }
        }
        if (arguments.has("memcap")) {
            options.put("memcap", Long.toString(NumberTests.sized(arguments.get("memcap"))));
        }
        checkFormat(arguments, value);
        String load = arguments.text(state ? "state" : "load");
        return new Dataset(name.name("a name"), type, load, arguments.text(state ? "state" : "save"), options);
    }

    private static void checkFormat(NamedArguments arguments, Span value) throws SyntaxException {
        if (!arguments.has("format") || arguments.get("format").choice("csv", "json", "ndjson") == 0) {
            return;
        }
        if (arguments.has("save") || arguments.has("state")) {
            throw value.error("a set in JSON cannot be saved");
        }
        arguments.get("value_key").name("the key of the value");
        arguments.get("context_key").name("the key for the alert");
    }

    private static Step hashList(Keyword keyword, RuleParts.Option option) throws SyntaxException {
        String file = option.afterNegation().name("the name of a file");
        Dataset.Type type = Dataset.Type.valueOf(
                keyword.spelling().substring("file".length()).toUpperCase(Locale.ROOT));
        return new Step.LookUp(
                new Dataset(keyword.spelling() + ":" + file, type, file, "", Map.of("format", "hashes")),
                option.isNegated() ? Step.LookUp.Operation.IS_NOT_SET : Step.LookUp.Operation.IS_SET);
    }

    private static Condition.Ends ends(Span word) throws SyntaxException {
        return Condition.Ends.values()[word.choice("src", "dst", "any", "both")];
    }

    private static Condition addressReputation(Span value) throws SyntaxException {
        List<Span> parts = value.arguments(3, 4, "side,category,operator,score");
        NumberTest test;
        if (parts.size() == 4) {
            test = comparison(parts.get(2), parts.get(3), MAX_ADDRESS_REPUTATION);
        } else {
            test = parts.get(2).choice("isset", "isnotset") == 0 ? new NumberTest.Range(0, NumberTests.NO_LIMIT) : null;
        }
        return new Condition.Reputation(ends(parts.get(0)), parts.get(1).name("a category"), test);
    }

    private static Condition country(Span value) throws SyntaxException {
        Span first = value.before(',');
        boolean sided = first.at(0) != '!' && first.length() > 2;
        Span list = sided ? value.after(',') : value;
        boolean negated = list.at(0) == '!';
        List<String> codes = new ArrayList<>();
        for (Span code : (negated ? list.from(1) : list).arguments(1, Integer.MAX_VALUE, "a country's code")) {
            codes.add(code.name("a country's code").toUpperCase(Locale.ROOT));
        }
        return new Condition.Country(sided ? ends(first) : Condition.Ends.EITHER, codes, negated);
    }
}
