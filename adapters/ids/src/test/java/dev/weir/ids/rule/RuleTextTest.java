package dev.weir.ids.rule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuleTextTest {
    private static final String FILE = "# note \\\n\n  one é\\\n two\nthree";

    private static List<RuleText> split(byte[] bytes) throws InputException {
        return RuleText.split(TextFile.of("a.rules", bytes));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyEncodingMarkAndLineEndGivesTheSameRules(String encoding) throws InputException {
        for (String mark : List.of("", Character.toString(0xFEFF))) {
            for (String newline : List.of("\n", "\r\n", "\r")) {
                List<RuleText> texts = split((mark + FILE.replace("\n", newline)).getBytes(Charset.forName(encoding)));
                assertEquals(
                        List.of("3 one é two", "5 three"),
                        texts.stream()
                                .map(it -> it.line() + " "
                                        + TextFile.readable(it.joined().text()))
                                .toList());
            }
        }
    }

    @Test
    void bytesThatAreNotUtf8AreKeptForContentsAndDecodedForPeople() throws InputException, SyntaxException {
        Span text = split("\"é\"".getBytes(StandardCharsets.ISO_8859_1)).get(0).joined();
        assertEquals("|E9|", QuotedValues.content(text).toString());
        assertEquals("é", QuotedValues.message(text));
    }

    @Test
    void aMessagePointsIntoTheContinuedLine() throws InputException {
        RuleText text =
                split("  one \\\n é\033 two\n".getBytes(StandardCharsets.UTF_8)).get(0);
        assertEquals(
                "a.rules:2:5: error: bad\n     é\\x1b two\n           ^",
                text.diagnose(Diagnostic.Severity.ERROR, text.joined().text().indexOf("two"), "bad")
                        .render());
    }

    @Test
    void aCompressedFileIsNamedAsSuch() {
        InputException refusal = assertThrows(InputException.class, () -> split(new byte[] {0x1f, (byte) 0x8b, 8, 0}));
        assertEquals("a.rules: is compressed; unpack it first", refusal.getMessage());
    }
}
