package dev.weir.engine.protocol.modbus;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Sides;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Settings;
import java.util.List;

/** Modbus/TCP. */
public final class ModbusProtocol implements Protocol {
    private static final int PORT = 502;

    @Override
    public String name() {
        return "modbus";
    }

    @Override
    public void declare(Declarations rows) {
        rows.events(List.of(
                        "unsolicited_response",
                        "invalid_function_code",
                        "invalid_length",
                        "invalid_value",
                        "invalid_exception_code",
                        "value_mismatch",
                        "flooded",
                        "invalid_protocol_id"))
                .frames("modbus.stream");
        rows.at(Sides.REQUEST, 0).test("modbus", "a request's unit, and its function or access", RequestTest::new);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        Settings modbus = settings.below("app-layer.protocols.modbus");
        return new Handler(
                modbus.number("request-flood", 500),
                modbus.number("stream-depth", 0),
                counters.counter("app_layer.evicted.modbus"));
    }

    private record Handler(long flood, long streamDepth, Counter evictions) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            recognition.offByDefault();
            recognition.probe(Transport.TCP, ModbusParser::judge, PORT);
        }

        @Override
        public Parser newParser(ParserContext context) {
            context.setStreamDepth(streamDepth);
            return new ModbusParser(context, flood, evictions);
        }
    }
}
