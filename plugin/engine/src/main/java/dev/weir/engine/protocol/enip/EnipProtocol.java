package dev.weir.engine.protocol.enip;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Unanswered;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Settings;
import java.util.List;

/** EtherNet/IP. */
public final class EnipProtocol implements Protocol {
    private static final int PORT = 44_818;

    @Override
    public String name() {
        return "enip";
    }

    @Override
    public void declare(Declarations rows) {
        EnipRows.declare(rows);
        rows.events(List.of(Unanswered.TOO_MANY, "invalid_pdu"))
                .frames("enip.stream", "enip.hdr", "enip.data", "enip.pdu", "enip.cip", "enip.enip.item");
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(
                settings.number("app-layer.protocols.enip.max-tx", 1024), counters.counter("app_layer.evicted.enip"));
    }

    private record Handler(long maxRequests, Counter evictions) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            recognition.offByDefault();
            recognition.probe(Transport.TCP, EnipParser::judge, PORT);
            recognition.probe(Transport.UDP, EnipParser::judge, PORT);
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new EnipParser(context, new Unanswered<>(maxRequests, evictions));
        }
    }
}
