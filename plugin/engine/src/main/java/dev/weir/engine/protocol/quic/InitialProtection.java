package dev.weir.engine.protocol.quic;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Direction;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Removes the protection of Initial packets (RFC 9001, section 5). One serves a whole worker. */
final class InitialProtection {
    private static final String HMAC = "HmacSHA256";
    private static final int SECRET_LENGTH = 32;
    private static final int KEY_LENGTH = 16;
    private static final int NONCE_LENGTH = 12;
    private static final int TAG_LENGTH = 16;
    private static final int SAMPLE_OFFSET = 4;
    private static final int SAMPLE_LENGTH = 16;
    private static final int DRAFTS = 0xFF000000;
    private static final int Q050 = 0x51303530;
    private static final int FACEBOOK_27 = 0xFACEB002;

    private final Mac mac;
    private final Cipher headerCipher;
    private final Cipher payloadCipher;

    /** What both sides' keys are derived from. */
    static final class Secret {
        private final byte[] bytes;
        private final String labelPrefix;

        private Secret(byte[] bytes, String labelPrefix) {
            this.bytes = bytes;
            this.labelPrefix = labelPrefix;
        }
    }

    InitialProtection() throws GeneralSecurityException {
        mac = Mac.getInstance(HMAC);
        headerCipher = Cipher.getInstance("AES/ECB/NoPadding");
        payloadCipher = Cipher.getInstance("AES/GCM/NoPadding");
    }

    /** The published salt of a version, or null if its packets are in the clear or it is unknown. */
    static @Nullable String saltOf(int version) {
        int draft = (version & ~0xFF) == DRAFTS ? version & 0xFF : 0;
        if (version == 1 || draft == 33 || draft == 34) {
            return "38762cf7f55934b34d179ae6a4c80cadccbb7f0a";
        }
        if (draft >= 29 && draft <= 32) {
            return "afbfec289993d24c9e9786f19c6111e04390a899";
        }
        if (version == FACEBOOK_27 || (draft >= 23 && draft <= 28)) {
            return "c3eef712c72ebb5a11a7d2432bb46365bef9f502";
        }
        if (draft == 21 || draft == 22) {
            return "7fbcdb0e7c66bbe9193a96cd21519ebd7a02644a";
        }
        if (version == Q050) {
            return "504574efd066fe2f9d945cfcdbd3a7f0d3b56b45";
        }
        return version == QuicHeader.VERSION_2 ? "0dede3def700a6db819381be6e269dcbf9bd2ed9" : null;
    }

    Secret secret(String salt, QuicHeader first, byte[] data) throws GeneralSecurityException {
        mac.init(new SecretKeySpec(HexFormat.of().parseHex(salt), HMAC));
        mac.update(data, first.idFrom, first.idTo - first.idFrom);
        return new Secret(mac.doFinal(), first.version == QuicHeader.VERSION_2 ? "quicv2 " : "quic ");
    }

    /** The packet's frames, or null if it was not protected with this secret. */
    byte @Nullable [] open(Secret secret, Direction direction, QuicHeader header, byte[] data)
            throws GeneralSecurityException {
        if (header.payloadTo - header.payloadFrom < SAMPLE_OFFSET + SAMPLE_LENGTH) {
            return null;
        }
        byte[] side = expand(secret.bytes, direction == Direction.TO_SERVER ? "client in" : "server in", SECRET_LENGTH);
        headerCipher.init(Cipher.ENCRYPT_MODE, key(side, secret.labelPrefix + "hp"));
        byte[] mask = headerCipher.doFinal(data, header.payloadFrom + SAMPLE_OFFSET, SAMPLE_LENGTH);
        int numberLength = 1 + ((data[header.from] ^ mask[0]) & 3);
        int sealedFrom = header.payloadFrom + numberLength;
        byte[] plainHeader = Arrays.copyOfRange(data, header.from, sealedFrom);
        byte[] nonce = expand(side, secret.labelPrefix + "iv", NONCE_LENGTH);
        plainHeader[0] = (byte) (plainHeader[0] ^ (mask[0] & 0x0F));
        for (int back = 1; back <= numberLength; back++) {
            plainHeader[plainHeader.length - back] ^= mask[1 + numberLength - back];
            nonce[NONCE_LENGTH - back] ^= plainHeader[plainHeader.length - back];
        }
        payloadCipher.init(
                Cipher.DECRYPT_MODE,
                key(side, secret.labelPrefix + "key"),
                new GCMParameterSpec(TAG_LENGTH * Byte.SIZE, nonce));
        payloadCipher.updateAAD(plainHeader);
        try {
            return payloadCipher.doFinal(data, sealedFrom, header.payloadTo - sealedFrom);
        } catch (AEADBadTagException e) {
            return null;
        }
    }

    private SecretKeySpec key(byte[] secret, String label) throws GeneralSecurityException {
        return new SecretKeySpec(expand(secret, label, KEY_LENGTH), "AES");
    }

    /** TLS 1.3's HKDF-Expand-Label with no context, for outputs of one block. */
    private byte[] expand(byte[] secret, String label, int length) throws GeneralSecurityException {
        String fullLabel = "tls13 " + label;
        ByteBuilder info = new ByteBuilder();
        info.append(new byte[] {0, (byte) length, (byte) fullLabel.length()});
        info.appendAscii(fullLabel);
        info.append(new byte[] {0, 1});
        mac.init(new SecretKeySpec(secret, HMAC));
        return Arrays.copyOf(mac.doFinal(info.copy()), length);
    }
}
