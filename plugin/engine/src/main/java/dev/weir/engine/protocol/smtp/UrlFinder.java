package dev.weir.engine.protocol.smtp;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;

/** Picks the URLs out of decoded text, which may be cut anywhere. */
final class UrlFinder {
    private static final int LONGEST_HELD_LINE = 8192;
    private static final String ENDS = " \t\r\n\"'<>]";

    private final ByteBuilder held = new ByteBuilder();
    private final Mail mail;
    private final SmtpOptions options;

    UrlFinder(Mail mail, SmtpOptions options) {
        this.mail = mail;
        this.options = options;
    }

    void read(byte[] data, int from, int to) {
        int whole = to;
        while (whole > from && data[whole - 1] != '\n') {
            whole--;
        }
        held.append(data, from, whole);
        if (whole > from || held.length() > LONGEST_HELD_LINE) {
            flush();
        }
        held.append(data, whole, to);
    }

    void flush() {
        byte[] data = held.data();
        int to = held.length();
        int at = 0;
        for (int colon = Bytes.indexOf(data, 0, to, ':'); colon >= 0; colon = Bytes.indexOf(data, at, to, ':')) {
            at = Math.max(colon + 1, take(data, colon, to));
        }
        held.clear();
    }

    /** Keeps the URL whose scheme ends at a colon, if there is one, and returns where it ends. */
    private int take(byte[] data, int colon, int to) {
        int rest = colon + "://".length();
        for (int i = 0; i < options.schemes.size(); i++) {
            String scheme = options.schemes.get(i);
            int start = rest - scheme.length();
            if (start >= 0 && Bytes.startsWithIgnoreCase(data, start, to, scheme)) {
                int end = rest;
                while (end < to && ENDS.indexOf(data[end]) < 0) {
                    end++;
                }
                if (end > rest) {
                    mail.keep(MailPart.URL, data, options.keepsScheme ? start : rest, end);
                }
                return end;
            }
        }
        return colon;
    }
}
