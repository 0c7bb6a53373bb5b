package dev.weir.engine.protocol.smtp;

import dev.weir.engine.app.Parts;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Digest;
import dev.weir.engine.base.Lines;
import dev.weir.engine.base.Settings;
import java.util.HexFormat;
import java.util.List;

/** Writes the {@code smtp} and {@code email} objects. */
final class MailRecord {
    private MailRecord() {}

    static void write(Mail mail, RecordWriter record, Settings options) {
        Parts parts = mail.parts();
        record.beginObject("smtp");
        if (mail.greeting.length() > 0) {
            record.text("helo", mail.greeting.data(), 0, mail.greeting.length());
        }
        parts.write(record, "mail_from", MailPart.MAIL_FROM);
        parts.writeAll(record, "rcpt_to", MailPart.RCPT_TO);
        record.endObject();
        if (!mail.hasMime) {
            return;
        }
        record.beginObject("email");
        parts.write(record, "from", MailPart.FROM);
        writeAddresses(parts, MailPart.TO, record);
        writeAddresses(parts, MailPart.CC, record);
        record.text("status", "PARSE_DONE");
        parts.writeAll(record, "attachment", MailPart.ATTACHMENT);
        writeUrls(parts, record);
        writeChosenHeaders(parts, record, options);
        writeDigests(mail, record, options.list("md5"));
        record.endObject();
    }

    /** Newest first, as Suricata has them. */
    private static void writeUrls(Parts parts, RecordWriter record) {
        if (!parts.has(MailPart.URL)) {
            return;
        }
        record.beginArray("url");
        for (int place = parts.count() - 1; place >= 0; place--) {
            if (parts.kind(place) == MailPart.URL) {
                record.item(parts.data(), parts.from(place), parts.to(place));
            }
        }
        record.endArray();
    }

    private static void writeChosenHeaders(Parts parts, RecordWriter record, Settings options) {
        List<String> custom = options.list("custom");
        boolean extended = options.flag("extended", false);
        for (MailPart part : MailPart.values()) {
            boolean usual = part.compareTo(MailPart.BCC) >= 0 && part.compareTo(MailPart.USER_AGENT) <= 0;
            boolean named = part.compareTo(MailPart.CC) > 0 && custom.contains(part.member.replace('_', '-'));
            if (!(named || (extended && usual))) {
                continue;
            }
            switch (part) {
                case BCC -> writeAddresses(parts, part, record);
                case RECEIVED -> parts.writeAll(record, part.member, part);
                default -> parts.write(record, part.member, part);
            }
        }
    }

    private static void writeDigests(Mail mail, RecordWriter record, List<String> wanted) {
        Parts parts = mail.parts();
        int subject = parts.find(MailPart.SUBJECT, 0);
        if (subject >= 0 && wanted.contains("subject")) {
            record.text(
                    "subject_md5",
                    HexFormat.of().formatHex(Digest.MD5.of(parts.data(), parts.from(subject), parts.to(subject))));
        }
        if (mail.bodyDigest != null && wanted.contains("body")) {
            record.text("body_md5", HexFormat.of().formatHex(mail.bodyDigest));
        }
    }

    /** Splits a header at the commas that stand outside quotes. */
    private static void writeAddresses(Parts parts, MailPart part, RecordWriter record) {
        int place = parts.find(part, 0);
        if (place < 0 || parts.from(place) == parts.to(place)) {
            return;
        }
        record.beginArray(part.member);
        byte[] data = parts.data();
        int start = parts.from(place);
        int end = parts.to(place);
        boolean quoted = false;
        for (int at = start; at <= end; at++) {
            if (at == end || (data[at] == ',' && !quoted)) {
                start = Lines.skipBlanks(data, start, at);
                if (start < at) {
                    record.item(data, start, at);
                }
                start = at + 1;
            } else if (data[at] == '"') {
                quoted = !quoted;
            }
        }
        record.endArray();
    }
}
