package dev.weir.engine.protocol.ftp;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Direction;
import dev.weir.engine.file.FileTracker;
import dev.weir.engine.file.TrackedFile;
import java.util.List;

/** One data channel: its only transaction, and the parser that fills its file. */
final class Transfer extends PlainTransaction implements Parser {
    final Order order;

    private final List<TrackedFile> files;

    /** What the control channel asked for. */
    static final class Order {
        final FtpCommand command;
        final byte[] name;
        final Direction direction;

        Order(FtpCommand command, byte[] name, Direction direction) {
            this.command = command;
            this.name = name;
            this.direction = direction;
        }
    }

    Transfer(ParserContext context, FileTracker tracker, Order order) {
        this.order = order;
        context.open(this);
        files = order.command.lists() ? List.of() : List.of(tracker.open(context, this, order.name));
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        if (!files(direction).isEmpty()) {
            files.get(0).append(data, from, to);
            touch(direction);
        }
        return to - from;
    }

    @Override
    public void end(Direction direction) {
        if (direction == order.direction) {
            files.forEach(TrackedFile::close);
            finish();
        }
    }

    @Override
    public List<TrackedFile> files(Direction direction) {
        return direction == order.direction ? files : List.of();
    }

    @Override
    public void inspected(Direction direction) {
        if (!files(direction).isEmpty()) {
            files.get(0).inspected();
        }
    }

    @Override
    public void release() {
        files.forEach(TrackedFile::release);
    }

    @Override
    public void log(TransactionLog log) {
        describe(log.begin("ftp_data"));
        log.end();
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("ftp_data");
        if (!files.isEmpty()) {
            record.text("filename", order.name);
        }
        record.text("command", order.command.name());
        record.endObject();
    }
}
