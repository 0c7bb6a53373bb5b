package dev.weir.engine.protocol.ftp;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Backlog;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Lines;
import dev.weir.engine.base.Settings;
import dev.weir.engine.protocol.ftp.FtpTransaction.Part;
import java.util.List;
import java.util.Locale;

/** The control channel of FTP (RFC 959). */
public final class FtpProtocol implements Protocol {
    private static final int PORT = 21;
    private static final int SHORTEST_GREETING = 5;
    private static final int DEFAULT_TRANSACTIONS = 1024;
    private static final int DEFAULT_LINE_LENGTH = 4096;
    private static final int DEFAULT_PRELIMINARY_REPLIES = 16;

    @Override
    public String name() {
        return "ftp";
    }

    @Override
    public List<String> announcingCommands() {
        return List.of("PORT", "EPRT", "PASV", "EPSV");
    }

    @Override
    public void declare(Declarations rows) {
        rows.at(Sides.REQUEST, PlainTransaction.DONE)
                .buffer("ftp.command", "the command, in capitals", PlainTransaction.reader(Part.COMMAND))
                .buffer("ftp.command_data", "the command's argument", PlainTransaction.reader(Part.ARGUMENT))
                .test("ftpbounce", "a PORT command that names a third host", FtpProtocol::bounce);
        rows.at(Sides.BOTH, PlainTransaction.DONE)
                .test("ftp.mode", "active or passive", FtpProtocol::mode)
                .field("ftp.dynamic_port", "the port agreed for a data channel", (transaction, direction, index) -> {
                    int port = ((FtpTransaction) transaction).port;
                    return port == 0 ? Row.ABSENT : port;
                });
        rows.at(Sides.RESPONSE, PlainTransaction.DONE)
                .buffer("ftp.reply", "each line of the reply", Shape.LIST, PlainTransaction.reader(Part.REPLY))
                .buffer("ftp.completion_code", "each reply code", Shape.LIST, PlainTransaction.reader(Part.CODE))
                .test("ftp.reply_received", "whether the command was answered", FtpProtocol::replied);
        rows.events(List.of(
                FtpParser.LONG_COMMAND,
                FtpParser.LONG_REPLY,
                FtpParser.NO_PORT,
                FtpParser.NO_NAME,
                FtpParser.MANY_REPLIES,
                Backlog.OVERFLOW));
    }

    private static Row.TransactionTest bounce(String argument) {
        if (!argument.isBlank()) {
            throw new IllegalArgumentException("expected no argument");
        }
        return (transaction, direction) -> ((FtpTransaction) transaction).bounces;
    }

    private static Row.TransactionTest mode(String argument) {
        boolean active =
                switch (argument.strip().toLowerCase(Locale.ROOT)) {
                    case "active" -> true;
                    case "passive" -> false;
                    default -> throw new IllegalArgumentException("expected active or passive");
                };
        return (transaction, direction) ->
                transaction instanceof FtpTransaction exchange && exchange.port != 0 && exchange.hasMode(active);
    }

    private static Row.TransactionTest replied(String argument) {
        boolean wanted =
                switch (argument.strip().toLowerCase(Locale.ROOT)) {
                    case "yes", "on", "true", "1" -> true;
                    case "no", "off", "false", "0" -> false;
                    default -> throw new IllegalArgumentException("expected yes or no");
                };
        return (transaction, direction) -> ((FtpTransaction) transaction).isFinished() == wanted;
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(new FtpParser.Limits(
                Backlog.limit(settings, name(), DEFAULT_TRANSACTIONS),
                settings.limit("app-layer.protocols.ftp.max-line-length", DEFAULT_LINE_LENGTH),
                settings.limit("app-layer.protocols.ftp.max-preliminary-responses", DEFAULT_PRELIMINARY_REPLIES)));
    }

    private record Handler(FtpParser.Limits limits) implements ProtocolHandler, Probe {
        @Override
        public void describe(Recognition recognition) {
            recognition.marker(Transport.TCP, TO_CLIENT, Marker.prefix("220 ("));
            for (String start : List.of("FEAT", "USER ", "PASS ", "PORT ")) {
                recognition.marker(Transport.TCP, TO_SERVER, new Marker(start, true, 0, start.length()));
            }
            recognition.probe(Transport.TCP, this, PORT);
            recognition.yieldTo("pop3");
        }

        @Override
        public Verdict judge(Direction direction, byte[] data, int from, int to) {
            if (direction == TO_SERVER) {
                return Verdict.NO;
            } else if (to - from < SHORTEST_GREETING) {
                return Verdict.NEED_MORE;
            } else if (!Bytes.startsWith(data, from, to, "220 ") && !Bytes.startsWith(data, from, to, "220-")) {
                return Verdict.NO;
            }
            return Lines.next(data, from, to) < 0 ? Verdict.NEED_MORE : Verdict.YES;
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new FtpParser(context, limits);
        }
    }
}
