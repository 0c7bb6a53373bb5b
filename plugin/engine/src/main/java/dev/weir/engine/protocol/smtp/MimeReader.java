package dev.weir.engine.protocol.smtp;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Digest;
import dev.weir.engine.base.Lines;
import dev.weir.engine.file.TrackedFile;
import dev.weir.engine.protocol.smtp.TransferDecoder.Encoding;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the parts of one mail line by line, and turns those that have a name into files. */
final class MimeReader {
    private static final int DEEPEST_NESTING = 256;
    private static final int MOST_ATTACHMENTS = 1024;
    private static final int LONGEST_ENCODED_LINE = 76;
    private static final int LONGEST_LINE = 1000;
    private static final int DASHES = 2;

    private final ParserContext context;
    private final SmtpHandler handler;
    private final Mail mail;
    private final List<byte[]> boundaries = new ArrayList<>();
    private final TransferDecoder decoder = new TransferDecoder();
    private final @Nullable UrlFinder urls;
    private final @Nullable MessageDigest bodyDigest;
    private PartHeaders part;
    private boolean inBody;
    /** The headers round an attached mail, whose body goes by their file name unless it has its own. */
    private @Nullable PartHeaders enclosing;

    private boolean startsEnclosedMail;

    private @Nullable TrackedFile file;
    /** The length of the last plain line's break, which is content only if no boundary follows. */
    private int heldBreak;

    MimeReader(ParserContext context, SmtpHandler handler, Mail mail) {
        this.context = context;
        this.handler = handler;
        this.mail = mail;
        SmtpOptions options = handler.options;
        mail.hasMime = true;
        part = new PartHeaders(mail, options);
        urls = options.schemes.isEmpty() ? null : new UrlFinder(mail, options);
        bodyDigest = options.hashesBody ? Digest.MD5.start() : null;
    }

    /** Takes a line with its break, or a piece of a long one. */
    void read(byte[] data, int from, int to, boolean continues) {
        int end = Lines.textEnd(data, from, to);
        if (bodyDigest != null && mail.headersEnded) {
            bodyDigest.update(data, from, to - from);
        }
        if (to - from > LONGEST_LINE) {
            mail.raise(SmtpEvent.MIME_LONG_LINE);
        }
        if (!continues && takeBoundary(data, from, end)) {
            return;
        }
        if (startsEnclosedMail && enclosing != null && from < end && Bytes.indexOf(data, from, end, ':') < 0) {
            // No headers follow after all, so the attached mail is encoded, and is one file.
            part = enclosing;
            openBody(part.fileName);
        }
        startsEnclosedMail = false;
        if (inBody) {
            readBody(data, from, end, to - end);
        } else if (from < end) {
            part.read(data, from, end, continues);
        } else if (!continues) {
            startBody();
        }
    }

    void finish() {
        endPart();
        mail.headersEnded = true;
        mail.bodyDigest = bodyDigest == null ? null : bodyDigest.digest();
    }

    private boolean takeBoundary(byte[] data, int from, int to) {
        if (!Bytes.startsWith(data, from, to, "--")) {
            return false;
        }
        for (int depth = boundaries.size() - 1; depth >= 0; depth--) {
            byte[] boundary = boundaries.get(depth);
            int end = from + DASHES + boundary.length;
            if (end <= to && Arrays.equals(data, from + DASHES, end, boundary, 0, boundary.length)) {
                endPart();
                boolean last = Bytes.startsWith(data, end, to, "--");
                boundaries.subList(last ? depth : depth + 1, boundaries.size()).clear();
                return true;
            }
        }
        return false;
    }

    private void startBody() {
        part.finish();
        mail.headersEnded = true;
        mail.touch(TO_SERVER);
        if (part.boundary != null && boundaries.size() < DEEPEST_NESTING) {
            boundaries.add(part.boundary);
        } else if (part.boundary != null) {
            handler.dropped.increment();
        }
        byte[] name = part.fileName;
        if (name != null) {
            mail.keep(MailPart.ATTACHMENT, name, 0, name.length);
        }
        if (part.isMail) {
            enclosing = part;
            startsEnclosedMail = true;
            part = new PartHeaders(mail, handler.options);
        } else {
            openBody(name == null && enclosing != null ? enclosing.fileName : name);
        }
    }

    private void openBody(byte @Nullable [] name) {
        if (name != null && mail.attachments.size() < MOST_ATTACHMENTS) {
            file = handler.openFile(context, mail, name);
        } else if (name != null) {
            handler.dropped.increment();
        }
        inBody = true;
    }

    private void readBody(byte[] data, int from, int to, int breakLength) {
        if (file == null && (urls == null || !part.isText)) {
            return;
        }
        ByteBuilder decoded = handler.scratch;
        decoded.clear();
        appendBreak(decoded, heldBreak);
        if (part.encoding == Encoding.PLAIN) {
            heldBreak = breakLength;
            decoded.append(data, from, to);
        } else {
            decode(data, from, to, breakLength, decoded);
        }
        if (urls != null) {
            urls.read(decoded.data(), 0, decoded.length());
        }
        if (file != null) {
            file.append(decoded.data(), 0, decoded.length());
            mail.touch(TO_SERVER);
        }
    }

    private static void appendBreak(ByteBuilder decoded, int length) {
        if (length > 0) {
            decoded.appendAscii(length == 1 ? "\n" : "\r\n");
        }
    }

    private void decode(byte[] data, int from, int to, int breakLength, ByteBuilder decoded) {
        if (file != null && to - from > LONGEST_ENCODED_LINE) {
            mail.raise(SmtpEvent.MIME_LONG_ENC_LINE);
        }
        if (part.encoding == Encoding.BASE64) {
            decoder.base64(data, from, to, decoded);
            return;
        }
        boolean soft = to > from && data[to - 1] == '=';
        if (!TransferDecoder.quotedPrintable(data, from, soft ? to - 1 : to, decoded) && file != null) {
            mail.raise(SmtpEvent.MIME_INVALID_QP);
        }
        appendBreak(decoded, soft ? 0 : breakLength);
    }

    private void endPart() {
        part.finish();
        if (urls != null) {
            urls.flush();
        }
        if (file != null) {
            file.close();
            file = null;
            mail.touch(TO_SERVER);
        }
        part = new PartHeaders(mail, handler.options);
        enclosing = null;
        startsEnclosedMail = false;
        decoder.reset();
        heldBreak = 0;
        inBody = false;
    }
}
