package dev.weir.cli.explain;

import dev.weir.engine.trace.RuleId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that is said about one rule. Its texts are raw: whoever prints them makes them safe.
 *
 * @param place the rule's file and line, or empty
 * @param reasons why it is silent, the weightiest first; or, if it fired, what hid its other matches
 * @param flows those that matched or, if none did, that came closest
 */
public record Explanation(
        RuleId id, String message, String place, long alerts, List<Reason> reasons, List<Evidence> flows) {
    /** One cause, in words, and what to do about it. */
    public record Reason(Cause cause, String text, String remedy) {}

    /**
     * How the rule fared in one flow.
     *
     * @param packet its number in the capture, or 0 at the end of the flow
     * @param notes what went uninspected in the flow
     */
    public record Evidence(String flow, long packet, boolean matched, List<Line> lines, List<String> notes) {
        List<Reason> reasons() {
            return lines.stream().map(Line::failure).filter(Objects::nonNull).toList();
        }
    }

    /** One part of the rule, which held unless it has a failure. */
    public record Line(
            String part, @Nullable Reason failure, @Nullable Excerpt excerpt) {
        static Line held(String part) {
            return new Line(part, null, null);
        }

        static Line failed(String part, Cause cause, String text, String remedy) {
            return new Line(part, new Reason(cause, text, remedy), null);
        }
    }
}
