package dev.weir.cli.explain;

import dev.weir.cli.explain.Explanation.Reason;
import dev.weir.cli.replay.RuleBook;
import dev.weir.cli.replay.Words;
import dev.weir.engine.trace.RuleId;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.TextFile;
import java.util.List;
import java.util.regex.Pattern;

/** Finds out what became of a sid that no active rule has. */
final class Unloaded {
    private Unloaded() {}

    static Explanation explain(long sid, RuleBook book) {
        Pattern named = Pattern.compile(
                "[(;\\s]sid\\s*:\\s*0*" + sid + "\\s*(?:[;)]|$)", Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);
        for (RuleBook.RuleFile file : book.files()) {
            for (RuleText text : file.rules()) {
                if (named.matcher(text.joined().text()).find()) {
                    return explanation(sid, text.file().name() + ":" + text.line(), refusal(text, book));
                }
            }
        }
        for (RuleBook.RuleFile read : book.files()) {
            TextFile file = read.file();
            List<String> lines = file.byteText(0, file.bytes().length).lines().toList();
            for (int i = 0; i < lines.size(); i++) {
                if (named.matcher(lines.get(i)).find()) {
                    return explanation(
                            sid,
                            file.name() + ":" + (i + 1),
                            new Reason(Cause.NOT_LOADED, "The rule is commented out.", "Remove the # in front of it."));
                }
            }
        }
        String text = "No rule has this sid in the " + Words.count(book.files().size(), "file") + " loaded.";
        return explanation(
                sid, "", new Reason(Cause.NOT_LOADED, text, "Check the sid, and name the rule's file with -S or -s."));
    }

    private static Reason refusal(RuleText text, RuleBook book) {
        long end = text.line()
                + text.file().byteText(text.offset(), text.length()).lines().count();
        for (Diagnostic diagnostic : book.compiled().diagnostics()) {
            if (diagnostic.file().equals(text.file().name())
                    && diagnostic.line() >= text.line()
                    && diagnostic.line() < end) {
                String remedy = diagnostic.severity() == Diagnostic.Severity.ERROR
                        ? "Correct the rule; weir check marks the place."
                        : "Rewrite the rule without that.";
                return new Reason(Cause.NOT_LOADED, "The rule did not load: " + diagnostic.headline(), remedy);
            }
        }
        return new Reason(Cause.NOT_LOADED, "The rule did not load.", "Run weir check on its file.");
    }

    private static Explanation explanation(long sid, String place, Reason reason) {
        return new Explanation(new RuleId(1, sid), "", place, 0, List.of(reason), List.of());
    }
}
