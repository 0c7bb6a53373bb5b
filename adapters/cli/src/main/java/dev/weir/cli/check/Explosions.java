package dev.weir.cli.check;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Lengths;
import dev.weir.automata.syntax.Node;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Recognises the common shapes of regex whose cost explodes. It looks at shapes, and does not find every one. */
final class Explosions {
    /** How many copies of a body nested counts may ask for. */
    private static final long MOST_COPIES = 20_000;

    private Explosions() {}

    static Optional<String> find(Node regex) {
        return find(regex, 1);
    }

    private static Optional<String> find(Node node, long copies) {
        long inner = copies;
        if (node instanceof Node.Atomic atomic && atomic.body() instanceof Node.Repeat possessive) {
            // It never gives back what it took, so only its body can be at fault.
            return find(possessive.body(), copies);
        } else if (node instanceof Node.Repeat repeat) {
            boolean endless = repeat.max() == Node.UNBOUNDED;
            inner *= Math.max(1, endless ? repeat.min() : repeat.max());
            if (endless && isAmbiguous(repeat.body())) {
                return Optional.of("a repeat can split the same text in exponentially many ways");
            } else if (copies > 1 && inner > MOST_COPIES) {
                return Optional.of("nested counts multiply to " + inner + " copies");
            }
        }
        for (Node child : node.children()) {
            Optional<String> found = find(child, inner);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Whether repeating this body gives some text more than one reading, as in {@code (a+)+} and {@code (\w|\d)+}. */
    private static boolean isAmbiguous(Node body) {
        if (body instanceof Node.Repeat repeat) {
            return repeat.max() == Node.UNBOUNDED
                    || repeat.max() > Math.max(1, repeat.min())
                    || isAmbiguous(repeat.body());
        } else if (body instanceof Node.Group group) {
            return isAmbiguous(group.body());
        } else if (body instanceof Node.Choice choice) {
            return overlap(choice.options()) || choice.options().stream().anyMatch(Explosions::isAmbiguous);
        } else if (body instanceof Node.Sequence sequence) {
            List<Node> needed = sequence.items().stream()
                    .filter(item -> Lengths.min(item) > 0)
                    .toList();
            boolean asserts = sequence.items().stream().anyMatch(item -> Lengths.max(item) == 0);
            return !asserts
                    && needed.size() <= 1
                    && (needed.isEmpty() ? sequence.items() : needed).stream().anyMatch(Explosions::isAmbiguous);
        }
        return false;
    }

    private static boolean overlap(List<Node> options) {
        BitSet taken = new BitSet();
        for (Node option : options) {
            for (int value = 0; option instanceof Node.OneByte one && value < ByteSet.ALPHABET; value++) {
                if (one.set().contains(value) && taken.get(value)) {
                    return true;
                }
                taken.set(value, taken.get(value) || one.set().contains(value));
            }
        }
        return false;
    }
}
