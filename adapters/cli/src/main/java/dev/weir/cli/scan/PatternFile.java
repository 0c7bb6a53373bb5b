package dev.weir.cli.scan;

import com.google.common.base.Utf8;
import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternFlag;
import dev.weir.automata.syntax.PatternParser;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A file of one pattern a line, in which a dot matches any byte. Blank lines and lines that start with {@code #} are
 * skipped. A bad pattern is reported with its line and a caret, and left out.
 */
public final class PatternFile {
    private static final int MAX_BYTES = 64 << 20;
    private static final int MAX_REPORTS = 20;
    /** How much of a long line is shown on each side of the caret. */
    private static final int CONTEXT = 50;

    private static final String UTF_8_MARK = "\u00EF\u00BB\u00BF";

    /** A pattern and where it came from; {@code text} has one character for each byte. */
    public record Entry(int line, String text, Node pattern) {}

    private final Path path;
    private final Terminal terminal;
    private final List<Entry> entries = new ArrayList<>();
    private int refused;

    private PatternFile(Path path, Terminal terminal) {
        this.path = path;
        this.terminal = terminal;
    }

    public static PatternFile read(Path path, Terminal terminal) {
        PatternFile file = new PatternFile(path, terminal);
        int number = 0;
        for (String line : (Iterable<String>) file.text().lines()::iterator) {
            number++;
            if (!line.isBlank() && !line.startsWith("#")) {
                file.parse(number, line);
            }
        }
        file.warnOfFirst(
                text -> text.endsWith(" ") && !text.endsWith("\\ "),
                "the space at the end is part of the pattern; write it as \\x20 if it is meant");
        file.warnOfFirst(
                text -> !Utf8.isWellFormed(text.getBytes(StandardCharsets.ISO_8859_1)),
                "the line is not UTF-8, so its bytes match only themselves; write them as \\xHH if they are meant");
        return file;
    }

    /** Compiles the patterns. Those that the compiler refuses are reported and dropped from {@link #entries}. */
    public CompiledPatterns compile(CompileOptions options) {
        try {
            return compileEntries(options);
        } catch (CompileException first) {
            entries.removeIf(entry -> isRefused(entry, options));
        }
        try {
            return compileEntries(options);
        } catch (CompileException e) {
            throw CommandFailure.failed(path + ":" + lineOf(e.pattern()) + ": " + e.getMessage());
        }
    }

    /** Returns the good patterns, in the order of their numbers in the compiled set. */
    public List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    public int lineOf(int pattern) {
        return entries.get(pattern).line();
    }

    /** Returns how many patterns were left out. */
    public int refused() {
        return refused;
    }

    private CompiledPatterns compileEntries(CompileOptions options) throws CompileException {
        if (entries.isEmpty()) {
            throw CommandFailure.failed(path + ": there is no usable pattern in this file");
        }
        return PatternCompiler.compile(entries.stream().map(Entry::pattern).toList(), options);
    }

    /** Returns the file's bytes as characters, one each; text in UTF-16 is first turned into UTF-8. */
    private String text() {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw CommandFailure.failed(path + ": " + Texts.cause(e));
        }
        if (bytes.length > MAX_BYTES) {
            throw CommandFailure.failed(path + ": a pattern file may hold at most " + (MAX_BYTES >> 20) + " MiB");
        }
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (text.startsWith("\u00FF\u00FE") || text.startsWith("\u00FE\u00FF")) {
            byte[] recoded = new String(bytes, StandardCharsets.UTF_16).getBytes(StandardCharsets.UTF_8);
            return new String(recoded, StandardCharsets.ISO_8859_1);
        }
        return text.startsWith(UTF_8_MARK) ? text.substring(UTF_8_MARK.length()) : text;
    }

    /** Points out something that an editor may have done unseen, once for the file. */
    private void warnOfFirst(Predicate<String> doubtful, String message) {
        entries.stream()
                .filter(entry -> doubtful.test(entry.text()))
                .findFirst()
                .ifPresent(entry -> terminal.warning(path + ":" + entry.line() + ": " + message));
    }

    private void parse(int number, String line) {
        try {
            Node pattern = PatternParser.parse(line.getBytes(StandardCharsets.ISO_8859_1), Set.of(PatternFlag.DOT_ALL));
            entries.add(new Entry(number, line, pattern));
        } catch (PatternException e) {
            refuse(number, line, Math.min(e.position(), line.length()), e);
        }
    }

    private boolean isRefused(Entry entry, CompileOptions options) {
        try {
            PatternCompiler.check(entry.pattern(), options);
            return false;
        } catch (CompileException e) {
            refuse(entry.line(), entry.text(), 0, e);
            return true;
        }
    }

    private void refuse(int number, String line, int position, Exception cause) {
        if (++refused > MAX_REPORTS) {
            return;
        }
        String before = (position > CONTEXT ? "..." : "") + shown(line, position - CONTEXT, position);
        String after = shown(line, position, position + CONTEXT) + (line.length() > position + CONTEXT ? "..." : "");
        terminal.error(path + ":" + number + ":" + (position + 1) + ": " + cause.getMessage());
        terminal.say("  " + before + after + "\n  " + " ".repeat(before.length()) + "^");
    }

    private static String shown(String line, int from, int to) {
        String part = line.substring(Math.max(0, from), Math.min(line.length(), to));
        return Texts.printable(new String(part.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
    }
}
