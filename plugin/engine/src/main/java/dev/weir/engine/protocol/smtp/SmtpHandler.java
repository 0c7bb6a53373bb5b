package dev.weir.engine.protocol.smtp;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Lines;
import dev.weir.engine.base.Settings;
import dev.weir.engine.file.FileTracker;
import dev.weir.engine.file.TrackedFile;
import java.util.List;

/** Recognises SMTP, and holds what the parsers of one worker share. */
final class SmtpHandler implements ProtocolHandler, Probe {
    private static final int PORT = 25;
    private static final int SUBMISSION_PORT = 465;
    private static final int CODE_LENGTH = 3;

    final SmtpOptions options;
    final ByteBuilder scratch = new ByteBuilder();
    final Counter dropped;

    private final FileTracker files;

    SmtpHandler(Settings settings, Counters counters) {
        options = new SmtpOptions(settings);
        files = new FileTracker(settings, counters);
        dropped = counters.loss(
                "app_layer.smtp.parts_dropped",
                "recipients, headers, URLs or parts were passed over in mails that had too many");
    }

    TrackedFile openFile(ParserContext context, Mail mail, byte[] name) {
        TrackedFile file = files.open(context, mail, () -> name, files.newWindow(options.window));
        mail.attachments.add(file);
        if (mail.keepsFiles(TO_SERVER)) {
            file.store();
        }
        return file;
    }

    @Override
    public void describe(Recognition recognition) {
        for (String start : List.of("EHLO", "HELO", "QUIT")) {
            recognition.marker(Transport.TCP, TO_SERVER, new Marker(start, true, 0, start.length()));
        }
        recognition.probe(Transport.TCP, this, PORT, SUBMISSION_PORT);
        recognition.yieldTo("pop3");
    }

    /** A greeting is a positive reply that starts with the server's name. */
    @Override
    public Verdict judge(Direction direction, byte[] data, int from, int to) {
        int name = from + CODE_LENGTH + 1;
        if (direction == TO_SERVER) {
            return Verdict.NO;
        } else if (name >= to) {
            return Verdict.NEED_MORE;
        }
        boolean coded = data[from] == '2'
                && Lines.skipDigits(data, from, to) == name - 1
                && (data[name - 1] == ' ' || data[name - 1] == '-');
        if (!coded || !Character.isLetterOrDigit(data[name])) {
            return Verdict.NO;
        }
        return Lines.next(data, name, to) < 0 ? Verdict.NEED_MORE : Verdict.YES;
    }

    @Override
    public Parser newParser(ParserContext context) {
        return new SmtpParser(context, this);
    }
}
