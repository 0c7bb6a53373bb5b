package dev.weir.ids.rule;

import dev.weir.engine.base.Texts;

/**
 * A message about one place in a file.
 *
 * @param line from 1, or 0 if the message is about no one line
 * @param column from 1, in characters
 * @param before the line up to the place, or its last part; likewise {@code after}
 */
public record Diagnostic(
        Severity severity, String file, int line, int column, String cause, String before, String after) {
    /** How much a message matters. */
    public enum Severity {
        /** The rule or line is wrong, and was left out. */
        ERROR("error"),
        /** The rule is sound, but needs something that this engine lacks, and was left out. */
        INACTIVE("not active"),
        /** Nothing that could have matched was lost. */
        WARNING("warning");

        private final String label;

        Severity(String label) {
            this.label = label;
        }
    }

    /** A message about a whole file or a setting, which has no text to show. */
    public static Diagnostic about(Severity severity, String place, String cause) {
        return new Diagnostic(severity, place, 0, 0, cause, "", "");
    }

    /** The place and the cause, on one line that is safe to print. */
    public String headline() {
        String place = line == 0 ? file : file + ":" + line + ":" + column;
        return Texts.printable(place + ": " + severity.label + ": " + cause);
    }

    /** The headline, the text around the place, and a caret under it. */
    public String render() {
        if (line == 0) {
            return headline();
        }
        String lead = Texts.printable(before.replace('\t', ' '));
        String caret = " ".repeat(lead.codePointCount(0, lead.length())) + "^";
        return headline() + "\n    " + lead + Texts.printable(after) + "\n    " + caret;
    }
}
