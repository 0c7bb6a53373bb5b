package dev.weir.ids.convert;

import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.NumberTests;
import dev.weir.model.BitScope;
import dev.weir.model.Condition;
import dev.weir.model.Effect;
import dev.weir.model.NumberTest;
import dev.weir.model.Threshold;
import dev.weir.model.Track;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Writes conditions, effects and thresholds. */
final class TestWriter {
    private static final Set<String> SNORT_FIELDS = Set.of(
            "dsize ttl tos id fragoffset tcp.seq tcp.ack tcp.window itype icode icmp_id icmp_seq ip_proto".split(" "));
    private static final List<String> IP_OPTIONS =
            List.of("eol", "nop", "sec", "lsrr", "ts", "esec", "", "rr", "satid", "ssrr");
    private static final int ALL_FLAGS = 0xFF;

    private TestWriter() {}

    static void write(Condition condition, Draft draft) throws Inexpressible {
        if (condition instanceof Condition.Field field) {
            field(field.name(), field.test(), draft);
        } else if (condition instanceof Condition.Bits bits && bits.scope() == BitScope.FLOW) {
            draft.addText("flowbits", (bits.set() ? "isset," : "isnotset,") + String.join("|", bits.names()));
        } else if (condition instanceof Condition.Named named) {
            named(named.name(), named.argument(), draft);
        } else {
            throw draft.refusePart(condition);
        }
    }

    static void write(Effect effect, Draft draft) throws Inexpressible {
        if (effect instanceof Effect.ChangeBit bit && bit.scope() == BitScope.FLOW) {
            draft.addText("flowbits", lower(bit.change()) + "," + bit.name());
        } else if (effect instanceof Effect.Tag tag) {
            String host = tag.scope() == BitScope.SOURCE_HOST ? "src" : "dst";
            boolean session = tag.scope() == BitScope.FLOW;
            draft.add(
                    "tag",
                    draft.isSnort3()
                            ? (session ? "session" : "host_" + host) + "," + lower(tag.unit()) + " " + tag.count()
                            : (session ? "session," : "host,") + tag.count() + "," + lower(tag.unit())
                                    + (session ? "" : "," + host));
        } else {
            throw draft.refusePart(effect);
        }
    }

    static void write(Threshold threshold, Draft draft) throws Inexpressible {
        if (threshold.track() != Track.SOURCE && threshold.track() != Track.DESTINATION) {
            throw draft.refuse("a threshold that tracks no single address");
        }
        String track = threshold.track() == Track.SOURCE ? "by_src" : "by_dst";
        String rate = "track " + track + ", count " + threshold.count() + ", seconds " + threshold.seconds();
        if (threshold.type() == Threshold.Type.DETECTION) {
            draft.add("detection_filter", rate);
        } else if (draft.isSnort3()) {
            draft.note("its threshold must become an event_filter: type " + lower(threshold.type()) + ", " + rate);
        } else {
            draft.add("threshold", "type " + lower(threshold.type()) + ", " + rate);
        }
    }

    /** A comparison, as the keyword takes it. */
    static String comparison(String keyword, NumberTest test, Draft draft) throws Inexpressible {
        if (test instanceof NumberTest.Not not
                && not.test() instanceof NumberTest.Range one
                && one.low() == one.high()) {
            return "!" + one.low();
        }
        if (!(test instanceof NumberTest.Range range)) {
            throw draft.refuse("this test of " + keyword);
        }
        if (range.low() == range.high()) {
            return Long.toString(range.low());
        } else if (range.high() == NumberTests.NO_LIMIT) {
            return range.low() == 0 ? ">=0" : ">" + (range.low() - 1);
        } else if (range.low() == 0) {
            return "<" + (range.high() + 1);
        }
        boolean inclusive = draft.dialect == Dialect.SNORT2 && (keyword.equals("dsize") || keyword.equals("urilen"));
        return inclusive ? range.low() + "<>" + range.high() : (range.low() - 1) + "<>" + (range.high() + 1);
    }

    private static void field(String name, NumberTest test, Draft draft) throws Inexpressible {
        if (name.equals("tcp.flags")) {
            draft.add("flags", flags(test, "FSRPAUEC", draft));
        } else if (name.equals("fragbits")) {
            draft.add(name, flags(test, "MDR", draft));
        } else if (name.equals("ipopts")) {
            draft.add(
                    name,
                    test instanceof NumberTest.Masked one
                            ? IP_OPTIONS.get(Long.numberOfTrailingZeros(one.bits()))
                            : "any");
        } else if (name.equals("sameip") && !draft.isSnort3()) {
            draft.add(name);
        } else if (SNORT_FIELDS.contains(name)) {
            draft.add(name.replace("tcp.", ""), comparison(name, test, draft));
        } else {
            throw draft.refuse(name);
        }
    }

    private static String flags(NumberTest test, String alphabet, Draft draft) throws Inexpressible {
        boolean negated = test instanceof NumberTest.Not;
        if (!((test instanceof NumberTest.Not not ? not.test() : test) instanceof NumberTest.Masked masked)) {
            throw draft.refuse("this test of flags");
        }
        if (masked.mask() == masked.bits()) {
            return (negated ? "!" : "+") + letters(masked.bits(), alphabet);
        }
        if (negated && masked.mask() != ALL_FLAGS) {
            return "*" + letters(masked.mask(), alphabet);
        }
        String ignored = letters(~masked.mask(), alphabet);
        return (negated ? "!" : "") + letters(masked.bits(), alphabet) + (ignored.equals("0") ? "" : "," + ignored);
    }

    private static String letters(long bits, String alphabet) {
        StringBuilder letters = new StringBuilder();
        for (int bit = 0; bit < alphabet.length(); bit++) {
            letters.append((bits >> bit & 1) == 0 ? "" : alphabet.substring(bit, bit + 1));
        }
        return letters.isEmpty() ? "0" : letters.toString();
    }

    private static void named(String name, String argument, Draft draft) throws Inexpressible {
        if (draft.isSuricata() || Set.of("ssl_state", "ssl_version", "rpc").contains(name)) {
            draft.addText(name, argument);
        } else if (name.equals("dcerpc.iface")) {
            draft.add(
                    "dce_iface",
                    draft.isSnort3() ? "uuid " + argument.replaceFirst(",\\s*(?=[<>=!])", ",version ") : argument);
        } else if (name.equals("dcerpc.opnum")) {
            draft.add("dce_opnum", draft.isSnort3() ? '"' + argument.replace(',', ' ') + '"' : argument);
        } else {
            throw draft.refuse(name);
        }
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
