package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Row.TransactionTest;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import java.util.List;
import java.util.Locale;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;

/** The TLS keywords whose arguments have a syntax of their own. */
final class TlsTests {
    static final int CLIENT_HELLO = 1;
    static final int SERVER_HELLO = 1 << 1;
    static final int CLIENT_KEY_EXCHANGE = 1 << 2;
    static final int SERVER_KEY_EXCHANGE = 1 << 3;

    /** In the order of their bits. */
    private static final List<String> STATES =
            List.of("client_hello", "server_hello", "client_keyx", "server_keyx", "unknown");

    private static final List<String> VERSIONS = List.of("sslv2", "sslv3", "tls1.0", "tls1.1", "tls1.2", "tls1.3");
    private static final long MICROS_PER_SECOND = 1_000_000;

    private TlsTests() {}

    static void declare(Declarations rows) {
        rows.test("ssl_state", "the latest handshake message", TlsTests::state)
                .test("ssl_version", "the version of SSL or TLS, from a list", TlsTests::versionList)
                .test("tls.version", "the version of TLS", TlsTests::version);
        rows.at(Sides.RESPONSE, TlsTransaction.CERTIFICATE)
                .test("tls_cert_notbefore", "when the certificate became valid", text -> date(text, c -> c.notBefore))
                .test("tls_cert_notafter", "when the certificate expires", text -> date(text, c -> c.notAfter))
                .test("tls_cert_expired", "the certificate has expired", text -> validity(true))
                .test("tls_cert_valid", "the certificate has not expired", text -> validity(false));
    }

    private static TransactionTest state(String argument) {
        Choice choice = Choice.parse(argument, STATES);
        int named = choice.wanted() | choice.negated();
        return new TransactionTest() {
            @Override
            public boolean holds(Transaction transaction, Direction direction) {
                return (((TlsTransaction) transaction).state & named) != choice.negated();
            }

            @Override
            public int lastStage() {
                return TlsTransaction.HELLO - 1;
            }
        };
    }

    private static TransactionTest versionList(String argument) {
        Choice choice = Choice.parse(argument, VERSIONS);
        if (choice.wanted() != 0 && choice.negated() != 0) {
            throw new IllegalArgumentException("either negate all versions or none");
        }
        int accepted = choice.negated() == 0 ? choice.wanted() : ~choice.negated();
        return (transaction, direction) -> {
            int version = TlsRows.party(transaction, direction).version;
            if (version == TlsVersions.SSL_2) {
                return (accepted & 1) != 0;
            }
            return TlsVersions.isValid(version)
                    && (accepted >> (1 + TlsVersions.release(version) - TlsVersions.SSL_3) & 1) != 0;
        };
    }

    private static TransactionTest version(String argument) {
        String text = argument.replace("\"", "").strip();
        if (text.matches("0x\\p{XDigit}{4}")) {
            int exact = Integer.decode(text);
            return (transaction, direction) -> TlsRows.party(transaction, direction).version == exact;
        }
        int index = VERSIONS.indexOf("tls" + text);
        if (index < 0) {
            throw new IllegalArgumentException("expected 1.0, 1.1, 1.2, 1.3 or a number such as 0x7f12");
        }
        int release = TlsVersions.SSL_3 + index - 1;
        return (transaction, direction) ->
                TlsVersions.release(TlsRows.party(transaction, direction).version) == release;
    }

    private static TransactionTest date(String argument, ToLongFunction<Certificate> date) {
        LongPredicate range = DateRange.parse(argument);
        return (transaction, direction) -> {
            Certificate certificate = TlsRows.party(transaction, direction).certificate;
            return certificate != null && range.test(date.applyAsLong(certificate));
        };
    }

    private static TransactionTest validity(boolean expired) {
        return (transaction, direction) -> {
            Certificate certificate = TlsRows.party(transaction, direction).certificate;
            long now = ((TlsTransaction) transaction).context.flow().lastMicros() / MICROS_PER_SECOND;
            return certificate != null && expired == (now > certificate.notAfter);
        };
    }

    /** Names out of a list, as bits by their places in it. */
    private record Choice(int wanted, int negated) {
        static Choice parse(String argument, List<String> names) {
            int wanted = 0;
            int negated = 0;
            for (String item : argument.replace("\"", "").split("[,|]", -1)) {
                String name = item.strip().toLowerCase(Locale.ROOT);
                boolean not = name.startsWith("!");
                int index = names.indexOf(not ? name.substring(1).strip() : name);
                if (index < 0) {
                    throw new IllegalArgumentException("expected one or more of " + String.join(", ", names));
                }
                negated |= not ? 1 << index : 0;
                wanted |= not ? 0 : 1 << index;
            }
            return new Choice(wanted, negated);
        }
    }
}
