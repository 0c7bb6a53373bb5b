package dev.weir.cli.scan;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.weir.cli.base.CommandFailure;
import dev.weir.engine.base.Texts;
import dev.weir.matcher.Matches;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Counts matches, and prints each as a line unless only the count is wanted. */
final class MatchPrinter implements Consumer<Matches> {
    /** How matches are shown. */
    enum Format {
        TEXT,
        JSON,
        COUNT
    }

    private static final int WRITE_AT = 32 * 1_024;

    private final Format format;
    private final PatternFile patterns;
    private final PrintStream out;
    private final StringBuilder lines = new StringBuilder();
    private String prefix = "";
    private long total;

    MatchPrinter(Format format, PatternFile patterns, PrintStream out) {
        this.format = format;
        this.patterns = patterns;
        this.out = out;
    }

    void startFile(String name) {
        prefix = format == Format.JSON
                ? "{\"file\":\"" + new String(JsonStringEncoder.getInstance().quoteAsString(name)) + "\",\"pattern\":"
                : Texts.printable(name) + ":";
    }

    @Override
    public void accept(Matches matches) {
        total += matches.size();
        if (format != Format.COUNT) {
            print(matches);
        }
    }

    void finish() {
        if (format == Format.COUNT) {
            lines.append(total).append('\n');
            write();
        }
    }

    private void print(Matches matches) {
        String between = format == Format.JSON ? ",\"end\":" : ":";
        String ending = format == Format.JSON ? "}\n" : "\n";
        for (int i = 0; i < matches.size(); i++) {
            lines.append(prefix).append(patterns.lineOf(matches.pattern(i)));
            lines.append(between).append(matches.end(i)).append(ending);
            if (lines.length() >= WRITE_AT) {
                write();
            }
        }
        write();
    }

    private void write() {
        byte[] bytes = lines.toString().getBytes(StandardCharsets.UTF_8);
        lines.setLength(0);
        out.write(bytes, 0, bytes.length);
        if (out.checkError()) {
            throw CommandFailure.failed("cannot write to standard output");
        }
    }
}
