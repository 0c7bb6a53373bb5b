package dev.weir.engine.protocol.dnp3;

import dev.weir.engine.app.Bounds;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Row.TransactionTest;
import dev.weir.engine.app.Sides;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import java.util.List;
import java.util.Locale;

/** The Distributed Network Protocol. */
public final class Dnp3Protocol implements Protocol {
    private static final int PORT = 20_000;
    private static final int MAX_BYTE = 0xFF;

    @Override
    public String name() {
        return "dnp3";
    }

    @Override
    public void declare(Declarations rows) {
        rows.field(
                        "dnp3_func",
                        "the application function",
                        Shape.SINGLE,
                        Dnp3Message.FUNCTIONS.symbols(),
                        (tx, way, i) -> ((Dnp3Message) tx).function())
                .test("dnp3_ind", "any of a response's internal indicators", Dnp3Protocol::parseIndicators)
                .events(List.of(
                        "flooded",
                        "len_too_small",
                        "bad_link_crc",
                        "bad_transport_crc",
                        "malformed",
                        "unknown_object",
                        "too_many_points",
                        "too_many_objects",
                        "too_long_reassembly"))
                .frames("dnp3.stream");
        rows.at(Sides.BOTH, 1)
                .test("dnp3_obj", "an object's group and variation", Dnp3Protocol::parseObject)
                .buffer(
                        "dnp3.data",
                        "the whole application message",
                        (tx, way, i, out) -> out.set(((Dnp3Message) tx).bytes));
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        Settings dnp3 = settings.below("app-layer.protocols.dnp3");
        return new Handler(dnp3.number("max-objects", 2048), dnp3.number("max-points", 16_384));
    }

    private static TransactionTest parseIndicators(String argument) {
        int named = 0;
        for (String word : argument.split(",", -1)) {
            int index = Dnp3Message.INDICATORS.indexOf(word.strip().toLowerCase(Locale.ROOT));
            named |= index < 0 ? (int) Bounds.number(word, 0xFFFF) : Dnp3Message.FIRST_INDICATOR >> index;
        }
        int wanted = named;
        return (tx, way) -> (((Dnp3Message) tx).indicators() & wanted) != 0;
    }

    private static TransactionTest parseObject(String argument) {
        int comma = argument.indexOf(',');
        if (comma < 0) {
            throw new IllegalArgumentException("expected a group and a variation, as in 12,1");
        }
        long group = Bounds.number(argument.substring(0, comma), MAX_BYTE);
        long variation = Bounds.number(argument.substring(comma + 1), MAX_BYTE);
        return (tx, way) -> {
            for (DataObject object : ((Dnp3Message) tx).objects) {
                if (object.group == group && object.variation == variation) {
                    return true;
                }
            }
            return false;
        };
    }

    private record Handler(long maxObjects, long maxPoints) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            recognition.offByDefault();
            recognition.probe(Transport.TCP, Dnp3Parser::judge, PORT);
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new Dnp3Parser(context, maxObjects, maxPoints);
        }
    }
}
