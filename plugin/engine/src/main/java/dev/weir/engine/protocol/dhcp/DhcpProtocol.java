package dev.weir.engine.protocol.dhcp;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.Arrays;
import java.util.List;

/** The Dynamic Host Configuration Protocol (RFC 2131). */
public final class DhcpProtocol implements Protocol, ProtocolHandler, Probe {
    private static final int SERVER_PORT = 67;
    private static final int CLIENT_PORT = 68;

    @Override
    public String name() {
        return "dhcp";
    }

    @Override
    public void declare(Declarations rows) {
        rows.field("dhcp.leasetime", "the lease time in seconds", new Seconds(DhcpMessage.LEASE_TIME))
                .field("dhcp.renewal_time", "the renewal time in seconds", new Seconds(DhcpMessage.RENEWAL_TIME))
                .field("dhcp.rebinding_time", "the rebinding time in seconds", new Seconds(DhcpMessage.REBINDING_TIME))
                .events(List.of(DhcpMessage.MALFORMED, DhcpMessage.TRUNCATED));
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return this;
    }

    @Override
    public void describe(Recognition recognition) {
        recognition.probe(Transport.UDP, this, SERVER_PORT, CLIENT_PORT);
    }

    @Override
    public Verdict judge(Direction direction, byte[] data, int from, int to) {
        return to - from >= DhcpMessage.OPTIONS_AT ? Verdict.YES : Verdict.NO;
    }

    @Override
    public Parser newParser(ParserContext context) {
        return (direction, data, from, to) -> {
            if (to - from < DhcpMessage.OPTIONS_AT) {
                return Parser.FAILED;
            }
            context.open(new DhcpMessage(direction, Arrays.copyOfRange(data, from, to)));
            return to - from;
        };
    }

    private record Seconds(int option) implements Row.FieldReader {
        @Override
        public long read(Transaction transaction, Direction direction, int index) {
            return ((DhcpMessage) transaction).seconds(option);
        }
    }
}
