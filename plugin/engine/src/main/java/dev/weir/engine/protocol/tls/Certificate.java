package dev.weir.engine.protocol.tls;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Digest;
import dev.weir.engine.der.DerReader;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An X.509 certificate (RFC 5280). Its outline is checked at once; its texts are made when first asked for. */
final class Certificate {
    private static final String BAD_ALGORITHM = "certificate_invalid_algorithmidentifier";
    private static final byte[] ALTERNATIVE_NAMES = {0x55, 0x1D, 0x11};
    private static final int UTC_TIME = 0x17;
    private static final int GENERALIZED_TIME = 0x18;
    private static final int EXTENSIONS = DerReader.CONTEXT + 3;
    private static final int MAX_ALTERNATIVE_NAMES = 65_535;
    private static final long NO_TIME = Long.MIN_VALUE;

    /** The TLS event that says why the certificate cannot be read, or null if it can. */
    final @Nullable String fault;

    /** In seconds since 1970. */
    long notBefore;

    long notAfter;

    final byte[] der;

    private int serialFrom;
    private int serialTo;
    private DerReader issuer;
    private DerReader subject;
    private DerReader extensions;
    private byte @Nullable [] issuerText;
    private byte @Nullable [] subjectText;
    private byte @Nullable [] fingerprint;
    private @Nullable List<byte[]> alternativeNames;

    Certificate(byte[] der) {
        this.der = der;
        issuer = new DerReader(der, 0, 0);
        subject = issuer;
        extensions = issuer;
        fault = read();
    }

    byte[] subject() {
        if (subjectText == null) {
            subjectText = X500Names.format(subject);
        }
        return subjectText;
    }

    byte[] issuer() {
        if (issuerText == null) {
            issuerText = X500Names.format(issuer);
        }
        return issuerText;
    }

    byte[] serial() {
        return Bytes.ascii(HexFormat.ofDelimiter(":").withUpperCase().formatHex(der, serialFrom, serialTo));
    }

    byte[] fingerprint() {
        if (fingerprint == null) {
            fingerprint = Bytes.ascii(HexFormat.ofDelimiter(":").formatHex(Digest.SHA1.of(der, 0, der.length)));
        }
        return fingerprint;
    }

    List<byte[]> alternativeNames() {
        if (alternativeNames == null) {
            alternativeNames = new ArrayList<>();
            while (extensions.next(DerReader.SEQUENCE)) {
                DerReader extension = extensions.inside();
                if (extension.next(DerReader.OBJECT_IDENTIFIER) && extension.contentsEqual(ALTERNATIVE_NAMES)) {
                    collectNames(extension, alternativeNames);
                }
            }
        }
        return alternativeNames;
    }

    private static void collectNames(DerReader extension, List<byte[]> names) {
        extension.next(DerReader.BOOLEAN);
        DerReader name = enter(enter(extension, DerReader.OCTET_STRING), DerReader.SEQUENCE);
        while (names.size() < MAX_ALTERNATIVE_NAMES && name.next()) {
            names.add(X500Names.formatAlternative(name));
        }
    }

    /** The contents of the next element; empty if that has another tag. */
    private static DerReader enter(DerReader outer, int tag) {
        return outer.next(tag) ? outer.inside() : new DerReader(outer.data(), 0, 0);
    }

    /** Says why the next element is not the one that is due. */
    private static String faultAt(DerReader reader) {
        if (reader.next()) {
            return "certificate_invalid_der";
        }
        return reader.isHeaderCutShort() ? "certificate_invalid_length" : "invalid_certificate";
    }

    private @Nullable String read() {
        DerReader whole = new DerReader(der, 0, der.length);
        if (!whole.next(DerReader.SEQUENCE)) {
            return faultAt(whole);
        }
        DerReader parts = whole.inside();
        if (!parts.next(DerReader.SEQUENCE)) {
            return faultAt(parts);
        }
        String problem = readSignedPart(parts.inside());
        if (problem != null) {
            return problem;
        }
        if (!parts.next(DerReader.SEQUENCE)) {
            return BAD_ALGORITHM;
        }
        return parts.next(DerReader.BIT_STRING) ? null : faultAt(parts);
    }

    private @Nullable String readSignedPart(DerReader fields) {
        if (fields.next(DerReader.CONTEXT) && !fields.inside().next(DerReader.INTEGER)) {
            return "certificate_invalid_version";
        }
        if (!fields.next(DerReader.INTEGER)) {
            return "certificate_invalid_serial";
        }
        serialFrom = fields.from();
        serialTo = fields.to();
        if (!enter(fields, DerReader.SEQUENCE).next(DerReader.OBJECT_IDENTIFIER)) {
            return BAD_ALGORITHM;
        }
        if (!fields.next(DerReader.SEQUENCE)) {
            return faultAt(fields);
        }
        issuer = fields.inside();
        DerReader validity = enter(fields, DerReader.SEQUENCE);
        notBefore = readTime(validity);
        notAfter = readTime(validity);
        if (notBefore == NO_TIME || notAfter == NO_TIME) {
            return "certificate_invalid_date";
        }
        if (!fields.next(DerReader.SEQUENCE)) {
            return faultAt(fields);
        }
        subject = fields.inside();
        return fields.next(DerReader.SEQUENCE) ? readExtensions(fields) : faultAt(fields);
    }

    private @Nullable String readExtensions(DerReader fields) {
        while (fields.next()) {
            if (fields.tag() == EXTENSIONS) {
                extensions = enter(fields.inside(), DerReader.SEQUENCE);
            }
        }
        return fields.isAtEnd() ? null : "certificate_invalid_extensions";
    }

    /** Reads {@code [YY]YYMMDDhhmm[ss]}; a time zone is taken for UTC. */
    private long readTime(DerReader validity) {
        boolean shortYear = validity.next(UTC_TIME);
        if (!shortYear && !validity.next(GENERALIZED_TIME)) {
            return NO_TIME;
        }
        int at = validity.from() + (shortYear ? 0 : 2);
        int end = validity.to();
        int year = pair(at, end);
        int century = shortYear ? (year < 50 ? 20 : 19) : pair(at - 2, end);
        if (year < 0 || century < 0) {
            return NO_TIME;
        }
        try {
            return LocalDateTime.of(
                            100 * century + year,
                            pair(at + 2, end),
                            pair(at + 4, end),
                            pair(at + 6, end),
                            pair(at + 8, end),
                            Math.max(0, pair(at + 10, end)))
                    .toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException e) {
            return NO_TIME;
        }
    }

    /** Two decimal digits, or -1. */
    private int pair(int at, int end) {
        if (at + 2 > end) {
            return -1;
        }
        int tens = Character.digit(der[at], 10);
        int ones = Character.digit(der[at + 1], 10);
        return tens < 0 || ones < 0 ? -1 : 10 * tens + ones;
    }
}
