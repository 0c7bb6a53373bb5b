package dev.weir.engine.protocol.tls;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.weir.engine.base.Bytes;
import org.junit.jupiter.api.Test;

class RecentCertificatesTest {
    private final RecentCertificates recent = new RecentCertificates();

    @Test
    void equalBytesShareOneCertificate() {
        assertSame(read("one certificate"), read("one certificate"));
    }

    @Test
    void aCopiedSignatureDoesNotPassForTheCertificate() {
        read("genuine, signed");
        assertArrayEquals(Bytes.ascii("forgery, signed"), read("forgery, signed").der);
    }

    @Test
    void aLongCertificateIsNotKept() {
        String text = "x".repeat(RecentCertificates.LONGEST_KEPT + 1);
        assertNotSame(read(text), read(text));
    }

    private Certificate read(String text) {
        return recent.read(Bytes.ascii("<" + text + ">"), 1, 1 + text.length());
    }
}
