package dev.weir.engine.protocol.smtp;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Lines;
import dev.weir.engine.file.TrackedFile;
import org.jspecify.annotations.Nullable;

/** Reads what follows a DATA command, up to the line that is only a dot. */
final class DataReader {
    static final String FRAME = "smtp.data";

    /** A longer line is passed on in pieces. */
    private static final int LONGEST_HELD_LINE = 4096;

    final Mail mail;

    private final ParserContext context;
    private final @Nullable MimeReader mime;
    private final @Nullable TrackedFile raw;
    private boolean continues;
    private boolean ended;

    DataReader(ParserContext context, SmtpHandler handler, Mail mail) {
        this.context = context;
        this.mail = mail;
        mime = handler.options.decodesMime ? new MimeReader(context, handler, mail) : null;
        raw = handler.options.rawExtraction ? handler.openFile(context, mail, Bytes.ascii("rawmsg")) : null;
    }

    boolean hasEnded() {
        return ended;
    }

    /** Returns where reading stopped. */
    int read(byte[] data, int from, int to) {
        int at = from;
        while (!ended) {
            int next = Lines.next(data, at, to);
            if (next < 0 && to - at < LONGEST_HELD_LINE) {
                break;
            }
            // A piece never ends inside a line break.
            int end = next >= 0 ? next : data[to - 1] == '\r' ? to - 1 : to;
            ended = !continues && data[at] == '.' && Lines.textEnd(data, at, end) == at + 1;
            if (!ended) {
                pass(data, at, end);
            }
            continues = next < 0;
            at = end;
        }
        context.growFrame(FRAME, TO_SERVER, data, from, at, mail);
        if (ended) {
            finish();
        }
        return at;
    }

    private void pass(byte[] data, int from, int to) {
        if (mime != null) {
            mime.read(data, from, to, continues);
        } else if (raw != null) {
            raw.append(data, from, to);
            mail.touch(TO_SERVER);
        }
    }

    private void finish() {
        if (mime != null) {
            mime.finish();
        } else if (raw != null) {
            raw.close();
        }
        context.endFrame(FRAME, TO_SERVER);
        mail.advance(TO_SERVER, Mail.COMPLETE);
    }
}
