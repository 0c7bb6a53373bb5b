package dev.weir.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternParser;
import dev.weir.engine.base.Bytes;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.Matches;
import dev.weir.matcher.regex.Regex;
import dev.weir.matcher.regex.RegexResult;
import dev.weir.matcher.regex.RegexScratch;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** A pattern and a subject. Where the automata take the pattern, they must agree with the regex engine. */
final class PatternTarget implements Target {
    private static final byte[] SUBJECT = Bytes.ascii("aab abc12\nxyz ABC abcabc cd");

    private final RegexScratch scratch = new RegexScratch();
    private final MatcherBackend backend = MatcherBackend.named(MatcherBackend.CPU);

    @Override
    public List<byte[]> seeds() throws IOException {
        return Seeds.paragraphs("patterns").stream()
                .map(pattern -> Pieces.join(List.of(pattern, SUBJECT)))
                .toList();
    }

    @Override
    public void run(byte[] input) {
        List<byte[]> pieces = Pieces.split(input);
        byte[] subject = pieces.size() > 1 ? pieces.get(1) : SUBJECT;
        try {
            Node pattern = PatternParser.parse(pieces.isEmpty() ? input : pieces.get(0), Set.of());
            RegexResult result = scratch.find(Regex.compile(pattern), subject, 0, subject.length, 0);
            Matches matches = new Matches();
            backend.newScanner()
                    .scanWhole(
                            backend.load(PatternCompiler.compile(List.of(pattern), CompileOptions.DEFAULT)),
                            subject,
                            0,
                            subject.length,
                            matches);
            if (result != RegexResult.GAVE_UP) {
                assertEquals(result == RegexResult.MATCH, matches.size() > 0, "the automata found a match");
            }
        } catch (PatternException | CompileException refusal) {
            // It names the cause.
        }
    }
}
