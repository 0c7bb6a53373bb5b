package dev.weir.engine.base;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The hash functions that rules and logs name. Every JDK has them. */
public enum Digest {
    MD5("MD5"),
    SHA1("SHA-1"),
    SHA256("SHA-256");

    private final String algorithm;

    /** Looking an algorithm up takes longer than hashing a short text. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final ThreadLocal<MessageDigest> reused = ThreadLocal.withInitial(this::start);

    Digest(String algorithm) {
        this.algorithm = algorithm;
    }

    public MessageDigest start() {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JDK has no " + algorithm, e);
        }
    }

    public byte[] of(byte[] data, int from, int to) {
        MessageDigest digest = reused.get();
        digest.update(data, from, to - from);
        return digest.digest();
    }

    /** The hash in lower-case hexadecimal, one byte for each digit. */
    public byte[] hexOf(byte[] whole) {
        byte[] hash = of(whole, 0, whole.length);
        byte[] digits = new byte[2 * hash.length];
        for (int i = 0; i < hash.length; i++) {
            digits[2 * i] = (byte) HexFormat.of().toHighHexDigit(hash[i]);
            digits[2 * i + 1] = (byte) HexFormat.of().toLowHexDigit(hash[i]);
        }
        return digits;
    }
}
