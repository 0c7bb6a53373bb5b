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

/** Multicast DNS (RFC 6762), in which queries and responses both travel to the group. */
public final class MdnsProtocol implements Protocol {
    private static final int PORT = 5353;

    @Override
    public String name() {
        return "mdns";
    }

    @Override
    public void declare(Declarations rows) {
        DnsRows.declareNames(name(), rows, rows);
        rows.events(DnsRows.EVENTS).frames("mdns.pdu");
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(new DnsProbe());
    }

    private record Handler(DnsProbe probe) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            recognition.probe(Transport.UDP, probe::judgeMulticast, PORT);
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new DnsParser(context, probe, true);
        }
    }
}
