package dev.weir.matcher.library;

import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.automata.compile.Statistics;
import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternFlag;
import dev.weir.automata.syntax.PatternParser;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Compiled patterns, immutable and free to share between threads.
 *
 * <pre>{@code
 * PatternSet patterns = PatternSet.compile(List.of("user=.*admin", "\\d{4}-\\d{2}"));
 * try (MatchStream stream = patterns.openStream((pattern, end) -> System.out.println(pattern + " " + end))) {
 *     stream.feed(firstPacket);
 *     stream.feed(secondPacket);
 * }
 * }</pre>
 */
public final class PatternSet {
    private final MatcherBackend backend;
    private final Matcher matcher;

    /** Runs already compiled patterns on a backend of the caller's choice. */
    public PatternSet(CompiledPatterns patterns, MatcherBackend backend) {
        this.backend = backend;
        matcher = backend.load(patterns);
    }

    /**
     * Compiles regular patterns in PCRE's syntax for the CPU. A dot matches any byte.
     *
     * @throws IllegalArgumentException for a bad pattern; the message gives its index and the cause
     */
    public static PatternSet compile(List<String> patterns) {
        List<Node> nodes = new ArrayList<>();
        try {
            for (String pattern : patterns) {
                nodes.add(PatternParser.parse(pattern, Set.of(PatternFlag.DOT_ALL)));
            }
            return new PatternSet(
                    PatternCompiler.compile(nodes, CompileOptions.DEFAULT), MatcherBackend.named(MatcherBackend.CPU));
        } catch (PatternException e) {
            throw new IllegalArgumentException(
                    "pattern " + nodes.size() + ", offset " + e.position() + ": " + e.getMessage(), e);
        } catch (CompileException e) {
            throw new IllegalArgumentException("pattern " + e.pattern() + ": " + e.getMessage(), e);
        }
    }

    /** Starts a stream, whose matches go to the listener on the thread that feeds it. */
    public MatchStream openStream(MatchListener listener) {
        return new MatchStream(backend.newScanner(), matcher.newUnit(), listener);
    }

    public Statistics statistics() {
        return matcher.patterns().statistics();
    }
}
