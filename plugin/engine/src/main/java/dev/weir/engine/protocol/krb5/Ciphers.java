package dev.weir.engine.protocol.krb5;

import dev.weir.engine.app.Bounds;
import dev.weir.engine.app.CodeTable;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;

/** Kerberos's encryption types. */
final class Ciphers {
    private static final CodeTable NAMES = new CodeTable("1=des-cbc-crc des-cbc-md4 des-cbc-md5 5=des3-cbc-md5"
            + " 7=des3-cbc-sha1 9=dsaWithSHA1-CmsOID md5WithRSAEncryption-CmsOID sha1WithRSAEncryption-CmsOID"
            + " rc2CBC-EnvOID rsaEncryption-EnvOID rsaES-OAEP-ENV-OID des-ede3-cbc-Env-OID des3-cbc-sha1-kd"
            + " aes128-cts-hmac-sha1-96 aes256-cts-hmac-sha1-96 aes128-cts-hmac-sha256-128 aes256-cts-hmac-sha384-192"
            + " 23=rc4-hmac rc4-hmac-exp camellia128-cts-cmac camellia256-cts-cmac 65=subkey-keymaterial"
            + " -141=rc4-plain-exp rc4-plain -136=rc4-plain-OLD-exp rc4-hmac-OLD-exp rc4-plain-OLD rc4-hmac-OLD"
            + " des-plain rc4-sha rc4-lm rc4-plain2 rc4-md4");
    private static final Bounds AES = new Bounds(17, 20, false);
    private static final Bounds CAMELLIA = new Bounds(25, 26, false);

    private Ciphers() {}

    static String name(long cipher) {
        return NAMES.name(cipher, "EncryptionType(" + cipher + ")");
    }

    static boolean isWeak(long cipher) {
        return !AES.includes(cipher) && !CAMELLIA.includes(cipher);
    }

    /** Reads {@code weak}, {@code !weak}, or a list of names and numbers. */
    static LongPredicate parse(String argument) {
        String text = argument.strip();
        if (text.equals("weak") || text.equals("!weak")) {
            boolean wanted = text.equals("weak");
            return cipher -> isWeak(cipher) == wanted;
        }
        Map<String, Long> symbols = NAMES.symbols();
        Set<Long> listed = new HashSet<>();
        for (String part : text.split(",", -1)) {
            String word = part.strip().toLowerCase(Locale.ROOT);
            Long known = symbols.get(word);
            int sign = word.startsWith("-") ? -1 : 1;
            listed.add(
                    known != null ? known : sign * Bounds.number(word.substring(sign < 0 ? 1 : 0), Integer.MAX_VALUE));
        }
        return listed::contains;
    }
}
