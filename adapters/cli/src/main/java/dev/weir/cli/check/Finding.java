package dev.weir.cli.check;

import dev.weir.cli.replay.Words;
import dev.weir.engine.base.Texts;
import dev.weir.engine.trace.RuleId;
import dev.weir.model.Rule;
import dev.weir.model.RuleInfo;

/**
 * One fault, and where it is.
 *
 * @param line from 1, or 0 if it concerns no one line
 * @param excerpt the text around the place with a caret under it, or empty
 */
record Finding(Kind kind, String file, int line, int column, String message, String excerpt) {
    /** The levels of SARIF. */
    enum Level {
        ERROR,
        WARNING,
        NOTE
    }

    /** The kinds of fault. */
    enum Kind {
        INVALID(Level.ERROR, "The rule or setting is wrong, and is left out."),
        DUPLICATE_SID(Level.ERROR, "Two rules have the same sid, so one is left out."),
        NEVER_MATCHES(Level.ERROR, "The rule asks for things that cannot all hold."),
        UNSUPPORTED(Level.WARNING, "The rule needs something that Weir lacks, and is left out."),
        DOUBTFUL(Level.WARNING, "The rule or setting loads, but perhaps not as it was meant."),
        BIT_NEVER_SET(Level.WARNING, "The rule tests a bit that no rule sets."),
        EXPLOSIVE_PATTERN(Level.WARNING, "A regex can match the same text in very many ways, or is very large."),
        NO_TRIGGER(Level.NOTE, "The rule has no literal that is rare enough to choose it by, so it is tried often.");

        final Level level;
        final String description;

        Kind(Level level, String description) {
            this.level = level;
            this.description = description;
        }
    }

    static Finding of(Kind kind, Rule rule, String message) {
        RuleInfo.Source source = rule.info().source();
        return new Finding(kind, source.file(), source.line(), 1, "sid " + RuleId.of(rule) + " " + message, "");
    }

    /** As compilers write it, and safe to print. */
    String render() {
        String place = line == 0 ? file : file + ":" + line + ":" + column;
        return Texts.printable(place + ": " + Words.of(kind.level) + ": " + message + " [" + Words.of(kind) + "]")
                + excerpt;
    }
}
