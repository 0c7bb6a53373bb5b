package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;

/** HTTP/2 (RFC 9113), whether the client starts with it or upgrades to it. */
public final class Http2Protocol implements Protocol {
    static final String HEADER_FRAME = "http2.hdr";
    static final String PAYLOAD_FRAME = "http2.data";
    static final String WHOLE_FRAME = "http2.pdu";

    @Override
    public String name() {
        return "http2";
    }

    @Override
    public boolean answersTo(String ruleProtocol) {
        return ruleProtocol.equals("http2") || ruleProtocol.equals("http");
    }

    @Override
    public void declare(Declarations rows) {
        Http2Rows.declare(rows);
        rows.events(Http2Event.labels()).frames(streamFrame(), HEADER_FRAME, PAYLOAD_FRAME, WHOLE_FRAME);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Http2Handler(settings, counters);
    }
}
