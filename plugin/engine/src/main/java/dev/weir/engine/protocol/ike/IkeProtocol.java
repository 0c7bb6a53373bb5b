package dev.weir.engine.protocol.ike;

import dev.weir.engine.app.Bounds;
import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Row.TransactionTest;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.Settings;
import java.util.HexFormat;
import java.util.List;

/** IKE over UDP. */
public final class IkeProtocol implements Protocol, ProtocolHandler {
    private static final int PORT = 500;

    @Override
    public String name() {
        return "ike";
    }

    @Override
    public void declare(Declarations rows) {
        rows.field("ike.exchtype", "the exchange's type", (tx, way, i) -> message(tx).exchange)
                .field(
                        "ike.key_exchange_payload_length",
                        "the length of the key exchange data",
                        (tx, way, i) -> length(message(tx).keyExchange))
                .field("ike.nonce_payload_length", "the nonce's length", (tx, way, i) -> length(message(tx).nonce))
                .buffer(
                        "ike.key_exchange_payload",
                        "the key exchange data",
                        (tx, way, i, out) -> message(tx).keyExchange.length > 0 && out.set(message(tx).keyExchange))
                .buffer(
                        "ike.nonce_payload",
                        "the nonce",
                        (tx, way, i, out) -> message(tx).nonce.length > 0 && out.set(message(tx).nonce))
                .events(List.of(
                        "malformed_data",
                        "no_encryption",
                        "weak_crypto_enc",
                        "weak_crypto_prf",
                        "weak_crypto_dh",
                        "weak_crypto_auth",
                        "weak_crypto_no_dh",
                        "weak_crypto_no_auth",
                        "invalid_proposal",
                        "unknown_proposal",
                        "payload_extra_data",
                        "multiple_server_proposal"));
        rows.at(Sides.REQUEST, 0)
                .buffer(
                        "ike.init_spi",
                        "the initiator's SPI, in hex",
                        (tx, way, i, out) -> spi(message(tx).initiator, out))
                .buffer("ike.vendor", "each vendor ID, in hex", Shape.LIST, IkeProtocol::vendor);
        rows.at(Sides.RESPONSE, 0)
                .buffer(
                        "ike.resp_spi",
                        "the responder's SPI, in hex",
                        (tx, way, i, out) -> spi(message(tx).responder, out))
                .test(
                        "ike.chosen_sa_attribute",
                        "an attribute that the responder chose: name=number",
                        IkeProtocol::parseChoice);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return this;
    }

    @Override
    public void describe(Recognition recognition) {
        recognition.probe(Transport.UDP, IkeMessage::judge, PORT);
    }

    @Override
    public Parser newParser(ParserContext context) {
        Association association = new Association();
        return (direction, data, from, to) -> {
            IkeMessage message = new IkeMessage(direction, association, new FieldCursor(data, from, to));
            if (message.readPayloads()) {
                context.open(message);
            }
            return to - from;
        };
    }

    private static IkeMessage message(Transaction transaction) {
        return (IkeMessage) transaction;
    }

    private static long length(byte[] payload) {
        return payload.length == 0 ? Row.ABSENT : payload.length;
    }

    private static boolean spi(long value, BufferView out) {
        return out.set(Bytes.ascii(HexFormat.of().toHexDigits(value)));
    }

    private static boolean vendor(Transaction transaction, Direction direction, int index, BufferView out) {
        List<byte[]> vendors = message(transaction).vendors;
        return index < vendors.size() && out.set(Bytes.ascii(HexFormat.of().formatHex(vendors.get(index))));
    }

    private static TransactionTest parseChoice(String argument) {
        int sign = argument.indexOf('=');
        String name = argument.substring(0, Math.max(0, sign)).strip();
        if (!IkeCodes.ATTRIBUTES.symbols().containsKey(name)) {
            throw new IllegalArgumentException("expected an attribute and a number, as in alg_enc=7");
        }
        Attribute wanted = new Attribute(name, Bounds.number(argument.substring(sign + 1), 0xFFFFFFFFL));
        return (tx, way) ->
                !message(tx).proposals.isEmpty() && message(tx).proposals.get(0).contains(wanted);
    }
}
