package dev.weir.engine.detect.content;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.model.ByteString;
import dev.weir.model.Transform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RewritersTest {
    private final Workspace work = Workspaces.create(new Counters());

    @ParameterizedTest
    @CsvSource({
        "COMPRESS_WHITESPACE, 'a \t b  c', 'a b c'",
        "STRIP_WHITESPACE, 'a \t b', ab",
        "STRIP_PSEUDO_HEADERS, ':path: /\na: b', 'a: b'",
        "DOTPREFIX, example.org, .example.org",
        "URL_DECODE, a+%41%4g%4, a A%4g%4",
        "TO_LOWERCASE, aB@, ab@",
        "TO_UPPERCASE, aB`, AB`",
        "HEADER_LOWERCASE, 'Ab: Cd\nEf: G', 'ab: Cd\nef: G'",
        "DOMAIN, www.example.co.uk, example.co.uk",
        "DOMAIN, co.uk, co.uk",
        "TLD, www.example.co.uk, co.uk",
        "TLD, host.unlisted, unlisted"
    })
    void rewritesText(Transform.Plain transform, String before, String after) {
        assertEquals(after, rewrite(transform, Bytes.ascii(before)));
    }

    @ParameterizedTest
    @CsvSource({
        "RFC4648, YWJj ZGVm, abc",
        "RFC2045, YWJj ZGVm, abcdef",
        "STRICT, YWJj ZGV, YWJj ZGV",
        "STRICT, YWI=, ab",
        "RFC4648, YWI, ab"
    })
    void decodesBase64AsItsModeSays(Transform.Base64Mode mode, String before, String after) {
        assertEquals(after, rewrite(new Transform.FromBase64(0, 0, mode), Bytes.ascii(before)));
    }

    @Test
    void hashesToTheRawDigest() {
        byte[] digest = Bytes.ascii(rewrite(Transform.Plain.TO_MD5, Bytes.ascii("abc")));

        assertEquals("900150983cd24fb0d6963f7d28e17f72", HexFormat.of().formatHex(digest));
    }

    @Test
    void repeatsTheKeyOfAnExclusiveOr() {
        assertEquals("AbC", rewrite(new Transform.Xor(ByteString.utf8(" \0")), Bytes.ascii("abc")));
    }

    @Test
    void inflatesNoMoreThanItsLimit() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(Bytes.ascii("x".repeat(100_000)));
        }

        assertEquals("x".repeat(5000), rewrite(new Transform.Inflate(false, 5000), packed.toByteArray()));
    }

    private String rewrite(Transform transform, byte[] bytes) {
        ByteView view = new ByteView();
        view.set(bytes);
        ByteBuilder out = new ByteBuilder();
        if (Rewriters.compile(transform).rewrite(view, out, work)) {
            view.set(out);
        }
        return view.toString();
    }
}
