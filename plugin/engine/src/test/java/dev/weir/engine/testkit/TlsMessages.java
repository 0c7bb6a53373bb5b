package dev.weir.engine.testkit;

import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.number;
import static dev.weir.engine.testkit.Wire.sized;

/** Made-up TLS messages, in the form of {@link Wire}. */
public final class TlsMessages {
    public static final String RANDOM = "time" + "r".repeat(28);

    private TlsMessages() {}

    public static String record(int type, String body) {
        return number(1, type) + hex("0303") + sized(2, body);
    }

    public static String handshake(int type, String body) {
        return number(1, type) + sized(3, body);
    }

    /** Offers two ciphers, a group, a signature algorithm, TLS 1.3 and h2, with GREASE among them. */
    public static String clientHello(String serverName) {
        String extensions = extension(0x1A1A, "")
                + extension(0, sized(2, "\0" + sized(2, serverName)))
                + extension(10, sized(2, hex("2a2a 001d")))
                + extension(11, sized(1, "\0"))
                + extension(13, sized(2, hex("0403")))
                + extension(16, sized(2, sized(1, "h2") + sized(1, "http/1.1")))
                + extension(43, sized(1, hex("3a3a 0304 0303")));
        return handshake(
                1, hex("0303") + RANDOM + "\0" + sized(2, hex("0a0a c02f 1301")) + hex("0100") + sized(2, extensions));
    }

    public static String serverHello(boolean tls13) {
        String extensions = tls13 ? extension(43, hex("0304")) : extension(11, sized(1, "\0"));
        return handshake(2, hex("0303") + RANDOM + hex("00 c02f 00") + sized(2, extensions));
    }

    /** A chain of one certificate, valid through the year 2020. */
    public static String certificates(String commonName) {
        String algorithm = der(0x30, der(6, hex("2a8648ce3d040302")));
        String alternatives = der(0x30, der(0x82, commonName) + der(0x87, hex("c0000201")));
        String signed = der(0xA0, der(2, "\2"))
                + der(2, hex("00f1"))
                + algorithm
                + der(0x30, name("550406", "NL") + name("55040a", "Example CA") + name("2a0304", "odd"))
                + der(0x30, der(0x17, "200101000000Z") + der(0x18, "20201231235959Z"))
                + der(0x30, name("550403", commonName))
                + der(0x30, algorithm + der(3, "\0key"))
                + der(0xA3, der(0x30, der(0x30, der(6, hex("551d11")) + der(4, alternatives))));
        return handshake(11, sized(3, sized(3, der(0x30, der(0x30, signed) + algorithm + der(3, "\0signature")))));
    }

    private static String extension(int type, String body) {
        return number(2, type) + sized(2, body);
    }

    private static String name(String type, String value) {
        return der(0x31, der(0x30, der(6, hex(type)) + der(12, value)));
    }

    private static String der(int tag, String body) {
        return number(1, tag) + (body.length() < 0x80 ? sized(1, body) : hex("82") + sized(2, body));
    }
}
