package dev.weir.engine.detect.content;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.model.ByteString;
import dev.weir.model.NumberRead;
import dev.weir.model.Operand;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProgramTest {
    private final Counters counters = new Counters();
    private final Workspace work = Workspaces.create(counters);

    @Property(seed = "2", tries = 20_000)
    void agreesWithTryingEveryPlace(@ForAll long seed) {
        Random random = new Random(seed);
        List<Step> steps = new ArrayList<>();
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            steps.add(randomStep(random));
        }
        String subject = text(random, 1 + random.nextInt(14));

        assertEquals(everyPlace(steps, subject, 0), matches(steps, subject), () -> steps + " on " + subject);
    }

    @Test
    void countsARetryBudgetThatRunsOut() {
        Step near = content("a", false, null, null, 0, 40);
        List<Step> steps = List.of(near, near, near, near, near, content("b", false, null, null, 0, 1));

        assertFalse(matches(steps, "a".repeat(300)));
        assertEquals(1, counters.totals().get("detect.retry_budget_spent"));
    }

    @Test
    void measuresDepthFromTheStartOfABody() {
        Program program = Program.compile(List.of(content("ab", false, null, 10, null, null)), new Variables());
        byte[] window = Bytes.ascii("..ab");

        assertTrue(program.matches(work, window, 0, window.length, 6));
        assertFalse(program.matches(work, window, 0, window.length, 7));
    }

    private boolean matches(List<Step> steps, String subject) {
        byte[] padded = Bytes.ascii("ab" + subject + "ab");
        return Program.compile(steps, new Variables()).matches(work, padded, 2, padded.length - 2, 0);
    }

    private static boolean everyPlace(List<Step> steps, String subject, int cursor) {
        if (steps.isEmpty()) {
            return true;
        }
        List<Step> rest = steps.subList(1, steps.size());
        if (steps.get(0) instanceof Step.DataAt dataAt) {
            boolean there = cursor + value(dataAt.position(), 0) < subject.length();
            return there != dataAt.negated() && everyPlace(rest, subject, cursor);
        }
        if (steps.get(0) instanceof Step.Jump) {
            int target = cursor < subject.length() ? cursor + 1 + (subject.charAt(cursor) & 3) : Integer.MAX_VALUE;
            return target <= subject.length() && everyPlace(rest, subject, target);
        }
        Step.FindBytes find = (Step.FindBytes) steps.get(0);
        String sought = find.bytes().toString();
        int start = find.relative() ? cursor + value(find.distance(), 0) : value(find.offset(), 0);
        int end = start + value(find.relative() ? find.within() : find.depth(), 100);
        for (int at = Math.max(0, start); at + sought.length() <= end; at++) {
            if (subject.startsWith(sought, at) && (find.negated() || everyPlace(rest, subject, at + sought.length()))) {
                return !find.negated();
            }
        }
        return find.negated() && everyPlace(rest, subject, cursor);
    }

    private static Step randomStep(Random random) {
        String text = text(random, 1 + random.nextInt(2));
        boolean negated = random.nextInt(5) == 0;
        Integer length = random.nextBoolean() ? null : 2 + random.nextInt(4);
        NumberRead lowBits = new NumberRead(constant(1), Operand.ZERO, true, NumberRead.Format.BIG_ENDIAN, 3);
        return switch (random.nextInt(7)) {
            case 0 -> new Step.DataAt(constant(random.nextInt(4)), true, false, random.nextBoolean());
            case 1 -> new Step.Jump(lowBits, 1, false, Step.Jump.Origin.AFTER_NUMBER, Operand.ZERO);
            case 2, 3 -> content(text, negated, random.nextInt(3), length, null, null);
            default -> content(text, negated, null, null, random.nextInt(6) - 2, length);
        };
    }

    private static Step content(
            String text, boolean negated, Integer offset, Integer depth, Integer distance, Integer within) {
        return new Step.FindBytes(
                ByteString.utf8(text),
                negated,
                false,
                constant(offset),
                constant(depth),
                constant(distance),
                constant(within),
                false,
                false,
                false);
    }

    private static Operand constant(Integer value) {
        return value == null ? null : new Operand.Constant(value);
    }

    private static int value(Operand operand, int fallback) {
        return operand == null ? fallback : (int) ((Operand.Constant) operand).value();
    }

    private static String text(Random random, int length) {
        return random.ints(length, 'a', 'd').mapToObj(Character::toString).collect(Collectors.joining());
    }
}
