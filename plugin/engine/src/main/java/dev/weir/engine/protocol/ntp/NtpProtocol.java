package dev.weir.engine.protocol.ntp;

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
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Network Time Protocol, versions 3 and 4 (RFC 5905). */
public final class NtpProtocol implements Protocol, ProtocolHandler, Probe {
    private static final String MALFORMED = "malformed_data";
    private static final int PORT = 123;
    private static final int HEADER_LENGTH = 48;
    private static final int REFERENCE_AT = 12;
    private static final List<String> MODES = List.of(
            "reserved", "symmetric_active", "symmetric_passive", "client", "server", "broadcast", "control", "private");

    @Override
    public String name() {
        return "ntp";
    }

    @Override
    public void declare(Declarations rows) {
        Map<String, Long> modes = new HashMap<>();
        for (String mode : MODES) {
            modes.put(mode, (long) modes.size());
        }
        rows.field("ntp.version", "the version", (message, direction, index) -> ((Message) message).version)
                .field("ntp.mode", "the mode", Shape.SINGLE, modes, (message, direction, index) -> ((Message) message)
                        .mode)
                .field("ntp.stratum", "the stratum", (message, direction, index) -> ((Message) message).stratum)
                .buffer(
                        "ntp.reference_id",
                        "the four bytes that name the time source",
                        (message, direction, index, out) -> out.set(((Message) message).reference))
                .events(List.of(MALFORMED));
    }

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
        return isMessage(data, from, to) ? Verdict.YES : Verdict.NO;
    }

    @Override
    public Parser newParser(ParserContext context) {
        return new NtpParser(context);
    }

    private static boolean isMessage(byte[] data, int from, int to) {
        return to - from >= HEADER_LENGTH && (versionOf(data[from]) == 3 || versionOf(data[from]) == 4);
    }

    private static int versionOf(int first) {
        return first >> 3 & 7;
    }

    private static final class NtpParser implements Parser {
        private final ParserContext context;
        private @Nullable Message latest;

        NtpParser(ParserContext context) {
            this.context = context;
        }

        @Override
        public int parse(Direction direction, byte[] data, int from, int to) {
            if (isMessage(data, from, to)) {
                latest = new Message(direction, data, from);
                context.open(latest);
                return to - from;
            }
            if (latest != null) {
                latest.raise(MALFORMED);
            }
            return FAILED;
        }
    }

    private static final class Message extends PlainTransaction {
        final int version;
        final int mode;
        final int stratum;
        final byte[] reference;

        Message(Direction direction, byte[] data, int from) {
            super(direction);
            version = versionOf(data[from]);
            mode = data[from] & 7;
            stratum = Bytes.u8(data, from + 1);
            reference = Arrays.copyOfRange(data, from + REFERENCE_AT, from + REFERENCE_AT + Integer.BYTES);
        }

        @Override
        public void describe(RecordWriter record) {
            record.beginObject("ntp");
            record.number("version", version);
            record.number("mode", mode);
            record.number("stratum", stratum);
            record.text("reference_id", HexFormat.ofDelimiter(":").formatHex(reference));
            record.endObject();
        }
    }
}
