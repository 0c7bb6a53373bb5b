package dev.weir.cli.explain;

import dev.weir.cli.explain.Explanation.Evidence;
import dev.weir.cli.explain.Explanation.Line;
import dev.weir.cli.explain.Explanation.Reason;
import dev.weir.cli.replay.Words;
import dev.weir.engine.base.Texts;
import java.util.ArrayList;
import java.util.List;

/** Writes an explanation for a terminal. Whatever came from a rule or a packet stays text. */
public final class ExplanationText {
    private static final String UNDER_PART = " ".repeat(11);

    private ExplanationText() {}

    public static List<String> lines(Explanation explanation) {
        List<String> lines = new ArrayList<>();
        lines.add("sid " + explanation.id()
                + (explanation.message().isEmpty() ? "" : " \"" + explanation.message() + "\"")
                + (explanation.place().isEmpty() ? "" : " (" + explanation.place() + ")")
                + (explanation.alerts() == 0 ? " did not fire." : " fired " + Words.times(explanation.alerts()) + "."));
        for (Reason reason : explanation.reasons()) {
            lines.add((explanation.alerts() == 0 ? "  Why:    " : "  Also:   ") + reason.text());
            lines.add("  Remedy: " + reason.remedy());
        }
        List<Evidence> flows = explanation.flows();
        if (!flows.isEmpty()) {
            addInFull(flows.get(0), lines);
            for (Evidence other : flows.subList(1, flows.size())) {
                lines.add((other.matched() ? "Also matched in " : "Next closest: ") + where(other));
                other.reasons().forEach(reason -> lines.add("  " + reason.text()));
            }
        }
        return lines.stream().map(Texts::printable).toList();
    }

    private static void addInFull(Evidence flow, List<String> lines) {
        lines.add((flow.matched() ? "Matched in " : "Closest: ") + where(flow));
        for (Line line : flow.lines()) {
            lines.add((line.failure() == null ? "  holds  " : "  FAILS  ") + line.part());
            Excerpt excerpt = line.excerpt();
            if (excerpt != null && (flow.matched() || line.failure() != null)) {
                excerpt.lines().forEach(row -> lines.add(UNDER_PART + row));
            }
        }
        flow.notes().forEach(note -> lines.add("  note   " + note));
    }

    private static String where(Evidence flow) {
        return flow.flow() + (flow.packet() == 0 ? ", as the flow ended" : ", at packet " + flow.packet());
    }
}
