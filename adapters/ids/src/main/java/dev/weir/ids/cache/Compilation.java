package dev.weir.ids.cache;

import dev.weir.engine.detect.index.FlatReader;
import dev.weir.engine.detect.index.FlatWriter;
import dev.weir.engine.detect.index.Rejection;
import dev.weir.engine.detect.index.RuleIndex;
import dev.weir.engine.detect.index.RuleIndexFormat;
import dev.weir.ids.load.LoadedRules;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.TextFile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * All that compiling some rule files yields, in a form that can be stored. It holds no rule, only where each was
 * written, and it names files by their place in the list, so that it still fits when they have moved.
 *
 * @param places for each indexed rule: its file, offset, length, line and dialect
 */
@SuppressWarnings("ArrayRecordComponent")
record Compilation(
        RuleIndex index,
        int[] places,
        int failed,
        int skipped,
        List<LoadedRules.Inactive> inactive,
        List<Diagnostic> diagnostics) {
    private static final int PLACE_SIZE = 5;

    static Compilation of(LoadedRules loaded, RuleIndex index, List<TextFile> files, RuleLoader loader) {
        int setupDiagnostics = loader.setupDiagnostics().size();
        int[] places = new int[PLACE_SIZE * loaded.texts().size()];
        int at = 0;
        for (RuleText text : loaded.texts()) {
            places[at++] = files.indexOf(text.file());
            places[at++] = text.offset();
            places[at++] = text.length();
            places[at++] = text.line();
            places[at++] = loader.dialectOf(text.file()).ordinal();
        }
        List<Diagnostic> diagnostics = new ArrayList<>(loaded.diagnostics()
                .subList(setupDiagnostics, loaded.diagnostics().size()));
        List<LoadedRules.Inactive> inactive = new ArrayList<>(loaded.inactive());
        int failed = loaded.failed();
        for (Rejection rejection : index.rejections()) {
            RuleText text = loaded.texts().get(rejection.source());
            if (rejection.isFault()) {
                failed++;
            } else {
                long sid = loaded.rules().get(rejection.source()).info().sid();
                inactive.add(new LoadedRules.Inactive(sid, rejection.cause()));
            }
            diagnostics.add(diagnose(rejection, text));
        }
        return new Compilation(index, places, failed, loaded.skipped(), inactive, diagnostics);
    }

    static Diagnostic diagnose(Rejection rejection, RuleText text) {
        int position = Math.max(0, text.joined().text().indexOf(rejection.culprit()));
        Diagnostic.Severity severity = rejection.isFault() ? Diagnostic.Severity.ERROR : Diagnostic.Severity.INACTIVE;
        return text.diagnose(severity, position + rejection.position(), rejection.cause());
    }

    RuleText text(int source, List<TextFile> files) {
        int at = PLACE_SIZE * source;
        return new RuleText(files.get(places[at]), places[at + 1], places[at + 2], places[at + 3]);
    }

    Dialect dialect(int source) {
        return Dialect.values()[places[PLACE_SIZE * (source + 1) - 1]];
    }

    ByteBuffer store(List<TextFile> files) {
        List<String> names = files.stream().map(TextFile::name).toList();
        FlatWriter out = new FlatWriter();
        RuleIndexFormat.write(index, out);
        out.ints(places);
        out.number(failed);
        out.number(skipped);
        out.number(inactive.size());
        for (LoadedRules.Inactive rule : inactive) {
            out.number((int) rule.sid());
            out.text(rule.reason());
        }
        out.number(diagnostics.size());
        for (Diagnostic diagnostic : diagnostics) {
            out.number(diagnostic.severity().ordinal());
            out.number(names.indexOf(diagnostic.file()));
            out.number(diagnostic.line());
            out.number(diagnostic.column());
            out.text(diagnostic.cause());
            out.text(diagnostic.before());
            out.text(diagnostic.after());
        }
        return out.written();
    }

    static Compilation restore(ByteBuffer stored, List<TextFile> files) {
        FlatReader in = new FlatReader(stored);
        Compilation restored = new Compilation(
                RuleIndexFormat.read(in), in.ints(), in.number(), in.number(), new ArrayList<>(), new ArrayList<>());
        for (int left = in.number(); left > 0; left--) {
            restored.inactive.add(new LoadedRules.Inactive(Integer.toUnsignedLong(in.number()), in.text()));
        }
        for (int left = in.number(); left > 0; left--) {
            restored.diagnostics.add(new Diagnostic(
                    Diagnostic.Severity.values()[in.number()],
                    files.get(in.number()).name(),
                    in.number(),
                    in.number(),
                    in.text(),
                    in.text(),
                    in.text()));
        }
        return restored;
    }
}
