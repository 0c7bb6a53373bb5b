package dev.weir.engine.protocol.ftp;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parts;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** A command and its replies, or replies that answer no command. */
final class FtpTransaction extends PlainTransaction {
    final @Nullable FtpCommand command;
    boolean commandTruncated;
    boolean replyTruncated;
    /** Whether it asks the server to connect to a third host. */
    boolean bounces;

    /** The port of the data channel that was agreed on, or 0. */
    int port;

    int preliminaryReplies;
    boolean released;

    enum Part {
        COMMAND,
        ARGUMENT,
        CODE,
        REPLY
    }

    FtpTransaction(@Nullable FtpCommand command) {
        this.command = command;
    }

    boolean hasMode(boolean active) {
        return command != null && (active ? command.isActive() : command.isPassive());
    }

    @Override
    public boolean isComplete(Direction direction) {
        return direction == TO_SERVER || isFinished();
    }

    @Override
    public void release() {
        released = true;
    }

    @Override
    public void log(TransactionLog log) {
        describe(log.begin(log.protocol()));
        log.end();
    }

    @Override
    public void describe(RecordWriter record) {
        Parts parts = parts();
        record.beginObject("ftp");
        parts.write(record, "command", Part.COMMAND);
        if (parts.has(Part.ARGUMENT)) {
            parts.write(record, "command_data", Part.ARGUMENT);
            record.flag("command_truncated", commandTruncated);
        }
        parts.writeAll(record, "completion_code", Part.CODE);
        parts.writeAll(record, "reply", Part.REPLY);
        if (port != 0) {
            record.number("dynamic_port", port);
        }
        if (hasMode(true) || hasMode(false)) {
            record.text("mode", hasMode(true) && port != 0 ? "active" : "passive");
        }
        record.text("reply_received", isFinished() ? "yes" : "no");
        record.flag("reply_truncated", replyTruncated);
        record.endObject();
    }
}
