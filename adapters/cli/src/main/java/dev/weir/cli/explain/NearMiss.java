package dev.weir.cli.explain;

import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.Trees;
import dev.weir.engine.base.Bytes;
import dev.weir.matcher.regex.Regex;
import dev.weir.matcher.regex.RegexResult;
import dev.weir.matcher.regex.RegexScratch;
import dev.weir.model.ByteString;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The place in a buffer that most resembles a content.
 *
 * @param wrong the places whose bytes differ
 */
record NearMiss(int from, int to, Set<Integer> wrong) {
    /** Of equally good places, it takes the first from {@code start} on. Null if none has even half of the bytes. */
    static @Nullable NearMiss find(ByteString buffer, ByteString sought, boolean caseless, int start) {
        int best = -1;
        int fewest = sought.length() / 2 + 1;
        for (int i = 0; i < buffer.length() && fewest > 0; i++) {
            int at = (start + i) % buffer.length();
            int wrong = 0;
            for (int j = 0; j < sought.length() && wrong < fewest; j++) {
                wrong += agrees(buffer, at + j, sought.at(j), caseless) ? 0 : 1;
            }
            if (wrong < fewest) {
                fewest = wrong;
                best = at;
            }
        }
        return best < 0 ? null : at(best, buffer, sought, caseless);
    }

    static NearMiss at(int from, ByteString buffer, ByteString sought, boolean caseless) {
        Set<Integer> wrong = IntStream.range(from, from + sought.length())
                .filter(at -> !agrees(buffer, at, sought.at(at - from), caseless))
                .boxed()
                .collect(Collectors.toSet());
        return new NearMiss(from, Math.min(from + sought.length(), buffer.length()), wrong);
    }

    /** What the longest leading part of a regex matches from {@code start} on, or null if that is nothing. */
    static @Nullable NearMiss ofRegex(ByteString buffer, Node regex, int start) {
        if (!(regex instanceof Node.Sequence sequence) || !Trees.isRegular(regex)) {
            return null;
        }
        byte[] data = buffer.toArray();
        RegexScratch scratch = new RegexScratch();
        NearMiss best = null;
        // Whatever a longer part matches, a shorter one does too, so the longest can be found by halving.
        int matching = 0;
        int failing = sequence.items().size();
        while (failing - matching > 1) {
            int middle = (matching + failing) / 2;
            Regex part = Regex.compile(Node.sequence(sequence.items().subList(0, middle)));
            if (scratch.find(part, data, start, data.length, start) == RegexResult.MATCH) {
                matching = middle;
                int end = scratch.end();
                best = end == scratch.start()
                        ? null
                        : new NearMiss(scratch.start(), Math.min(end + 1, data.length), Set.of(end));
            } else {
                failing = middle;
            }
        }
        return best;
    }

    boolean isExact() {
        return wrong.isEmpty();
    }

    private static boolean agrees(ByteString buffer, int at, int wanted, boolean caseless) {
        return at < buffer.length()
                && (caseless ? Bytes.lower(buffer.at(at)) == Bytes.lower(wanted) : buffer.at(at) == wanted);
    }
}
