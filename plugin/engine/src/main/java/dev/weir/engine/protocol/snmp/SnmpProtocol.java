package dev.weir.engine.protocol.snmp;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.der.DerReader;
import java.util.List;

/** The Simple Network Management Protocol. */
public final class SnmpProtocol implements Protocol, ProtocolHandler {
    private static final int AGENT_PORT = 161;
    private static final int TRAP_PORT = 162;

    @Override
    public String name() {
        return "snmp";
    }

    @Override
    public void declare(Declarations rows) {
        rows.field("snmp.version", "1, 2 or 3", (tx, way, i) -> ((SnmpMessage) tx).version)
                .field(
                        "snmp.pdu_type",
                        "the operation",
                        Shape.SINGLE,
                        SnmpMessage.TYPES.symbols(),
                        (tx, way, i) -> ((SnmpMessage) tx).type)
                .field(
                        "snmp.trap_type",
                        "the generic type of a version 1 trap",
                        Shape.SINGLE,
                        SnmpMessage.TRAPS.symbols(),
                        (tx, way, i) -> ((SnmpMessage) tx).trap)
                .buffer("snmp.community", "the community string", PlainTransaction.reader(SnmpMessage.Part.COMMUNITY))
                .buffer("snmp.usm", "the user of version 3", PlainTransaction.reader(SnmpMessage.Part.USER))
                .events(List.of("malformed_data", "unknown_security_model", "version_mismatch"));
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return this;
    }

    @Override
    public void describe(Recognition recognition) {
        recognition.probe(
                Transport.UDP,
                (way, data, from, to) ->
                        new SnmpMessage(way).readVersion(data, from, to) == null ? Verdict.NO : Verdict.YES,
                AGENT_PORT,
                TRAP_PORT);
    }

    @Override
    public Parser newParser(ParserContext context) {
        return new Parser() {
            private int firstVersion;

            @Override
            public int parse(Direction direction, byte[] data, int from, int to) {
                SnmpMessage message = new SnmpMessage(direction);
                DerReader fields = message.readVersion(data, from, to);
                if (fields != null && message.readRest(fields)) {
                    firstVersion = firstVersion == 0 ? message.version : firstVersion;
                    if (message.version != firstVersion) {
                        message.raise("version_mismatch");
                    }
                    context.open(message);
                }
                return to - from;
            }
        };
    }
}
