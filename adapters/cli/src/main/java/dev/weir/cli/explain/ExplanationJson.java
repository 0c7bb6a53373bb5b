package dev.weir.cli.explain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.cli.explain.Explanation.Evidence;
import dev.weir.cli.explain.Explanation.Line;
import dev.weir.cli.explain.Explanation.Reason;
import dev.weir.cli.replay.Words;
import java.util.List;

/** Writes explanations for programs. */
final class ExplanationJson {
    private ExplanationJson() {}

    static JsonNode of(List<Explanation> explanations) {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        for (Explanation explanation : explanations) {
            ObjectNode rule = all.addObject()
                    .put("gid", explanation.id().gid())
                    .put("sid", explanation.id().sid())
                    .put("message", explanation.message())
                    .put("place", explanation.place())
                    .put("fired", explanation.alerts() > 0)
                    .put("alerts", explanation.alerts());
            ArrayNode reasons = rule.putArray("reasons");
            explanation.reasons().forEach(reason -> write(reason, reasons.addObject()));
            ArrayNode flows = rule.putArray("flows");
            explanation.flows().forEach(flow -> write(flow, flows.addObject()));
        }
        return all;
    }

    private static void write(Reason reason, ObjectNode into) {
        into.put("cause", Words.of(reason.cause())).put("text", reason.text()).put("remedy", reason.remedy());
    }

    private static void write(Evidence flow, ObjectNode into) {
        into.put("flow", flow.flow()).put("packet", flow.packet()).put("matched", flow.matched());
        ArrayNode parts = into.putArray("parts");
        for (Line line : flow.lines()) {
            ObjectNode part = parts.addObject().put("part", line.part()).put("holds", line.failure() == null);
            if (line.failure() != null) {
                write(line.failure(), part);
            }
            if (line.excerpt() != null) {
                write(line.excerpt(), part.putObject("buffer"));
            }
        }
        flow.notes().forEach(into.putArray("notes")::add);
    }

    private static void write(Excerpt excerpt, ObjectNode into) {
        into.put("length", excerpt.buffer().length()).put("cursor", excerpt.cursor());
        into.put("from", excerpt.from()).put("to", excerpt.to()).put("text", excerpt.text());
        if (excerpt.markTo() > excerpt.markFrom()) {
            into.putObject("mark")
                    .put("kind", excerpt.mark())
                    .put("from", excerpt.markFrom())
                    .put("to", excerpt.markTo());
        }
    }
}
