package dev.weir.engine.detect.intel;

import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import dev.weir.model.Dataset;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;

/** The written form of each type of value, as in Suricata's files and commands. */
public final class Values {
    private static final int IPV4_BYTES = 4;
    private static final int IPV6_BYTES = 16;
    private static final int MD5_BYTES = 16;
    private static final int SHA1_BYTES = 20;
    private static final int SHA256_BYTES = 32;

    private Values() {}

    public static Dataset.Type typeNamed(String name) throws DataException {
        try {
            return name.equalsIgnoreCase("ipv6")
                    ? Dataset.Type.IP
                    : Dataset.Type.valueOf(name.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException unknown) {
            throw new DataException("'" + name + "' is not one of the types string, md5, sha1, sha256, ipv4 and ip");
        }
    }

    static String nameOf(Dataset.Type type) {
        return type.name().toLowerCase(Locale.ROOT);
    }

    /** Whether a set of this type can hold so many bytes. */
    static boolean fits(Dataset.Type type, int length) {
        return switch (type) {
            case STRING -> length > 0;
            case MD5 -> length == MD5_BYTES;
            case SHA1 -> length == SHA1_BYTES;
            case SHA256 -> length == SHA256_BYTES;
            case IPV4 -> length == IPV4_BYTES;
            case IP -> length == IPV4_BYTES || length == IPV6_BYTES;
        };
    }

    /** The message of a failure does not repeat the text, as a rule may have named a file that is none of its own. */
    static byte[] parse(Dataset.Type type, String text) throws DataException {
        byte[] value;
        try {
            value = switch (type) {
                case STRING -> Base64.getDecoder().decode(text);
                case MD5, SHA1, SHA256 -> HexFormat.of().parseHex(text);
                case IPV4, IP -> InetAddresses.forString(text).getAddress();
            };
        } catch (IllegalArgumentException malformed) {
            value = new byte[0];
        }
        if (!fits(type, value.length)) {
            throw new DataException("expected " + describe(type));
        }
        return value;
    }

    static String format(Dataset.Type type, byte[] value) {
        return switch (type) {
            case STRING -> Base64.getEncoder().encodeToString(value);
            case MD5, SHA1, SHA256 -> HexFormat.of().formatHex(value);
            case IPV4, IP -> Address.of(value).toString();
        };
    }

    static int wholeNumber(String text, int largest, String what) throws DataException {
        Integer number = Ints.tryParse(text.strip());
        if (number == null || number < 0 || number > largest) {
            throw new DataException("expected " + what + " from 0 to " + largest);
        }
        return number;
    }

    private static String describe(Dataset.Type type) {
        return switch (type) {
            case STRING -> "a string in base64";
            case MD5, SHA1, SHA256 -> "an " + type + " digest in hexadecimal";
            case IPV4 -> "an IPv4 address";
            case IP -> "an IP address";
        };
    }
}
