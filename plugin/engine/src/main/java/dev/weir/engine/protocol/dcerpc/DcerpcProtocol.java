package dev.weir.engine.protocol.dcerpc;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Unanswered;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.RecentMap;
import dev.weir.engine.base.Settings;

/** DCE/RPC directly over TCP and UDP. */
public final class DcerpcProtocol implements Protocol {
    private static final int MAX_CALLS = 1024;

    @Override
    public String name() {
        return "dcerpc";
    }

    @Override
    public void declare(Declarations rows) {
        DcerpcRows.declare(rows);
        rows.frames("dcerpc.stream", "dcerpc.pdu", "dcerpc.hdr", "dcerpc.data");
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(
                Call.stubCap(settings, "app-layer.protocols.dcerpc.max-stub-size"),
                settings.number("app-layer.protocols.dcerpc.max-tx", MAX_CALLS),
                counters.counter("app_layer.evicted.dcerpc"));
    }

    private record Handler(int stubCap, long maxCalls, Counter evictions) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            recognition.marker(Transport.TCP, TO_SERVER, Marker.prefix("\5\0"), Handler::judge);
            recognition.marker(Transport.TCP, TO_CLIENT, Marker.prefix("\5\0"), Handler::judge);
            recognition.marker(Transport.UDP, TO_SERVER, Marker.prefix("\4\0"), DatagramParser::judge);
        }

        @Override
        public Parser newParser(ParserContext context) {
            return context.isDatagram()
                    ? new DatagramParser(context, stubCap, new RecentMap<>(maxCalls, evictions))
                    : new ConnectionParser(context, stubCap, new Unanswered<>(maxCalls, evictions));
        }

        private static Verdict judge(Direction direction, byte[] data, int from, int to) {
            if (to - from < Pdu.HEADER_LENGTH) {
                return Verdict.NEED_MORE;
            }
            int type = data[from + 2];
            if (!Pdu.isFormat(data, from + 4)) {
                return Verdict.NO;
            }
            boolean request = type == Pdu.REQUEST || type == Pdu.BIND || type == Pdu.ALTER_CONTEXT;
            return request == (direction == TO_SERVER) ? Verdict.YES : Verdict.YES_REVERSED;
        }
    }
}
