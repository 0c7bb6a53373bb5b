package dev.weir.engine.protocol.pgsql;

import org.jspecify.annotations.Nullable;

/** The requests that open a transaction. */
enum Request {
    SSL,
    CANCEL,
    STARTUP,
    PASSWORD,
    SASL_START,
    SASL_RESPONSE,
    QUERY,
    COPY_DONE,
    COPY_FAIL,
    TERMINATE;

    private static final int CANCEL_CODE = 80_877_102;
    private static final int SSL_CODE = 80_877_103;
    private static final int MAJOR_VERSION = 3;

    /** A connection's first messages have no type, but a code after their length. */
    static @Nullable Request ofOpening(int code) {
        if (code == SSL_CODE || code == CANCEL_CODE) {
            return code == SSL_CODE ? SSL : CANCEL;
        }
        return code >> Short.SIZE == MAJOR_VERSION ? STARTUP : null;
    }
}
