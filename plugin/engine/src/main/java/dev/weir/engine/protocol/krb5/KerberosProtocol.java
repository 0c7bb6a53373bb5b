package dev.weir.engine.protocol.krb5;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import java.util.List;
import java.util.function.LongPredicate;

/** Kerberos 5. */
public final class KerberosProtocol implements Protocol, ProtocolHandler {
    private static final int PORT = 88;

    @Override
    public String name() {
        return "krb5";
    }

    @Override
    public void declare(Declarations rows) {
        rows.field("krb5_msg_type", "the message's type", (tx, way, i) -> message(tx).type)
                .field("krb5_err_code", "the code of an error", (tx, way, i) -> message(tx).error)
                .events(List.of("malformed_data", "weak_encryption"))
                .frames("krb5.stream");
        rows.at(Sides.RESPONSE, 0)
                .buffer(
                        "krb5.cname",
                        "each part of the client's name",
                        Shape.LIST,
                        (tx, way, i, out) -> out.setItem(message(tx).client, i))
                .buffer(
                        "krb5.sname",
                        "each part of the service's name",
                        Shape.LIST,
                        (tx, way, i, out) -> out.setItem(message(tx).service, i))
                .test("krb5.ticket_encryption", "the cipher of an issued ticket", argument -> {
                    LongPredicate wanted = Ciphers.parse(argument);
                    return (tx, way) -> message(tx).ticketCipher != Row.ABSENT && wanted.test(message(tx).ticketCipher);
                });
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return this;
    }

    @Override
    public void describe(Recognition recognition) {
        recognition.probe(Transport.UDP, KerberosParser::judgeDatagram, PORT);
        recognition.probe(Transport.TCP, KerberosParser::judgeStream, PORT);
    }

    @Override
    public Parser newParser(ParserContext context) {
        return new KerberosParser(context);
    }

    private static KerberosMessage message(Transaction transaction) {
        return (KerberosMessage) transaction;
    }
}
