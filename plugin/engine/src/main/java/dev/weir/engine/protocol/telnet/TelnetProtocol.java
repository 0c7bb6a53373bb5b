package dev.weir.engine.protocol.telnet;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;

/** Telnet (RFC 854). */
public final class TelnetProtocol implements Protocol, ProtocolHandler, Probe {
    private static final int PORT = 23;
    private static final int SHORTEST_START = 3;

    @Override
    public String name() {
        return "telnet";
    }

    @Override
    public void declare(Declarations rows) {
        rows.frames(streamFrame(), TelnetParser.PDU_FRAME, TelnetParser.COMMAND_FRAME, TelnetParser.TEXT_FRAME);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return this;
    }

    @Override
    public void describe(Recognition recognition) {
        recognition.probe(Transport.TCP, this, PORT);
    }

    @Override
    public Verdict judge(Direction direction, byte[] data, int from, int to) {
        return to - from >= SHORTEST_START && Bytes.u8(data, from) == TelnetParser.ESCAPE
                ? Verdict.YES
                : Verdict.NEED_MORE;
    }

    @Override
    public Parser newParser(ParserContext context) {
        return new TelnetParser(context);
    }
}
