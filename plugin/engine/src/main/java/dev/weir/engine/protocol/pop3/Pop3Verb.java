package dev.weir.engine.protocol.pop3;

import dev.weir.engine.base.Bytes;
import org.jspecify.annotations.Nullable;

/** The commands, with the least and the most arguments that each takes. */
enum Pop3Verb {
    CAPA(0, 0),
    STLS(0, 0),
    QUIT(0, 0),
    STAT(0, 0),
    NOOP(0, 0),
    RSET(0, 0),
    LIST(0, 1),
    UIDL(0, 1),
    RETR(1, 1),
    DELE(1, 1),
    USER(1, 1),
    PASS(1, 1),
    TOP(2, 2),
    APOP(2, 2),
    AUTH(1, 2);

    private static final Pop3Verb[] ALL = values();

    private final int least;
    private final int most;

    Pop3Verb(int least, int most) {
        this.least = least;
        this.most = most;
    }

    static @Nullable Pop3Verb of(byte[] data, int from, int to) {
        for (Pop3Verb keyword : ALL) {
            if (Bytes.equalsIgnoreCase(data, from, to, keyword.name())) {
                return keyword;
            }
        }
        return null;
    }

    boolean takes(int arguments) {
        return arguments >= least && arguments <= most;
    }

    /** Whether a positive response goes on until a line that is only a dot. */
    boolean hasLongResponse(int arguments) {
        return this == CAPA
                || this == RETR
                || this == TOP
                || (arguments == 0 && (this == LIST || this == UIDL || this == AUTH));
    }
}
