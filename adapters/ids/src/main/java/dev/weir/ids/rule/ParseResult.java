package dev.weir.ids.rule;

import dev.weir.model.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one rule's text.
 *
 * @param rule present only if the rule is {@link Status#ACTIVE}
 * @param sid 0 if it could not be read
 * @param diagnostics warnings for an active rule; for any other, the one message that says why it is not
 */
public record ParseResult(Status status, @Nullable Rule rule, long sid, List<Diagnostic> diagnostics) {
    /** The result for a rule that is wrong, or that the engine cannot run. */
    public static ParseResult refused(RuleText text, long sid, SyntaxException cause) {
        Status status = cause.severity() == Diagnostic.Severity.INACTIVE ? Status.INACTIVE : Status.FAILED;
        return new ParseResult(status, null, sid, List.of(text.diagnose(cause)));
    }

    /** Whether a rule will run, and if not, whose doing that is. */
    public enum Status {
        ACTIVE,
        /** The text is not a valid rule. */
        FAILED,
        /** The rule needs a protocol, keyword or event that this engine cannot evaluate. */
        INACTIVE,
        /** The rule itself says that it is meant for other engines or versions. */
        SKIPPED
    }
}
