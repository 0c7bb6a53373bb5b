package dev.weir.engine.protocol.smtp;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.LineCutter;
import dev.weir.engine.base.Lines;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads commands, and matches each reply with the command that it answers. */
final class SmtpParser implements Parser {
    static final String COMMAND_FRAME = "smtp.command_line";
    static final String REPLY_FRAME = "smtp.response_line";

    private static final int LONGEST_LINE = 4096;
    private static final int MOST_UNANSWERED = 65_535;
    private static final int CODE_LENGTH = 3;
    private static final int READY = 220;
    private static final int OK = 250;
    private static final int START_INPUT = 354;
    private static final int LAST_CODE = 599;
    private static final int[] KNOWN_CODES = {
        211, 214, 220, 221, 235, 250, 251, 252, 334, 354, 401, 402, 421, 435, 450, 451, 452, 454, 455, 500, 501, 502,
        503, 504, 511, 521, 522, 523, 524, 525, 530, 534, 535, 541, 543, 550, 551, 552, 553, 554, 555
    };

    private final ParserContext context;
    private final SmtpHandler handler;
    private final LineCutter commands = new LineCutter(LONGEST_LINE);
    private final LineCutter replies = new LineCutter(LONGEST_LINE);
    private final ByteBuilder greeting = new ByteBuilder();
    private final ArrayDeque<Request> unanswered = new ArrayDeque<>(2);
    private @Nullable Mail mail;
    private @Nullable DataReader content;
    private boolean inContent;
    private boolean welcomed;
    private boolean pipelining;
    private int chunkLeft;
    private boolean lastChunk;
    private long mailBytes;

    /** What a reply's meaning depends on. */
    private enum Kind {
        STARTTLS,
        DATA,
        END_OF_MAIL,
        RSET,
        OTHER
    }

    private record Request(Kind kind, Mail mail) {}

    SmtpParser(ParserContext context, SmtpHandler handler) {
        this.context = context;
        this.handler = handler;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        return direction == TO_SERVER ? readClient(data, from, to) : readServer(data, from, to);
    }

    private int readClient(byte[] data, int from, int to) {
        int at = commands.start(data, from, to);
        while (at < to) {
            int next = at;
            if (chunkLeft > 0) {
                next += skipChunk(to - at);
            } else if (inContent && content != null) {
                next = readContent(content, data, at, to);
            } else if (commands.cut(data, at, to)) {
                next = commands.next;
                readCommand(data, at, commands.end);
            }
            if (next == at) {
                break;
            }
            at = next;
        }
        return at - from;
    }

    private int readContent(DataReader reader, byte[] data, int from, int to) {
        int next = reader.read(data, from, to);
        mailBytes += next - from;
        if (!reader.mail.attachments.isEmpty()) {
            // Payload rules get to see an attachment together with the headers that lead up to it.
            context.overlapRawStream(TO_SERVER, (int) Math.min(mailBytes, handler.options.window.minimal()));
        }
        if (reader.hasEnded()) {
            inContent = false;
            content = null;
            await(Kind.END_OF_MAIL, reader.mail);
        }
        return next;
    }

    private int skipChunk(int available) {
        int used = Math.min(chunkLeft, available);
        chunkLeft -= used;
        if (chunkLeft == 0 && lastChunk && mail != null) {
            mail.advance(TO_SERVER, Mail.COMPLETE);
        }
        return used;
    }

    private void readCommand(byte[] data, int from, int to) {
        // Suricata shows each command to frame rules twice: with its line break, and without.
        context.frame(COMMAND_FRAME, TO_SERVER, data, from, commands.next, null);
        boolean resets = Bytes.startsWithIgnoreCase(data, from, to, "rset");
        Mail current = mailFor(resets || Bytes.startsWithIgnoreCase(data, from, to, "quit"));
        context.frame(COMMAND_FRAME, TO_SERVER, data, from, to, current);
        context.inspectRawStream(TO_SERVER);
        mailBytes += commands.next - from;
        if (!welcomed) {
            current.raise(SmtpEvent.NO_SERVER_WELCOME_MESSAGE);
        }
        if (commands.truncated) {
            current.raise(SmtpEvent.TRUNCATED_LINE);
        }
        if (Bytes.startsWithIgnoreCase(data, from, to, "starttls")) {
            await(Kind.STARTTLS, current);
        } else if (Bytes.startsWithIgnoreCase(data, from, to, "data")) {
            startContent(current);
        } else if (Bytes.startsWithIgnoreCase(data, from, to, "bdat")) {
            startChunk(current, data, from + "bdat".length(), to);
        } else {
            readEnvelope(current, data, from, to);
            await(resets ? Kind.RSET : Kind.OTHER, current);
        }
    }

    private Mail mailFor(boolean closingCommand) {
        if (mail == null || (mail.isComplete(TO_SERVER) && !closingCommand)) {
            mail = new Mail(greeting, handler.dropped);
            context.open(mail);
            context.overlapRawStream(TO_SERVER, handler.options.window.minimal());
            content = null;
            mailBytes = 0;
        }
        return mail;
    }

    private void readEnvelope(Mail current, byte[] data, int from, int to) {
        if (Bytes.startsWithIgnoreCase(data, from, to, "helo") || Bytes.startsWithIgnoreCase(data, from, to, "ehlo")) {
            int start = argument(data, from + "helo".length(), to);
            if (greeting.length() > 0) {
                current.raise(SmtpEvent.DUPLICATE_FIELDS);
            } else {
                greeting.append(data, start, Lines.wordEnd(data, start, to));
                current.touch(TO_SERVER);
            }
        } else if (Bytes.startsWithIgnoreCase(data, from, to, "mail from")) {
            int start = argument(data, from + "mail from".length(), to);
            if (current.parts().has(MailPart.MAIL_FROM)) {
                current.raise(SmtpEvent.DUPLICATE_FIELDS);
            } else {
                current.keep(MailPart.MAIL_FROM, data, start, Lines.wordEnd(data, start, to));
            }
        } else if (Bytes.startsWithIgnoreCase(data, from, to, "rcpt to")) {
            int start = argument(data, from + "rcpt to".length(), to);
            current.keep(MailPart.RCPT_TO, data, start, Lines.wordEnd(data, start, to));
        }
    }

    private static int argument(byte[] data, int separator, int to) {
        return Lines.skipBlanks(data, Math.min(separator + 1, to), to);
    }

    private void startContent(Mail current) {
        if (content != null) {
            current.raise(SmtpEvent.UNPARSABLE_CONTENT);
        } else {
            content = new DataReader(context, handler, current);
        }
        current.advance(TO_SERVER, Mail.DATA);
        inContent = pipelining;
        await(Kind.DATA, current);
    }

    private void startChunk(Mail current, byte[] data, int from, int to) {
        int digits = Lines.skipBlanks(data, from, to);
        int length = Lines.number(data, digits, to);
        int rest = Lines.skipBlanks(data, Lines.skipDigits(data, digits, to), to);
        lastChunk = Bytes.startsWithIgnoreCase(data, rest, to, "last");
        if (digits == from || length < 0 || length == Integer.MAX_VALUE || (rest < to && !lastChunk)) {
            current.raise(SmtpEvent.INVALID_BDAT);
            await(Kind.OTHER, current);
            return;
        }
        current.advance(TO_SERVER, Mail.DATA);
        await(lastChunk ? Kind.END_OF_MAIL : Kind.OTHER, current);
        chunkLeft = length;
        skipChunk(0);
    }

    private void await(Kind kind, Mail current) {
        Request last = unanswered.peekLast();
        if (last != null && kind != Kind.END_OF_MAIL && (last.kind() == Kind.STARTTLS || last.kind() == Kind.DATA)) {
            current.raise(SmtpEvent.INVALID_PIPELINED_SEQUENCE);
        }
        if (unanswered.size() == MOST_UNANSWERED) {
            unanswered.removeFirst();
        }
        unanswered.addLast(new Request(kind, current));
    }

    private int readServer(byte[] data, int from, int to) {
        int at = replies.start(data, from, to);
        for (; replies.cut(data, at, to); at = replies.next) {
            context.frame(REPLY_FRAME, TO_CLIENT, data, at, replies.next, mail);
            int code = Lines.number(data, at, Math.min(replies.end, at + CODE_LENGTH));
            if (replies.truncated) {
                raise(SmtpEvent.TRUNCATED_LINE);
            }
            if (at < replies.end && (code < KNOWN_CODES[0] || code > LAST_CODE)) {
                raise(SmtpEvent.INVALID_REPLY);
                return FAILED;
            } else if (at < replies.end) {
                if (Arrays.binarySearch(KNOWN_CODES, code) < 0) {
                    raise(SmtpEvent.INVALID_REPLY);
                }
                readReply(code, data, at + CODE_LENGTH, replies.end);
            }
        }
        return at - from;
    }

    private void readReply(int code, byte[] data, int from, int to) {
        boolean last = from == to || data[from] != '-';
        pipelining |= code == OK && from < to && Bytes.equalsIgnoreCase(data, from + 1, to, "pipelining");
        if (!welcomed && unanswered.isEmpty()) {
            welcomed = last;
            if (code != READY) {
                raise(SmtpEvent.INVALID_REPLY);
            }
        } else if (!unanswered.isEmpty()) {
            context.inspectRawStream(TO_CLIENT);
            if (last) {
                answer(unanswered.removeFirst(), code);
            }
        }
    }

    private void answer(Request request, int code) {
        Mail answered = request.mail();
        if (request.kind() == Kind.STARTTLS) {
            startTls(answered, code);
        } else if (request.kind() == Kind.DATA && code == START_INPUT) {
            inContent = content != null;
            answered.advance(TO_CLIENT, Mail.DATA);
        } else if (request.kind() == Kind.DATA) {
            inContent = false;
            answered.raise(SmtpEvent.DATA_COMMAND_REJECTED);
        } else if (request.kind() == Kind.END_OF_MAIL) {
            answered.advance(TO_CLIENT, Mail.COMPLETE);
        } else if (request.kind() == Kind.RSET && code == OK && !inContent) {
            answered.complete();
        }
    }

    private void startTls(Mail answered, int code) {
        if (code != READY) {
            answered.raise(SmtpEvent.TLS_REJECTED);
            return;
        }
        if (!context.switchProtocol("tls")) {
            answered.raise(SmtpEvent.FAILED_PROTOCOL_CHANGE);
        }
        answered.complete();
    }

    private void raise(SmtpEvent event) {
        if (mail != null) {
            mail.raise(event);
        }
    }
}
