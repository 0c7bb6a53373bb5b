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
        MessageDigest digest = start();
        digest.update(data, from, to - from);
        return digest.digest();
    }

    /** The hash in lower-case hexadecimal, one byte for each digit. */
    public byte[] hexOf(byte[] whole) {
        return Bytes.ascii(HexFormat.of().formatHex(of(whole, 0, whole.length)));
    }
}
