package dev.weir.engine.protocol.ftp;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Backlog;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.LineCutter;
import dev.weir.engine.base.Lines;
import dev.weir.engine.protocol.ftp.FtpTransaction.Part;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Pairs commands with replies, and announces data channels. */
final class FtpParser implements Parser {
    static final String LONG_COMMAND = "request_command_too_long";
    static final String LONG_REPLY = "response_command_too_long";
    static final String NO_PORT = "file_before_port";
    static final String NO_NAME = "file_without_name";
    static final String MANY_REPLIES = "too_many_preliminary_responses";

    private static final int CODE_LENGTH = 3;
    private static final int MOST_REPLY_BYTES = 256 * 1024;

    private final ParserContext context;
    private final Limits limits;
    private final Backlog<FtpTransaction> backlog;
    private final LineCutter commands;
    private final LineCutter replies;
    private @Nullable FtpTransaction newest;
    private @Nullable FtpCommand lastCommand;
    private int offeredPort;
    private int port;
    private boolean active;

    record Limits(int transactions, int lineLength, int preliminaryReplies) {}

    FtpParser(ParserContext context, Limits limits) {
        this.context = context;
        this.limits = limits;
        backlog = new Backlog<>(context, limits.transactions());
        commands = new LineCutter(limits.lineLength());
        replies = new LineCutter(limits.lineLength());
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        LineCutter lines = direction == TO_SERVER ? commands : replies;
        int at = lines.start(data, from, to);
        for (; lines.cut(data, at, to); at = lines.next) {
            if (direction == TO_SERVER) {
                readCommand(data, at, lines.end);
            } else {
                readReply(data, at, lines.end);
            }
        }
        return at - from;
    }

    private void readCommand(byte[] data, int from, int to) {
        FtpCommand command = FtpCommand.startOf(data, from, to);
        lastCommand = command;
        if (command == null) {
            return;
        }
        FtpTransaction exchange = backlog.open(new FtpTransaction(command));
        newest = exchange;
        byte[] name = Bytes.ascii(command.name());
        exchange.parts().add(Part.COMMAND, name, 0, name.length);
        int argument = Math.min(to, from + name.length + 1);
        if (argument < to) {
            exchange.parts().add(Part.ARGUMENT, data, argument, to);
        }
        exchange.commandTruncated = commands.truncated;
        if (commands.truncated) {
            exchange.raise(LONG_COMMAND);
        }
        exchange.bounces =
                command == FtpCommand.PORT && DataPorts.namesOtherHost(data, argument, to, context.flow().sourceLow);
        if (command.isActive()) {
            offeredPort =
                    command == FtpCommand.PORT ? DataPorts.classic(data, from, to) : DataPorts.extended(data, from, to);
        } else if (command.transfers()) {
            announce(exchange, command, Arrays.copyOfRange(data, argument, to));
        }
    }

    private void announce(FtpTransaction exchange, FtpCommand command, byte[] name) {
        if (port == 0) {
            exchange.raise(NO_PORT);
        } else if (name.length == 0 && !command.lists() && command != FtpCommand.STOU) {
            exchange.raise(NO_NAME);
        } else {
            // In active mode the FTP server is the data channel's client.
            Direction direction = command.uploads() == active ? TO_CLIENT : TO_SERVER;
            context.announce(FtpDataProtocol.NAME, port, new Transfer.Order(command, name, direction));
            port = 0;
            active = false;
        }
    }

    private void readReply(byte[] data, int from, int to) {
        FtpTransaction exchange = answered();
        notePort(exchange, data, from, to);
        boolean coded = to - from > CODE_LENGTH
                && Lines.skipDigits(data, from, to) == from + CODE_LENGTH
                && data[from + CODE_LENGTH] == ' ';
        boolean preliminary = coded && data[from] == '1';
        if (preliminary && ++exchange.preliminaryReplies > limits.preliminaryReplies()) {
            exchange.raise(MANY_REPLIES);
        } else if (from < to && exchange.parts().size() < MOST_REPLY_BYTES) {
            int text = coded ? from + CODE_LENGTH + 1 : from;
            if (coded) {
                exchange.parts().add(Part.CODE, data, from, from + CODE_LENGTH);
            }
            exchange.parts().add(Part.REPLY, data, text, trimmedEnd(data, text, to));
        }
        if (replies.truncated) {
            exchange.replyTruncated = true;
            exchange.raise(LONG_REPLY);
        }
        exchange.touch(TO_CLIENT);
        if (!preliminary) {
            exchange.finish();
        }
    }

    private static int trimmedEnd(byte[] data, int from, int to) {
        int end = to;
        while (end > from && Lines.isBlank(data[end - 1])) {
            end--;
        }
        return end;
    }

    /** The oldest unanswered command; failing that, the newest one, as long as rules and logs still have it. */
    private FtpTransaction answered() {
        FtpTransaction oldest = backlog.oldest();
        if (oldest != null) {
            return oldest;
        }
        if (newest == null || newest.released) {
            newest = backlog.open(new FtpTransaction(null));
        }
        return newest;
    }

    private void notePort(FtpTransaction exchange, byte[] data, int from, int to) {
        int agreed = 0;
        if (lastCommand != null && lastCommand.isActive()) {
            agreed = offeredPort;
        } else if (lastCommand == FtpCommand.PASV && Bytes.startsWith(data, from, to, "227 ")) {
            agreed = DataPorts.classic(data, from, to);
        } else if (lastCommand == FtpCommand.EPSV && Bytes.startsWith(data, from, to, "229 ")) {
            agreed = DataPorts.extended(data, from, to);
        }
        if (agreed != 0 && exchange.command != null) {
            port = agreed;
            active = lastCommand != null && lastCommand.isActive();
            exchange.port = agreed;
            exchange.touch(TO_SERVER);
        }
    }
}
