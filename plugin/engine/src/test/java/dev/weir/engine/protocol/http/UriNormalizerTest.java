package dev.weir.engine.protocol.http;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Settings;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class UriNormalizerTest {
    private final UriNormalizer normalizer = new ServerOptions(Settings.DEFAULTS).normalizer;

    @Property(seed = "1", tries = 3000, maxDiscardRatio = 20)
    void theShortCutSkipsOnlyUrisThatWouldNotChange(
            @ForAll @StringLength(max = 8) @Chars({'/', '.', 'A', '4', '?', '#', '+', '%', '\\', 0xE9}) String text) {
        byte[] uri = Bytes.ascii(text);
        Assume.that(normalizer.leavesAlone(uri, 0, uri.length));
        ByteBuilder normalised = new ByteBuilder();

        normalizer.append(uri, 0, uri.length, normalised);

        assertArrayEquals(uri, normalised.copy());
    }
}
