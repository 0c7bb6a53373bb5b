package dev.weir.engine.protocol.smtp;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Lines;
import dev.weir.engine.protocol.smtp.TransferDecoder.Encoding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Unfolds the headers of a mail or of one of its parts, and notes what they say about the body that follows. */
final class PartHeaders {
    private static final int LONGEST_HELD_HEADER = 65_536;
    private static final int LONGEST_NAME = 75;
    private static final int LONGEST_FILE_NAME = 255;
    private static final int LONGEST_BOUNDARY = 254;

    Encoding encoding = Encoding.PLAIN;
    byte @Nullable [] fileName;
    byte @Nullable [] boundary;
    /** Whether the body is text in which URLs are looked for. */
    boolean isText = true;
    /** Whether the body is a mail, with headers of its own. */
    boolean isMail;

    private final ByteBuilder pending = new ByteBuilder();
    private final Mail mail;
    private final SmtpOptions options;

    PartHeaders(Mail mail, SmtpOptions options) {
        this.mail = mail;
        this.options = options;
    }

    /** Takes a line that is not empty; {@code continues} if it is the rest of one that was too long to wait for. */
    void read(byte[] data, int from, int to, boolean continues) {
        boolean folded = !continues && Lines.isBlank(data[from]);
        if (!folded && !continues) {
            finish();
            check(
                    to - Math.max(from, Bytes.indexOf(data, from, to, ':') + 1),
                    options.longestHeaderValue,
                    SmtpEvent.MIME_LONG_HEADER_VALUE);
        }
        if (pending.length() < LONGEST_HELD_HEADER) {
            pending.append(data, folded ? from + 1 : from, to);
        }
    }

    /** Takes in the last header, now that no line can continue it. */
    void finish() {
        byte[] data = pending.data();
        int to = pending.length();
        pending.clear();
        int colon = Bytes.indexOf(data, 0, to, ':');
        if (colon < 0) {
            return;
        }
        int value = Lines.skipBlanks(data, colon + 1, to);
        check(colon, LONGEST_NAME, SmtpEvent.MIME_LONG_HEADER_NAME);
        if (Bytes.equalsIgnoreCase(data, 0, colon, "content-type")) {
            readType(data, value, to);
        } else if (Bytes.equalsIgnoreCase(data, 0, colon, "content-disposition")) {
            name(parameter("filename", data, value, to));
        } else if (Bytes.equalsIgnoreCase(data, 0, colon, "content-transfer-encoding")) {
            readEncoding(data, value, to);
        } else if (!mail.headersEnded) {
            MailPart part = MailPart.ofHeader(data, 0, colon);
            if (part != null) {
                mail.keep(part, data, value, to);
            }
        }
    }

    private void readEncoding(byte[] data, int from, int to) {
        if (options.decodesBase64 && Bytes.startsWithIgnoreCase(data, from, to, "base64")) {
            encoding = Encoding.BASE64;
        } else if (options.decodesQuotedPrintable && Bytes.startsWithIgnoreCase(data, from, to, "quoted-printable")) {
            encoding = Encoding.QUOTED_PRINTABLE;
        }
    }

    private void readType(byte[] data, int from, int to) {
        isMail = Bytes.startsWithIgnoreCase(data, from, to, "message/rfc822");
        isText = isMail
                || Bytes.startsWithIgnoreCase(data, from, to, "text/plain")
                || Bytes.startsWithIgnoreCase(data, from, to, "text/html");
        if (fileName == null) {
            name(parameter("name", data, from, to));
        }
        boundary = parameter("boundary", data, from, to);
        check(boundary == null ? 0 : boundary.length, LONGEST_BOUNDARY, SmtpEvent.MIME_LONG_BOUNDARY);
    }

    private void name(byte @Nullable [] given) {
        if (given != null) {
            check(given.length, LONGEST_FILE_NAME, SmtpEvent.MIME_LONG_FILENAME);
            fileName = Arrays.copyOf(given, Math.min(given.length, LONGEST_FILE_NAME));
        }
    }

    private void check(int length, int limit, SmtpEvent event) {
        if (length > limit) {
            mail.raise(event);
        }
    }

    /** A parameter's value, with its numbered sections (RFC 2231) joined; null if it is missing or empty. */
    private static byte @Nullable [] parameter(String name, byte[] data, int from, int to) {
        ByteBuilder joined = new ByteBuilder();
        int semicolon = Bytes.indexOf(data, from, to, ';');
        while (semicolon >= 0) {
            int start = Lines.skipBlanks(data, semicolon + 1, to);
            int sign = start;
            while (sign < to && data[sign] != '=' && data[sign] != ';') {
                sign++;
            }
            int value = sign < to && data[sign] == '=' ? Lines.skipBlanks(data, sign + 1, to) : sign;
            boolean quoted = value < to && data[value] == '"';
            int end = valueEnd(data, quoted ? value + 1 : value, to, quoted);
            int after = start + name.length();
            if (Bytes.startsWithIgnoreCase(data, start, sign, name)) {
                boolean whole = Lines.skipBlanks(data, after, sign) == sign;
                if (whole ? joined.length() == 0 : data[after] == '*') {
                    joined.append(data, quoted ? value + 1 : value, end);
                }
            }
            semicolon = Bytes.indexOf(data, end, to, ';');
        }
        return joined.length() == 0 ? null : joined.copy();
    }

    private static int valueEnd(byte[] data, int from, int to, boolean quoted) {
        int at = from;
        while (at < to && data[at] != (quoted ? '"' : ';')) {
            at += quoted && data[at] == '\\' ? 2 : 1;
        }
        return Math.min(at, to);
    }
}
