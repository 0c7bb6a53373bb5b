package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.protocol.dns.DnsRows;
import java.util.Set;

/** DNS over HTTP/2 (RFC 8484): what an HTTP/2 flow is called from its first DNS message on. */
public final class DohProtocol implements Protocol {
    static final String NAME = "doh2";

    private static final Set<String> RULE_PROTOCOLS = Set.of(NAME, "dns", "http2", "http");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean answersTo(String ruleProtocol) {
        return RULE_PROTOCOLS.contains(ruleProtocol);
    }

    @Override
    public void declare(Declarations rows) {
        Http2Rows.declare(rows);
        DnsRows.declare(rows, 0);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(new Http2Handler(settings, counters));
    }

    private record Handler(Http2Handler carrier) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            // No flow starts as this protocol.
        }

        @Override
        public Parser newParser(ParserContext context) {
            return carrier.newParser(context);
        }
    }
}
