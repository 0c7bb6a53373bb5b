package dev.weir.engine.detect.index;

import dev.weir.automata.syntax.Node;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.detect.content.RuleRegexes;
import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that matches one of a rule's buffers whenever the rule could.
 *
 * @param inspection the number of the inspection whose buffer it is sought in
 * @param literals in order
 * @param anchored whether the gap of the first literal counts, from the start of the buffer
 */
record Trigger(int inspection, List<Literal> literals, boolean anchored) {
    /** A trigger this strong is rare enough; more literals would only add segments to track. */
    private static final int STRONG_ENOUGH = 30;
    /** A weaker literal would be found so often that it is better left to the confirming step. */
    private static final int WORTH_A_SEGMENT = 14;

    private static final int PREFERRED_BONUS = 1000;
    private static final int LONGEST_LITERAL = 64;

    Trigger(int inspection, List<Literal> literals) {
        this(inspection, literals, false);
    }

    /** Like {@link #choose}, for whole buffers, where a content near the start makes a better trigger than a weak one. */
    static @Nullable Trigger chooseInWhole(Rule rule, IntPredicate eligible) {
        Trigger floating = choose(rule, eligible);
        if (floating == null || floating.strength() >= WORTH_A_SEGMENT) {
            return floating;
        }
        Literal leading = NeededLiterals.nearStart(rule.inspections().get(floating.inspection()));
        return leading == null ? floating : new Trigger(floating.inspection(), List.of(leading), true);
    }

    /** Chooses the strongest trigger among the inspections that can have one, or null if they need no literal. */
    static @Nullable Trigger choose(Rule rule, IntPredicate eligible) {
        Trigger best = null;
        int bestScore = 0;
        for (int i = 0; i < rule.inspections().size(); i++) {
            List<Literal> literals =
                    eligible.test(i) ? NeededLiterals.of(rule.inspections().get(i)) : List.of();
            for (int j = 0; j < literals.size(); j++) {
                int strength = literals.get(j).strength();
                int score =
                        strength + (literals.get(j).preferred() && strength >= WORTH_A_SEGMENT ? PREFERRED_BONUS : 0);
                if (score > bestScore) {
                    bestScore = score;
                    best = around(i, literals, j);
                }
            }
        }
        return bestScore >= WORTH_A_SEGMENT ? best : fromRegexes(rule, eligible, best);
    }

    /** Grows one literal by the neighbours that the rule ties to it, until it is strong enough. */
    private static Trigger around(int inspection, List<Literal> literals, int centre) {
        int first = centre;
        int last = centre;
        int strength = literals.get(centre).strength();
        while (strength < STRONG_ENOUGH) {
            if (last + 1 < literals.size() && joins(literals.get(last + 1), literals.get(last + 1))) {
                strength += literals.get(++last).strength();
            } else if (first > 0 && joins(literals.get(first), literals.get(first - 1))) {
                strength += literals.get(--first).strength();
            } else {
                break;
            }
        }
        return new Trigger(inspection, literals.subList(first, last + 1));
    }

    private static boolean joins(Literal afterGap, Literal added) {
        boolean adjacent = afterGap.minGap() == 0 && afterGap.maxGap() == 0;
        return afterGap.minGap() != Literal.UNRELATED && (adjacent || added.strength() >= WORTH_A_SEGMENT);
    }

    private static @Nullable Trigger fromRegexes(Rule rule, IntPredicate eligible, @Nullable Trigger weak) {
        Trigger best = weak;
        for (int i = 0; i < rule.inspections().size(); i++) {
            Inspection inspection = rule.inspections().get(i);
            if (!eligible.test(i) || inspection.presence() != Inspection.Presence.REQUIRED) {
                continue;
            }
            for (Step step : inspection.steps()) {
                if (step instanceof Step.FindRegex find && !find.negated()) {
                    for (Literal literal : NeededLiterals.ofRegex(RuleRegexes.parse(find.regex()))) {
                        if (best == null
                                || (literal.strength() > best.strength() && (best.isShort() || !literal.isShort()))) {
                            best = new Trigger(i, List.of(literal));
                        }
                    }
                }
            }
        }
        return best;
    }

    int strength() {
        int strength = 0;
        for (Literal literal : literals) {
            strength += literal.strength();
        }
        return strength;
    }

    /** The same trigger if no match of it is longer than {@link TriggerSet#REACH_IN_BODIES}, or else its best literal. */
    Trigger withinReach() {
        long span = 0;
        for (int i = 0; i < literals.size(); i++) {
            span += (long) literals.get(i).text().length()
                    + (i == 0 ? 0 : literals.get(i).maxGap());
        }
        return span <= TriggerSet.REACH_IN_BODIES
                ? this
                : new Trigger(
                        inspection, List.of(Collections.max(literals, Comparator.comparingInt(Literal::strength))));
    }

    /** Whether it is a lone literal too short for the matcher's quickest filters. */
    boolean isTiny() {
        return literals.size() == 1 && literals.get(0).text().length() <= 2;
    }

    /** Whether it is a lone literal that is {@link Literal#isShort short}. */
    boolean isShort() {
        return literals.size() == 1 && literals.get(0).isShort();
    }

    /** Text that is the same exactly for triggers with the same pattern. */
    String key() {
        StringBuilder key = new StringBuilder();
        for (int i = 0; i < literals.size(); i++) {
            Literal literal = literals.get(i);
            if (i > 0 || anchored) {
                key.append(literal.minGap()).append('-').append(literal.maxGap());
            }
            key.append(literal.caseless() ? 'i' : 'c').append(literal.text().length());
            key.append(':').append(literal.text());
        }
        return key.toString();
    }

    Node pattern() {
        List<Node> items = new ArrayList<>(anchored ? List.of(Node.Anchor.START) : List.of());
        for (Literal literal : literals) {
            if (!items.isEmpty()) {
                items.add(Node.anyBytes(literal.minGap(), literal.maxGap()));
            }
            String text = literal.text();
            if (text.length() > LONGEST_LITERAL) {
                items.add(Node.literal(Bytes.ascii(text.substring(0, LONGEST_LITERAL)), literal.caseless()));
                break;
            }
            items.add(literal.toNode());
        }
        return Node.sequence(items);
    }
}
