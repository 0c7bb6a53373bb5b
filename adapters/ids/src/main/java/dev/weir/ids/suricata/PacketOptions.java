package dev.weir.ids.suricata;

import dev.weir.ids.rule.NumberTests;
import dev.weir.ids.rule.QuotedValues;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.ThresholdSyntax;
import dev.weir.model.ByteString;
import dev.weir.model.Condition;
import dev.weir.model.Header;
import dev.weir.model.NumberTest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the fields of a packet or its flow whose arguments have a syntax of their own. */
final class PacketOptions {
    private static final int MAX_BYTE = 0xFF;
    /** Each letter stands for the bit of its index. */
    private static final String TCP_FLAGS = "FSRPAUEC";

    private static final String FRAGMENT_FLAGS = "MDR";
    /** Each option's number, without its copy bit and its class. */
    private static final Map<String, Integer> IP_OPTIONS =
            Map.of("eol", 0, "nop", 1, "sec", 2, "lsrr", 3, "ts", 4, "esec", 5, "rr", 7, "satid", 8, "ssrr", 9);

    private static final String IP_PROTOCOLS = "ip 0,hopopt 0,icmp 1,igmp 2,ggp 3,ipencap 4,tcp 6,egp 8,igp 9,udp 17,"
            + "dccp 33,ipv6 41,ipv6-route 43,ipv6-frag 44,rsvp 46,gre 47,esp 50,ah 51,ipv6-icmp 58,ipv6-nonxt 59,"
            + "ipv6-opts 60,eigrp 88,ospf 89,ipip 94,etherip 97,pim 103,ipcomp 108,vrrp 112,l2tp 115,isis 124,sctp 132,"
            + "udplite 136,mpls-in-ip 137";

    private PacketOptions() {}

    static void read(String name, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        switch (name) {
            case "stream_size" -> streamSize(option, rule);
            case "rpc" -> remoteCall(option, rule);
            case "flow.pkts", "flow.bytes" -> {
                Span value = option.required();
                int side = value.before(',').choice("toserver", "toclient", "either");
                NumberTest test = NumberTests.parse(value.after(','), NumberTests.NO_LIMIT);
                addSides(List.of(name + "_toserver", name + "_toclient"), side, test, option.name(), rule);
            }
            case "flow.elephant" -> {
                int side = option.required().choice("toserver", "toclient", "either", "both");
                addSides(
                        List.of(name + "_toserver", name + "_toclient"),
                        side,
                        NumberTest.equalTo(1),
                        option.name(),
                        rule);
            }
            default -> rule.conditions.add(rule.field(name, test(name, option, rule), option.name()));
        }
    }

    private static NumberTest test(String name, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        if (name.equals("sameip")) {
            option.requireNoValue();
            return NumberTest.equalTo(1);
        }
        Span value = option.required().unquoted();
        return switch (name) {
            case "tcp.flags" -> flags(value.before(','), TCP_FLAGS, letters(value.after(','), TCP_FLAGS));
            case "fragbits" -> flags(value, FRAGMENT_FLAGS, 0);
            case "ipopts" -> ipOption(value);
            case "tcp.session" -> sessionPhases(value);
            case "tos" -> typeOfService(option);
            case "ip_proto" -> ipProtocol(value, rule);
            default -> NumberTest.equalTo(value.choice("invalid", "valid"));
        };
    }

    /** Reads {@code program[, version[, procedure]]}, in which a star stands for any number. */
    private static void remoteCall(RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        List<String> fields = List.of("rpc.program", "rpc.version", "rpc.procedure");
        List<Span> parts = option.required().arguments(1, fields.size(), "program,version,procedure");
        for (int i = 0; i < parts.size(); i++) {
            if (i == 0 || !parts.get(i).is("*")) {
                NumberTest test = NumberTest.equalTo(parts.get(i).number(0, ThresholdSyntax.MAX_COUNT));
                rule.conditions.add(rule.field(fields.get(i), test, option.name()));
            }
        }
    }

    private static void streamSize(RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        List<Span> parts = option.required().arguments(3, 3, "side,operator,size");
        long size = parts.get(2).number(0, ThresholdSyntax.MAX_COUNT);
        NumberTest test = NumberTests.compare(parts.get(1), size, NumberTests.NO_LIMIT);
        int side = parts.get(0).choice("server", "client", "either", "both");
        addSides(List.of("stream_size.server", "stream_size.client"), side, test, option.name(), rule);
        rule.note("stream_size");
    }

    /** Tests the first field, the second, either or both, for a choice of 0 to 3. */
    private static void addSides(List<String> names, int choice, NumberTest test, Span place, RuleDraft rule)
            throws SyntaxException {
        List<Condition.Field> fields =
                List.of(rule.field(names.get(0), test, place), rule.field(names.get(1), test, place));
        switch (choice) {
            case 0, 1 -> rule.conditions.add(fields.get(choice));
            case 2 -> rule.conditions.add(new Condition.AnyField(fields));
            default -> rule.conditions.addAll(fields);
        }
    }

    /** Letters alone mean exactly these; with {@code +}, at least these; {@code *}, any of them; {@code !}, not all. */
    private static NumberTest flags(Span text, String alphabet, long ignored) throws SyntaxException {
        boolean leading = "+*!".indexOf(text.at(0)) >= 0;
        boolean trailing = !leading && "+*!".indexOf(text.at(text.length() - 1)) >= 0;
        Span letters = leading ? text.from(1) : trailing ? text.part(0, text.length() - 1) : text;
        if (letters.isEmpty()) {
            throw letters.expected("some of the letters " + alphabet);
        }
        long bits = letters(letters, alphabet);
        NumberTest all = new NumberTest.Masked(bits & ~ignored, bits);
        char modifier = text.at(leading ? 0 : text.length() - 1);
        if (bits == 0 || (!leading && !trailing)) {
            NumberTest exactly = new NumberTest.Masked(MAX_BYTE & ~ignored, bits);
            return modifier == '!' ? new NumberTest.Not(exactly) : exactly;
        }
        return modifier == '+'
                ? all
                : new NumberTest.Not(modifier == '!' ? all : new NumberTest.Masked(bits & ~ignored, 0));
    }

    private static long letters(Span text, String alphabet) throws SyntaxException {
        long bits = 0;
        for (int i = 0; i < text.length(); i++) {
            char letter = Character.toUpperCase(text.at(i));
            // The two ECN flags were once the reserved bits 1 and 2.
            int bit = alphabet.indexOf(letter == '1' ? 'C' : letter == '2' ? 'E' : letter);
            if (bit < 0 && letter != '0') {
                throw text.from(i).error("expected some of the letters " + alphabet + ", or 0 for none");
            }
            bits |= bit < 0 ? 0 : 1L << bit;
        }
        return bits;
    }

    /** Any of a list of phases, each of which has the bit of its index. */
    private static NumberTest sessionPhases(Span list) throws SyntaxException {
        long bits = 0;
        for (Span phase : list.split(',')) {
            bits |= 1L << phase.choice("setup", "established", "closing");
        }
        return new NumberTest.Not(new NumberTest.Masked(bits, 0));
    }

    private static NumberTest ipOption(Span name) throws SyntaxException {
        if (name.is("any")) {
            return new NumberTest.Not(NumberTest.equalTo(0));
        }
        Integer number = IP_OPTIONS.get(name.lower());
        if (number == null) {
            throw name.unknown("IP option", IP_OPTIONS.keySet());
        }
        return new NumberTest.Masked(1L << number, 1L << number);
    }

    private static NumberTest typeOfService(RuleParts.Option option) throws SyntaxException {
        Span value = option.afterNegation();
        boolean hex = value.at(0) == 'x' || value.at(0) == 'X';
        ByteString digits = hex ? QuotedValues.hex(value.from(1)) : ByteString.EMPTY;
        NumberTest test = NumberTest.equalTo(digits.length() == 1 ? digits.at(0) : value.number(0, MAX_BYTE));
        return option.isNegated() ? new NumberTest.Not(test) : test;
    }

    private static NumberTest ipProtocol(Span value, RuleDraft rule) throws SyntaxException {
        if (rule.header.transport != Header.ANY_TRANSPORT) {
            throw value.error("ip_proto needs a rule whose protocol is 'ip'");
        }
        Map<String, Long> names = new HashMap<>();
        for (Span protocol : Span.of(IP_PROTOCOLS).split(',')) {
            names.put(protocol.firstWord().text(), protocol.afterFirstWord().unsigned(false));
        }
        return NumberTests.parse(value, MAX_BYTE, names);
    }
}
