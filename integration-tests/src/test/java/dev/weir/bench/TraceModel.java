package dev.weir.bench;

import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Becchi's trace model: with a given probability each byte leads deeper into a pattern, and otherwise it is random. The
 * pattern is the contents of one rule, in order. A random byte ends the attempt, and the next picks another rule.
 */
final class TraceModel {
    private final List<byte[]> patterns = new ArrayList<>();

    TraceModel(List<Rule> rules) {
        for (Rule rule : rules) {
            ByteArrayOutputStream contents = new ByteArrayOutputStream();
            for (Inspection inspection : rule.inspections()) {
                for (Step step : inspection.steps()) {
                    if (step instanceof Step.FindBytes content && !content.negated()) {
                        contents.writeBytes(content.bytes().toArray());
                    }
                }
            }
            if (contents.size() > 0) {
                patterns.add(contents.toByteArray());
            }
        }
        if (patterns.isEmpty()) {
            throw new IllegalArgumentException("no rule has a content");
        }
    }

    byte[] trace(int length, double deeper, Random random) {
        byte[] trace = new byte[length];
        byte[] pattern = {};
        int depth = 0;
        for (int i = 0; i < length; i++) {
            if (depth == pattern.length) {
                pattern = patterns.get(random.nextInt(patterns.size()));
                depth = 0;
            }
            if (random.nextDouble() < deeper) {
                trace[i] = pattern[depth++];
            } else {
                trace[i] = (byte) random.nextInt();
                depth = pattern.length;
            }
        }
        return trace;
    }
}
