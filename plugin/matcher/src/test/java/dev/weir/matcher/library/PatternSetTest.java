package dev.weir.matcher.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatternSetTest {
    @Test
    void aMatchSpansPiecesAndTheEndIsKnownOnClosing() {
        List<String> found = new ArrayList<>();
        MatchStream stream = PatternSet.compile(List.of("user=.*admin", "min$"))
                .openStream((pattern, end) -> found.add(pattern + "@" + end));
        stream.feed("user=ad".getBytes(StandardCharsets.US_ASCII));
        stream.feed("min".getBytes(StandardCharsets.US_ASCII));
        assertEquals(List.of("0@10"), found);
        stream.close();
        assertEquals(List.of("0@10", "1@10"), found);
        assertThrows(IllegalStateException.class, () -> stream.feed(new byte[1]));
    }

    @Test
    void aBadPatternIsNamedByItsIndex() {
        for (String bad : List.of("a(", "a*")) {
            Exception e = assertThrows(IllegalArgumentException.class, () -> PatternSet.compile(List.of("ok", bad)));
            assertTrue(String.valueOf(e.getMessage()).startsWith("pattern 1"), e.getMessage());
        }
    }
}
