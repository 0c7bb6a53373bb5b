package dev.weir.engine.protocol.ike;

import dev.weir.engine.app.Row;
import java.util.List;

/** What the messages of one flow have said so far. Every record repeats it. */
final class Association {
    final Party client = new Party();
    final Party server = new Party();
    long domain = Row.ABSENT;

    /** The latest payloads of one end. */
    static final class Party {
        byte[] keyExchange = {};
        byte[] nonce = {};
        List<List<Attribute>> proposals = List.of();
    }

    List<Attribute> chosen() {
        return server.proposals.isEmpty() ? List.of() : server.proposals.get(0);
    }
}
