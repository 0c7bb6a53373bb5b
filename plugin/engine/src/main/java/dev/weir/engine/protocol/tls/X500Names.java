package dev.weir.engine.protocol.tls;

import com.google.common.base.Utf8;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.der.DerReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.StringJoiner;

/** Writes the names in a certificate as rules expect them, such as {@code C=NL, O=Example, CN=example.org}. */
final class X500Names {
    private static final String NOT_TEXT = "<X509Error: Invalid X.509 name>";
    private static final int BMP_STRING = 30;
    /** One bit for each tag of a string type whose bytes are shown as they are. */
    private static final int TEXT_TAGS =
            1 << 7 | 1 << 12 | 1 << 18 | 1 << 19 | 1 << 20 | 1 << 21 | 1 << 22 | 1 << 25 | 1 << 26 | 1 << 27;

    private static final int OTHER_NAME = DerReader.CONTEXT;
    private static final int EMAIL_NAME = 0x81;
    private static final int DIRECTORY_NAME = DerReader.CONTEXT + 4;
    private static final int ADDRESS_NAME = 0x87;
    private static final int REGISTERED_NAME = 0x88;

    /** Attribute names by their encoded object identifiers. */
    private static final Map<ByteBuffer, String> ATTRIBUTES = attributes("550403 CN 550404 surname 550405 serialNumber"
            + " 550406 C 550407 L 550408 ST 550409 streetAddress 55040a O 55040b OU 55040c title 55040d description"
            + " 55040e searchGuide 55040f businessCategory 550410 postalAddress 550411 postalCode 550429 name"
            + " 55042a givenName 55042b initials 55042c generationQualifier 55042d uniqueIdentifier"
            + " 55042e dnQualifier 2a864886f70d010901 Email 2a864886f70d010902 unstructuredName"
            + " 0992268993f22c640101 uid 0992268993f22c640119 DC 2b0601040182373c020101 msJurisdictionLocality"
            + " 2b0601040182373c020102 msJurisdictionStateOrProvince 2b0601040182373c020103 msJurisdictionCountry"
            + " 551d11 subjectAltName");

    private X500Names() {}

    /** Formats a distinguished name, given a cursor over its parts. Whatever follows a malformed part is left out. */
    static byte[] format(DerReader parts) {
        ByteBuilder text = new ByteBuilder();
        while (parts.next(DerReader.SET)) {
            DerReader attributes = parts.inside();
            for (String separator = ", "; attributes.next(DerReader.SEQUENCE); separator = " + ") {
                DerReader attribute = attributes.inside();
                if (!attribute.next(DerReader.OBJECT_IDENTIFIER)) {
                    return text.copy();
                }
                text.appendAscii(text.length() == 0 ? "" : separator);
                text.appendAscii(label(attribute));
                text.append('=');
                if (attribute.next() && !appendValue(attribute, text)) {
                    return Bytes.ascii(NOT_TEXT);
                }
            }
        }
        return text.copy();
    }

    /** Formats the subject alternative name at the cursor. */
    static byte[] formatAlternative(DerReader name) {
        return switch (name.tag()) {
            case EMAIL_NAME -> labelled("RFC822Name", name.contents());
            case ADDRESS_NAME -> {
                StringJoiner octets = new StringJoiner(", ", "[", "]");
                for (byte octet : name.contents()) {
                    octets.add(Integer.toString(octet & 0xFF));
                }
                yield Bytes.ascii(octets.toString());
            }
            case REGISTERED_NAME -> labelled("RegisteredID", Bytes.ascii(name.objectIdentifier()));
            case DIRECTORY_NAME, OTHER_NAME -> formatNested(name.tag(), name.inside());
            default -> name.contents();
        };
    }

    private static byte[] formatNested(int tag, DerReader first) {
        first.next();
        return tag == DIRECTORY_NAME
                ? labelled("DirectoryName", format(first.inside()))
                : labelled("OtherName", Bytes.ascii(first.objectIdentifier() + ", [...]"));
    }

    private static byte[] labelled(String label, byte[] value) {
        ByteBuilder text = new ByteBuilder();
        text.appendAscii(label + "(");
        text.append(value);
        text.append(')');
        return text.copy();
    }

    private static String label(DerReader type) {
        String name = ATTRIBUTES.get(ByteBuffer.wrap(type.data(), type.from(), type.to() - type.from()));
        return name == null ? "OID(" + type.objectIdentifier() + ")" : name;
    }

    /** Returns false for a string that is not UTF-8. */
    private static boolean appendValue(DerReader value, ByteBuilder text) {
        if (value.tag() == BMP_STRING) {
            text.append(new String(value.contents(), StandardCharsets.UTF_16BE).getBytes(StandardCharsets.UTF_8));
        } else if (value.tag() < Integer.SIZE && (TEXT_TAGS >> value.tag() & 1) != 0) {
            text.append(value.data(), value.from(), value.to());
            return Utf8.isWellFormed(value.data(), value.from(), value.to() - value.from());
        } else {
            text.appendAscii(HexFormat.of().withUpperCase().formatHex(value.contents()));
        }
        return true;
    }

    private static Map<ByteBuffer, String> attributes(String table) {
        Map<ByteBuffer, String> names = new HashMap<>();
        String[] words = table.split(" ", -1);
        for (int i = 0; i < words.length; i += 2) {
            names.put(ByteBuffer.wrap(HexFormat.of().parseHex(words[i])), words[i + 1]);
        }
        return names;
    }
}
