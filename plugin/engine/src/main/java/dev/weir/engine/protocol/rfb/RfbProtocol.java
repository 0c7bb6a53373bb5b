package dev.weir.engine.protocol.rfb;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.List;
import java.util.Map;

/** The Remote Framebuffer protocol (RFC 6143). */
public final class RfbProtocol implements Protocol {
    private static final int DEFAULT_STRING_LENGTH = 4096;

    @Override
    public String name() {
        return "rfb";
    }

    @Override
    public void declare(Declarations rows) {
        Map<String, Long> results =
                Map.of("ok", 0L, "fail", 1L, "toomany", 2L, "unknown", (long) RfbHandshake.UNKNOWN_RESULT);
        rows.at(Sides.REQUEST, 0)
                .field("rfb.sectype", "the security type", (handshake, direction, index) -> ((RfbHandshake) handshake)
                        .securityType);
        rows.at(Sides.RESPONSE, 0)
                .buffer("rfb.name", "the desktop's name", PlainTransaction.reader(RfbHandshake.Part.NAME))
                .field(
                        "rfb.secresult",
                        "the result of authentication",
                        Shape.SINGLE,
                        results,
                        (handshake, direction, index) ->
                                Math.min(((RfbHandshake) handshake).result, RfbHandshake.UNKNOWN_RESULT));
        rows.events(List.of(
                        RfbParser.MALFORMED,
                        RfbParser.UNKNOWN_TYPE,
                        RfbParser.UNKNOWN_RESULT,
                        RfbParser.CONFUSED,
                        RfbParser.LONG_STRING))
                .frames(streamFrame(), RfbParser.FRAME);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(settings.limit("app-layer.protocols.rfb.max-string-length", DEFAULT_STRING_LENGTH));
    }

    private record Handler(int longestString) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            for (Direction direction : Direction.values()) {
                recognition.marker(Transport.TCP, direction, Marker.prefix(RfbParser.VERSION_START));
            }
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new RfbParser(context, longestString);
        }
    }
}
