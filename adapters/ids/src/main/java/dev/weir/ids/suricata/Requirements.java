package dev.weir.ids.suricata;

import dev.weir.ids.rule.NumberTests;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.Comparison;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether this engine is one that a rule's {@code requires} option asks for. */
final class Requirements {
    /** The release of Suricata whose dialect this is, as one number with three digits for each part. */
    private static final long VERSION = 8_000_008;

    private static final int PART_SCALE = 1000;
    private static final int PARTS = 3;

    private Requirements() {}

    /** The first requirement that is not met, if any. One of a kind that is not known is not met. */
    static @Nullable Span firstUnmet(Span list, Keywords keywords, Set<String> features) throws SyntaxException {
        for (Span requirement : list.split(',')) {
            Span subject = requirement.afterFirstWord();
            boolean met;
            if (requirement.startsWith("version")) {
                met = anyRangeHolds(requirement.from("version".length()));
            } else if (requirement.firstWord().is("keyword")) {
                met = keywords.knows(subject.text());
            } else {
                met = requirement.firstWord().is("feature") && features.contains(subject.text());
            }
            if (!met) {
                return requirement;
            }
        }
        return null;
    }

    private static boolean anyRangeHolds(Span ranges) throws SyntaxException {
        if (ranges.isEmpty()) {
            throw ranges.expected("a comparison such as >= 8");
        }
        boolean holds = false;
        for (Span range : ranges.split('|')) {
            holds |= allBoundsHold(range);
        }
        return holds;
    }

    private static boolean allBoundsHold(Span range) throws SyntaxException {
        boolean holds = true;
        for (Span rest = range; !rest.isEmpty(); ) {
            int length = rest.at(1) == '=' ? 2 : 1;
            Comparison comparison = NumberTests.comparison(rest.part(0, length));
            holds &= comparison.holds(VERSION, version(rest.from(length).firstWord()));
            rest = rest.from(length).afterFirstWord();
        }
        return holds;
    }

    private static long version(Span text) throws SyntaxException {
        List<Span> parts = text.split('.');
        if (parts.isEmpty() || parts.size() > PARTS) {
            throw text.expected("a version such as 8.0.1");
        }
        long version = 0;
        for (int i = 0; i < PARTS; i++) {
            version = version * PART_SCALE + (i < parts.size() ? parts.get(i).number(0, PART_SCALE - 1) : 0);
        }
        return version;
    }
}
