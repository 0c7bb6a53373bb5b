package dev.weir.matcher.regex;

import dev.weir.automata.syntax.Node;
import org.jspecify.annotations.Nullable;

/** A pattern ready for {@link RegexScratch#find}. Threads may share it. */
public final class Regex {
    private static final long STEPS_WORTH_AN_OUTLINE = 500_000;
    private static final int STYLES = RegexProgram.Style.values().length;

    private final Node root;

    // Most rules never become candidates, so each part is built on first use. Threads that race here build equal
    // parts, and final fields make each safe to share.
    private final @Nullable RegexProgram[] programs = new RegexProgram[STYLES];
    private @Nullable StartFinder starts;
    private @Nullable Outline outline;

    private long stepsInVain;

    private Regex(Node root) {
        this.root = root;
    }

    /** Prepares a pattern, in constant time. */
    public static Regex compile(Node root) {
        return new Regex(root);
    }

    RegexProgram plain() {
        return program(RegexProgram.Style.PLAIN);
    }

    RegexProgram memoising() {
        return program(RegexProgram.Style.MEMOISING);
    }

    RegexProgram metered() {
        return program(RegexProgram.Style.METERED);
    }

    private RegexProgram program(RegexProgram.Style style) {
        RegexProgram program = programs[style.ordinal()];
        if (program == null) {
            program = ProgramCompiler.compile(root, style);
            programs[style.ordinal()] = program;
        }
        return program;
    }

    /** Whether any search has needed the {@link #outline}. */
    boolean hasBeenCostly() {
        return outline != null;
    }

    /** Notes a long search that failed, and builds the outline once such searches have cost as much as that will. */
    void charge(long steps) {
        stepsInVain += steps;
        if (stepsInVain > STEPS_WORTH_AN_OUTLINE) {
            outline();
        }
    }

    Outline outline() {
        Outline known = outline;
        if (known == null) {
            known = new Outline(root);
            outline = known;
        }
        return known;
    }

    StartFinder starts() {
        StartFinder finder = starts;
        if (finder == null) {
            finder = new StartFinder(root);
            starts = finder;
        }
        return finder;
    }
}
