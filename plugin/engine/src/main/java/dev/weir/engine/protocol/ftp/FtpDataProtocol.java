package dev.weir.engine.protocol.ftp;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.file.FileRows;
import dev.weir.engine.file.FileTracker;

/** The data channels that FTP announces. */
public final class FtpDataProtocol implements Protocol {
    static final String NAME = "ftp-data";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void declare(Declarations rows) {
        FileRows.declare(rows);
        rows.test("ftpdata_command", "the command that opened the data channel", argument -> {
            byte[] name = Bytes.ascii(argument.strip());
            FtpCommand wanted = FtpCommand.startOf(name, 0, name.length);
            if (wanted == null || !wanted.transfers() || wanted.name().length() != name.length) {
                throw new IllegalArgumentException("expected retr, stor, stou, appe, list, nlst or mlsd");
            }
            return (transaction, direction) -> ((Transfer) transaction).order.command == wanted;
        });
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(new FileTracker(settings, counters));
    }

    private record Handler(FileTracker files) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            recognition.expect(Transport.TCP);
        }

        @Override
        public Parser newParser(ParserContext context) {
            return context.inheritance() instanceof Transfer.Order order
                    ? new Transfer(context, files, order)
                    : Parser.IDLE;
        }
    }
}
