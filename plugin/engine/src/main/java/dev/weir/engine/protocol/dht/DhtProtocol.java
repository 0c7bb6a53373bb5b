package dev.weir.engine.protocol.dht;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.Arrays;
import java.util.List;

/** BitTorrent DHT (BEP 5). */
public final class DhtProtocol implements Protocol, ProtocolHandler {
    @Override
    public String name() {
        return "bittorrent-dht";
    }

    @Override
    public void declare(Declarations rows) {
        rows.events(List.of(DhtMessage.MALFORMED));
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return this;
    }

    @Override
    public void describe(Recognition recognition) {
        for (Direction direction : Direction.values()) {
            recognition.marker(Transport.UDP, direction, Marker.prefix("d1:ad2:id20:"));
        }
    }

    /** Peers send other traffic between the same ports; it is passed over. */
    @Override
    public Parser newParser(ParserContext context) {
        return (direction, data, from, to) -> {
            if (Bytes.startsWith(data, from, to, "d1:") || Bytes.startsWith(data, from, to, "d2:ip")) {
                context.open(new DhtMessage(direction, Arrays.copyOfRange(data, from, to)));
            }
            return to - from;
        };
    }
}
