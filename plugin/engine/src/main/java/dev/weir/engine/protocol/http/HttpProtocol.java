package dev.weir.engine.protocol.http;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.List;

/** HTTP 0.9, 1.0 and 1.1. */
public final class HttpProtocol implements Protocol {
    @Override
    public String name() {
        return "http";
    }

    @Override
    public boolean answersTo(String ruleProtocol) {
        return ruleProtocol.equals("http") || ruleProtocol.equals("http1");
    }

    @Override
    public String streamFrame() {
        return "http1.stream";
    }

    @Override
    public List<String> stageNames(Direction direction) {
        return Stage.names(direction);
    }

    @Override
    public void declare(Declarations rows) {
        HttpRows.declare(rows);
        rows.events(HttpEvent.labels()).frames(streamFrame(), MessageKind.REQUEST.frame, MessageKind.RESPONSE.frame);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new HttpHandler(settings, counters);
    }
}
