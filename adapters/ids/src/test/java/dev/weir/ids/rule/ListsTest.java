package dev.weir.ids.rule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListsTest {
    private static final Map<String, String> VARIABLES =
            Map.of("HOME", "[10.0.0.0/8]", "OUTSIDE", "!$HOME", "LOOP", "[1.1.1.1,$LOOP]");

    private final AddressLists addresses = new AddressLists(VARIABLES);

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            [1.1.1.2, 1.1.1.1]               # [1.1.1.1-1.1.1.2]
            1.1.1.9/255.255.255.252          # [1.1.1.8-1.1.1.11]
            [$HOME,!10.0.0.1-10.255.255.255] # [10.0.0.0]
            !$OUTSIDE                        # [10.0.0.0-10.255.255.255]
            [1.1.1.0/31,[![1.1.1.0]]]        # [1.1.1.1]
            [10.0.0.1,1.1.1.1,$OUTSIDE]      # [1.1.1.1]
            fe80::/127                       # [fe80:0:0:0:0:0:0:0-fe80:0:0:0:0:0:0:1]
            ::ffff:1.2.3.4                   # [0:0:0:0:0:ffff:102:304]
            """)
    void anAddressListIsWhatItNamesLessWhatItNegates(String list, String expected) throws SyntaxException {
        assertEquals(expected, addresses.resolve(Span.of(list)).set().toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1.2.3", "1.2.3.256", "1.2.3.04", "1.2.3.4/33", "a.example", "[]", "[1.1.1.1", "$LOOP", "::g"})
    void aBadAddressListIsRefused(String list) {
        assertThrows(SyntaxException.class, () -> addresses.resolve(Span.of(list)));
    }

    @Test
    void portRangesMayBeOpenAtEitherEnd() throws SyntaxException {
        assertEquals(
                "[0:1,3:5,65000:65535]",
                new PortLists(Map.of())
                        .resolve(Span.of("[:5, !2, 65000:]"))
                        .set()
                        .toString());
    }

    @Test
    void listsPastTheLimitsAreRefused() {
        assertThrows(SyntaxException.class, () -> addresses.resolve(Span.of("!".repeat(100_000) + "1.1.1.1")));
        Map<String, String> doubling = new HashMap<>(Map.of("V0", "1"));
        for (int i = 1; i < 30; i++) {
            doubling.put("V" + i, "$V" + (i - 1) + ",$V" + (i - 1));
        }
        assertThrows(SyntaxException.class, () -> new PortLists(doubling).resolve(Span.of("$V29")));
    }
}
