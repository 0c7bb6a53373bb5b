package dev.weir.engine.protocol.tftp;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.Arrays;
import java.util.List;

/** The Trivial File Transfer Protocol (RFC 1350). */
public final class TftpProtocol implements Protocol, ProtocolHandler, Probe {
    private static final int PORT = 69;
    private static final int SHORTEST_PACKET = 4;
    private static final int READ = 1;
    private static final int WRITE = 2;
    private static final List<String> MODES = List.of("netascii", "octet", "mail");

    @Override
    public String name() {
        return "tftp";
    }

    @Override
    public void declare(Declarations rows) {}

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return this;
    }

    @Override
    public void describe(Recognition recognition) {
        recognition.probe(Transport.UDP, this, PORT);
    }

    @Override
    public Verdict judge(Direction direction, byte[] data, int from, int to) {
        return to - from >= SHORTEST_PACKET && data[from] == 0 ? Verdict.YES : Verdict.NO;
    }

    @Override
    public Parser newParser(ParserContext context) {
        return (direction, data, from, to) ->
                direction == TO_CLIENT || readRequest(context, data, from, to) ? to - from : Parser.FAILED;
    }

    private static boolean readRequest(ParserContext context, byte[] data, int from, int to) {
        int code = to - from < SHORTEST_PACKET ? 0 : Bytes.u16(data, from);
        int nameEnd = code == READ || code == WRITE ? Bytes.indexOf(data, from + Short.BYTES, to, 0) : -1;
        if (nameEnd < 0) {
            return false;
        }
        int modeEnd = Bytes.indexOf(data, nameEnd + 1, to, 0);
        for (String mode : MODES) {
            if (Bytes.equalsIgnoreCase(data, nameEnd + 1, modeEnd < 0 ? to : modeEnd, mode)) {
                context.open(new Request(code == READ, Arrays.copyOfRange(data, from + Short.BYTES, nameEnd), mode));
                return true;
            }
        }
        return false;
    }

    private static final class Request extends PlainTransaction {
        private final boolean reads;
        private final byte[] file;
        private final String mode;

        Request(boolean reads, byte[] file, String mode) {
            super(TO_SERVER);
            this.reads = reads;
            this.file = file;
            this.mode = mode;
        }

        @Override
        public void describe(RecordWriter record) {
            record.beginObject("tftp");
            record.text("packet", reads ? "read" : "write");
            record.text("file", file);
            record.text("mode", mode);
            record.endObject();
        }
    }
}
