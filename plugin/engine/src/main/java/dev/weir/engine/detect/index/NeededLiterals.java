package dev.weir.engine.detect.index;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.detect.content.Cursors;
import dev.weir.model.Inspection;
import dev.weir.model.Operand;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the literals that an inspection needs, in order, with the gaps between them. */
final class NeededLiterals {
    /** A longer gap is left open, which is cheaper to track than counting it. */
    private static final int LONGEST_COUNTED_GAP = 64;

    private NeededLiterals() {}

    static List<Literal> of(Inspection inspection) {
        List<Literal> literals = new ArrayList<>();
        if (inspection.presence() != Inspection.Presence.REQUIRED) {
            return literals;
        }
        boolean cursorAfterLiteral = false;
        for (Step step : inspection.steps()) {
            if (step instanceof Step.FindBytes find
                    && !find.negated()
                    && find.bytes().length() > 0) {
                literals.add(ofContent(find, cursorAfterLiteral));
                cursorAfterLiteral = true;
            } else if (Cursors.moves(step)) {
                cursorAfterLiteral = false;
            }
        }
        return literals;
    }

    /** The first content, with its gap from the start of the buffer, if it has to lie near there. */
    static @Nullable Literal nearStart(Inspection inspection) {
        Step first =
                inspection.steps().stream().filter(Cursors::moves).findFirst().orElse(null);
        if (!(first instanceof Step.FindBytes find) || find.bytes().length() > LONGEST_COUNTED_GAP) {
            return null;
        }
        Operand skipped = find.relative() ? find.distance() : find.offset();
        long start = skipped == null ? 0 : constant(skipped);
        long slack = constant(find.relative() ? find.within() : find.depth())
                - find.bytes().length();
        return start < 0 || slack < 0 || start + slack > LONGEST_COUNTED_GAP
                ? null
                : new Literal(textOf(find), find.caseless(), (int) start, (int) (start + slack), false);
    }

    private static String textOf(Step.FindBytes find) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < find.bytes().length(); i++) {
            int value = find.bytes().at(i);
            text.append((char) (find.caseless() ? Bytes.lower(value) : value));
        }
        return text.toString();
    }

    private static Literal ofContent(Step.FindBytes find, boolean cursorAfterLiteral) {
        String text = textOf(find);
        long distance = find.distance() == null ? 0 : constant(find.distance());
        if (!cursorAfterLiteral || !find.relative() || distance < 0) {
            return new Literal(text, find.caseless(), Literal.UNRELATED, 0, find.fastPattern());
        }
        long slack = constant(find.within()) - text.length();
        boolean counted = slack >= 0 && distance + slack <= LONGEST_COUNTED_GAP;
        return new Literal(
                text,
                find.caseless(),
                counted ? (int) distance : 0,
                counted ? (int) (distance + slack) : Node.UNBOUNDED,
                find.fastPattern());
    }

    /** The operand's value, or -1 if it is missing or known only at run time. */
    static long constant(@Nullable Operand operand) {
        return operand instanceof Operand.Constant constant ? constant.value() : -1;
    }

    /** The runs of single bytes that every match of a regex holds. They are taken as caseless, which only widens. */
    static List<Literal> ofRegex(Node regex) {
        List<Literal> literals = new ArrayList<>();
        StringBuilder run = new StringBuilder();
        collect(regex, run, literals);
        endRun(run, literals);
        return literals;
    }

    private static void collect(Node node, StringBuilder run, List<Literal> literals) {
        if (node instanceof Node.Sequence || node instanceof Node.Group || node instanceof Node.Atomic) {
            for (Node child : node.children()) {
                collect(child, run, literals);
            }
        } else if (node instanceof Node.OneByte one && isOneSymbol(one.set())) {
            run.append((char) Bytes.lower(one.set().next(0)));
        } else {
            endRun(run, literals);
            if (node instanceof Node.Repeat repeat && repeat.min() > 0) {
                collect(repeat.body(), run, literals);
                endRun(run, literals);
            }
        }
    }

    private static boolean isOneSymbol(ByteSet set) {
        return !set.isEmpty() && ByteSet.of(set.next(0)).ignoringCase().containsAll(set);
    }

    private static void endRun(StringBuilder run, List<Literal> literals) {
        if (!run.isEmpty()) {
            literals.add(new Literal(run.toString(), true, Literal.UNRELATED, 0, false));
            run.setLength(0);
        }
    }
}
