package dev.weir.engine.protocol.rdp;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;

/** The Remote Desktop Protocol (MS-RDPBCGR). */
public final class RdpProtocol implements Protocol, ProtocolHandler, Probe {
    private static final int PORT = 3389;

    @Override
    public String name() {
        return "rdp";
    }

    @Override
    public void declare(Declarations rows) {}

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
        return data[from] == RdpParser.TPKT || data[from] == RdpParser.TLS_HANDSHAKE ? Verdict.YES : Verdict.NEED_MORE;
    }

    @Override
    public Parser newParser(ParserContext context) {
        return new RdpParser(context);
    }
}
