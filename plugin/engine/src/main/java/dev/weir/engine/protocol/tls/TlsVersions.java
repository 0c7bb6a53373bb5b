package dev.weir.engine.protocol.tls;

/** Version numbers as they stand on the wire, and their names. */
final class TlsVersions {
    static final int UNKNOWN = 0;
    static final int SSL_2 = 0x0200;
    static final int SSL_3 = 0x0300;
    static final int TLS_1_0 = 0x0301;
    static final int TLS_1_1 = 0x0302;
    static final int TLS_1_2 = 0x0303;
    static final int TLS_1_3 = 0x0304;

    private static final int DRAFTS = 0x7F00;
    /** Stands for all drafts of TLS 1.3 before the 16th, which did not carry their number. */
    private static final int EARLY_DRAFT = DRAFTS + 1;

    private static final int FIRST_NUMBERED_DRAFT = DRAFTS + 16;
    private static final int LAST_DRAFT = DRAFTS + 28;
    private static final int FACEBOOK_DRAFTS = 0xFB00;

    private TlsVersions() {}

    /** Whether a record or a list of supported versions may hold this number. */
    static boolean isValid(int version) {
        int release = release(version);
        return release >= SSL_3 && release <= TLS_1_3;
    }

    /** Counts the drafts of TLS 1.3 as TLS 1.3. */
    static int release(int version) {
        return isDraft(version) || isFacebookDraft(version) ? TLS_1_3 : version;
    }

    /** Whether a hello's own version field announces TLS 1.3, as only drafts did. */
    static boolean isDraftHello(int helloVersion) {
        return helloVersion == TLS_1_3 || (helloVersion & 0xFF00) == DRAFTS;
    }

    static int ofHello(int helloVersion) {
        boolean early = helloVersion == TLS_1_3 || (helloVersion > DRAFTS && helloVersion < FIRST_NUMBERED_DRAFT);
        return early ? EARLY_DRAFT : helloVersion;
    }

    static String name(int version) {
        if (isDraft(version)) {
            return "TLS 1.3 draft-" + (version == EARLY_DRAFT ? "<16" : Integer.toString(version - DRAFTS));
        }
        if (isFacebookDraft(version)) {
            return "TLS 1.3 draft-" + (version - FACEBOOK_DRAFTS) + "-fb";
        }
        return switch (version) {
            case UNKNOWN -> "UNDETERMINED";
            case SSL_2 -> "SSLv2";
            case SSL_3 -> "SSLv3";
            case TLS_1_0 -> "TLSv1";
            case TLS_1_1 -> "TLS 1.1";
            case TLS_1_2 -> "TLS 1.2";
            case TLS_1_3 -> "TLS 1.3";
            default -> Integer.toString(version);
        };
    }

    private static boolean isDraft(int version) {
        return version == EARLY_DRAFT || (version >= FIRST_NUMBERED_DRAFT && version <= LAST_DRAFT);
    }

    private static boolean isFacebookDraft(int version) {
        int draft = version - FACEBOOK_DRAFTS;
        return (draft >= 20 && draft <= 23) || draft == 26;
    }
}
