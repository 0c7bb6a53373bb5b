package dev.weir.engine.protocol.ssh;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.EncryptionHandling;
import dev.weir.engine.app.OnDemand;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Row.BufferReader;
import dev.weir.engine.app.Sides;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.List;
import java.util.function.Function;

/** The transport layer of SSH (RFC 4253). */
public final class SshProtocol implements Protocol {
    private static final String CLIENT_HASH = "ssh.hassh";
    private static final String CLIENT_TEXT = "ssh.hassh.string";
    private static final String SERVER_HASH = "ssh.hassh.server";
    private static final String SERVER_TEXT = "ssh.hassh.server.string";

    @Override
    public String name() {
        return "ssh";
    }

    @Override
    public List<String> stageNames(Direction direction) {
        return SshTransaction.stages(direction);
    }

    @Override
    public void declare(Declarations rows) {
        BufferReader hash = reader(side -> side.hassh);
        BufferReader text = reader(side -> side.algorithms);
        rows.at(Sides.BOTH, SshTransaction.BANNER_DONE)
                .buffer("ssh.proto", "the protocol version in the banner", reader(side -> side.version))
                .buffer("ssh.software", "the software version in the banner", reader(side -> side.software));
        rows.at(Sides.REQUEST, SshTransaction.BANNER_DONE)
                .buffer(CLIENT_HASH, "the client's HASSH fingerprint", hash)
                .buffer(CLIENT_TEXT, "the algorithms that the client's HASSH is made from", text);
        rows.at(Sides.RESPONSE, SshTransaction.BANNER_DONE)
                .buffer(SERVER_HASH, "the server's HASSH fingerprint", hash)
                .buffer(SERVER_TEXT, "the algorithms that the server's HASSH is made from", text);
        rows.events(List.of("invalid_banner", "long_banner", "invalid_record", "long_kex_record"))
                .frames("ssh.stream", SshParser.HEADER_FRAME, SshParser.DATA_FRAME, SshParser.RECORD_FRAME);
    }

    private static BufferReader reader(Function<SshTransaction.Side, byte[]> part) {
        return (transaction, direction, index, out) -> {
            byte[] bytes = part.apply(((SshTransaction) transaction).side(direction));
            return bytes.length > 0 && out.set(bytes);
        };
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(
                EncryptionHandling.of(settings, name()),
                new OnDemand(
                        settings, "app-layer.protocols.ssh.hassh", CLIENT_HASH, CLIENT_TEXT, SERVER_HASH, SERVER_TEXT));
    }

    private record Handler(EncryptionHandling encryption, OnDemand hassh) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            for (Direction direction : Direction.values()) {
                recognition.marker(Transport.TCP, direction, new Marker(SshParser.BANNER_START, true, 0, 4));
            }
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new SshParser(context, encryption, hassh.isOn(context));
        }
    }
}
