package dev.weir.ids.log.eve;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.protocol.http.HttpTransaction;
import dev.weir.engine.session.Session;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the client behind a proxy in an HTTP header.
 *
 * @param overwrite whether its address replaces the proxy's, rather than being added as {@code xff}
 * @param reverseProxy whether the last address of the header counts, rather than the first
 */
record ForwardedFor(String header, boolean overwrite, boolean reverseProxy) {
    /** Reads the {@code xff} section; null if it is off. */
    static @Nullable ForwardedFor read(Settings log) {
        if (!log.flag("xff.enabled", false)) {
            return null;
        }
        return new ForwardedFor(
                log.text("xff.header").orElse("X-Forwarded-For"),
                choice(log, "xff.mode", "extra-data", "overwrite").equals("overwrite"),
                choice(log, "xff.deployment", "reverse", "forward").equals("reverse"));
    }

    /** The address in the transaction or, if none is given, in the first open one that has any. */
    @Nullable
    String find(@Nullable Session session, @Nullable Transaction transaction) {
        if (transaction != null) {
            return find(transaction);
        }
        String found = null;
        for (int i = 0; session != null && found == null && i < session.transactionCount(); i++) {
            found = find(session.transaction(i));
        }
        return found;
    }

    /** The address that counts in a header's value, without brackets or port; null if it is no address. */
    @Nullable
    String addressIn(String value) {
        String[] chain = value.split(",", -1);
        try {
            String host = HostAndPort.fromString(chain[reverseProxy ? chain.length - 1 : 0].strip())
                    .getHost();
            return InetAddresses.isInetAddress(host) ? host : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private @Nullable String find(Transaction transaction) {
        ByteView value = new ByteView();
        boolean present = transaction instanceof HttpTransaction http && http.requestHeader(header, value);
        return present ? addressIn(value.toString()) : null;
    }

    private static String choice(Settings log, String key, String usual, String other) {
        String value = log.text(key).orElse(usual);
        if (!List.of(usual, other).contains(value)) {
            throw new SettingException(log, key, "expected " + usual + " or " + other);
        }
        return value;
    }
}
