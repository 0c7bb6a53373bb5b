package dev.weir.engine.protocol.imap;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;

/** Recognises IMAP (RFC 9051) by the server's first response or the client's usual first command. */
public final class ImapProtocol implements Protocol, ProtocolHandler {
    private static final String COMMAND = " CAPABILITY";
    private static final int LONGEST_TAG = 6;

    @Override
    public String name() {
        return "imap";
    }

    @Override
    public void declare(Declarations rows) {}

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return this;
    }

    @Override
    public void describe(Recognition recognition) {
        for (String word : new String[] {"OK", "NO", "BAD", "LIST", "ESEARCH", "STATUS", "FLAGS"}) {
            String response = "* " + word + " ";
            recognition.marker(Transport.TCP, Direction.TO_CLIENT, new Marker(response, true, 0, response.length()));
        }
        recognition.marker(
                Transport.TCP, Direction.TO_SERVER, new Marker(COMMAND, true, 0, LONGEST_TAG + COMMAND.length()));
    }

    @Override
    public Parser newParser(ParserContext context) {
        return Parser.IDLE;
    }
}
