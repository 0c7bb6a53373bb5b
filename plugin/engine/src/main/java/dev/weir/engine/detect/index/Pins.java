package dev.weir.engine.detect.index;

import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** For each of a sieve's rules, the bytes that its contents fix among the first sixteen of a payload. */
final class Pins {
    static final int REACH = 2 * Long.BYTES;

    private static final int CASE_BIT = 0x20;
    private static final int STRIDE = 4;

    /** For each rule: the mask and the value of the first eight bytes, then of the next eight. */
    private final long[] table;

    Pins(List<CompiledRule> rules) {
        table = new long[STRIDE * rules.size()];
        for (int rule = 0; rule < rules.size(); rule++) {
            for (Step.FindBytes find : pinnedContents(rules.get(rule).rule())) {
                int offset = (int) offset(find);
                for (int at = offset; at < Math.min(REACH, offset + find.bytes().length()); at++) {
                    long mask = maskOf(find);
                    int slot = STRIDE * rule + 2 * (at / Long.BYTES);
                    table[slot] |= mask << at * Byte.SIZE;
                    table[slot + 1] |= (find.bytes().at(at - offset) & mask) << at * Byte.SIZE;
                }
            }
        }
    }

    /** The payload contents that can lie in only one place, which starts within reach. */
    static List<Step.FindBytes> pinnedContents(Rule rule) {
        List<Step.FindBytes> pinned = new ArrayList<>();
        if (rule.header().applicationMatch() == Header.ApplicationMatch.BODIES_INSTEAD_OF_PORTS) {
            // Its positions may count from the end of an HTTP head.
            return pinned;
        }
        for (Inspection inspection : rule.inspections()) {
            for (Step step : inspection.buffer().equals(Inspection.PAYLOAD) ? inspection.steps() : List.<Step>of()) {
                if (step instanceof Step.FindBytes find
                        && !find.negated()
                        && NeededLiterals.constant(find.depth()) == find.bytes().length()
                        && offset(find) >= 0
                        && offset(find) < REACH) {
                    pinned.add(find);
                }
            }
        }
        return pinned;
    }

    /** Tests a payload's first byte, if the rule fixes it. */
    static @Nullable IntPredicate firstByte(Rule rule) {
        for (Step.FindBytes find : pinnedContents(rule)) {
            if (offset(find) == 0 && find.bytes().length() > 0) {
                return value -> ((value ^ find.bytes().at(0)) & maskOf(find)) == 0;
            }
        }
        return null;
    }

    boolean allow(int rule, ByteView payload) {
        int slot = STRIDE * rule;
        return (table[slot] == 0 || (eightBytes(payload, 0) & table[slot]) == table[slot + 1])
                && (table[slot + 2] == 0 || (eightBytes(payload, Long.BYTES) & table[slot + 2]) == table[slot + 3]);
    }

    /** Eight bytes of a payload as one number. What lies past its end is of no account: no content matches there. */
    private static long eightBytes(ByteView payload, int position) {
        int at = payload.from() + position;
        if (at + Long.BYTES <= payload.data().length) {
            return Bytes.i64le(payload.data(), at);
        }
        long bytes = 0;
        for (int i = payload.to() - 1; i >= at; i--) {
            bytes = bytes << Byte.SIZE | Bytes.u8(payload.data(), i);
        }
        return bytes;
    }

    private static int maskOf(Step.FindBytes find) {
        return find.caseless() ? 0xFF ^ CASE_BIT : 0xFF;
    }

    private static long offset(Step.FindBytes find) {
        return find.offset() == null ? 0 : NeededLiterals.constant(find.offset());
    }
}
