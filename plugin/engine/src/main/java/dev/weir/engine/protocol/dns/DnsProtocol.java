package dev.weir.engine.protocol.dns;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;

/** DNS over UDP and TCP (RFC 1035). */
public final class DnsProtocol implements Protocol {
    private static final int PORT = 53;

    @Override
    public String name() {
        return "dns";
    }

    @Override
    public void declare(Declarations rows) {
        DnsRows.declare(rows, 0);
        rows.events(DnsRows.EVENTS).frames("dns.stream", "dns.pdu");
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(new DnsProbe());
    }

    private record Handler(DnsProbe probe) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            recognition.probe(Transport.UDP, probe::judgeDatagram, PORT);
            recognition.probe(Transport.TCP, probe::judgeStream, PORT);
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new DnsParser(context, probe, false);
        }
    }
}
