package dev.weir.engine.protocol.smtp;

import dev.weir.engine.base.Bytes;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What is kept of a mail: its envelope, what was found in its body, and the headers that rules or logs can name. */
enum MailPart {
    MAIL_FROM,
    RCPT_TO,
    ATTACHMENT,
    URL,
    FROM,
    TO,
    CC,
    REPLY_TO,
    BCC,
    MESSAGE_ID,
    SUBJECT,
    X_MAILER,
    USER_AGENT,
    RECEIVED,
    X_ORIGINATING_IP,
    IN_REPLY_TO,
    REFERENCES,
    IMPORTANCE,
    PRIORITY,
    SENSITIVITY,
    ORGANIZATION,
    CONTENT_MD5,
    DATE;

    private static final MailPart[] HEADERS = Arrays.copyOfRange(values(), FROM.ordinal(), DATE.ordinal() + 1);

    /** The name in records and keywords. */
    final String member = name().toLowerCase(Locale.ROOT);

    private final String header = member.replace('_', '-');

    static @Nullable MailPart ofHeader(byte[] data, int from, int to) {
        for (MailPart part : HEADERS) {
            if (Bytes.equalsIgnoreCase(data, from, to, part.header)) {
                return part;
            }
        }
        return null;
    }
}
