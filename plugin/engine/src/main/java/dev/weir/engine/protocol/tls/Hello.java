package dev.weir.engine.protocol.tls;

import dev.weir.engine.base.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A ClientHello or ServerHello, read as far as it is sound. An extension is known by where its type stands. */
public final class Hello {
    public static final int SERVER_NAME = 0;
    public static final int SUPPORTED_GROUPS = 10;
    public static final int POINT_FORMATS = 11;
    public static final int SIGNATURE_ALGORITHMS = 13;
    public static final int ALPN = 16;
    public static final int SUPPORTED_VERSIONS = 43;
    public static final int NONE = -1;

    static final int SESSION_TICKET = 35;
    static final int EARLY_DATA = 42;
    static final int RANDOM_AT = 2;
    static final int RANDOM_END = RANDOM_AT + 32;
    static final String REPEATED_NAME = "multiple_sni_extensions";

    private static final String BAD_LENGTH = "handshake_invalid_length";
    private static final int EXTENSION_HEADER_LENGTH = 4;
    private static final int NAME_HEADER_LENGTH = 5;
    private static final int MAX_NAME_LENGTH = 255;
    private static final int[] NO_NUMBERS = {};

    final byte[] bytes;

    private final boolean fromClient;
    private final @Nullable String fault;
    private int sessionIdEnd;
    private int ciphersFrom;
    private int ciphersTo;
    private int extensionsFrom;
    private int extensionsTo;
    private byte @Nullable [] serverName;

    /** Copies and reads the body of a handshake message. */
    public Hello(boolean fromClient, byte[] data, int from, int to) {
        this.fromClient = fromClient;
        bytes = Arrays.copyOfRange(data, from, to);
        fault = read();
    }

    public boolean isFromClient() {
        return fromClient;
    }

    /** The TLS event that says why the hello could not be read to its end, or null if it could. */
    public @Nullable String fault() {
        return fault;
    }

    public byte @Nullable [] serverName() {
        return serverName;
    }

    public int firstExtension() {
        return extensionsFrom < extensionsTo ? extensionsFrom : NONE;
    }

    public int nextExtension(int extension) {
        return bodyEnd(extension) < extensionsTo ? bodyEnd(extension) : NONE;
    }

    public int typeOf(int extension) {
        return Bytes.u16(bytes, extension);
    }

    /** The items of the first extension of a type, which is a list of numbers; empty if there is none. */
    public int[] numbers(int type) {
        int extension = find(type);
        if (extension == NONE || bodyLength(extension) == 0) {
            return NO_NUMBERS;
        }
        int from = extension + EXTENSION_HEADER_LENGTH + prefixLength(type);
        return numbers(from, listEnd(extension), type == POINT_FORMATS ? 1 : 2);
    }

    /** The application protocols offered or chosen. */
    public List<byte[]> protocols() {
        List<byte[]> names = new ArrayList<>(2);
        int extension = find(ALPN);
        if (extension != NONE && bodyLength(extension) > 0) {
            int end = listEnd(extension);
            int at = extension + EXTENSION_HEADER_LENGTH + prefixLength(ALPN);
            for (; at < end && skip(at, 1) <= end; at = skip(at, 1)) {
                names.add(Arrays.copyOfRange(bytes, at + 1, skip(at, 1)));
            }
        }
        return names;
    }

    /** The hello's own version field. */
    int legacyVersion() {
        return bytes.length < 2 ? TlsVersions.UNKNOWN : Bytes.u16(bytes, 0);
    }

    /** The version that a client prefers or a server has chosen. */
    int version() {
        for (int version : numbers(SUPPORTED_VERSIONS)) {
            if (!fromClient || TlsVersions.isValid(version)) {
                return version;
            }
        }
        return TlsVersions.ofHello(legacyVersion());
    }

    int[] ciphers() {
        return numbers(ciphersFrom, ciphersTo, 2);
    }

    int[] extensionTypes() {
        int[] types = new int[(extensionsTo - extensionsFrom) / EXTENSION_HEADER_LENGTH];
        int count = 0;
        for (int extension = firstExtension(); extension != NONE; extension = nextExtension(extension)) {
            types[count++] = typeOf(extension);
        }
        return Arrays.copyOf(types, count);
    }

    boolean sharesSessionWith(Hello other) {
        return sessionIdEnd > RANDOM_END + 1
                && other.sessionIdEnd == sessionIdEnd
                && Arrays.equals(bytes, RANDOM_END, sessionIdEnd, other.bytes, RANDOM_END, sessionIdEnd);
    }

    /** The first extension of a type, or {@link #NONE}. */
    public int find(int type) {
        int extension = firstExtension();
        while (extension != NONE && typeOf(extension) != type) {
            extension = nextExtension(extension);
        }
        return extension;
    }

    private int bodyLength(int extension) {
        return Bytes.u16(bytes, extension + 2);
    }

    private int bodyEnd(int extension) {
        return skip(extension + 2, 2);
    }

    private int listEnd(int extension) {
        int body = extension + EXTENSION_HEADER_LENGTH;
        int prefix = prefixLength(typeOf(extension));
        return prefix == 0 ? body + 2 : skip(body, prefix);
    }

    /** The size of the length in front of an extension's list. A server names one version, with no length. */
    private int prefixLength(int type) {
        if (type == SUPPORTED_VERSIONS) {
            return fromClient ? 1 : 0;
        }
        return type == POINT_FORMATS ? 1 : 2;
    }

    private int[] numbers(int from, int to, int width) {
        int[] numbers = new int[(to - from) / width];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = width == 1 ? Bytes.u8(bytes, from + i) : Bytes.u16(bytes, from + 2 * i);
        }
        return numbers;
    }

    /** Where a length-prefixed field ends; past the end of the hello if it is cut short. */
    private int skip(int at, int prefix) {
        if (at + prefix > bytes.length) {
            return bytes.length + 1;
        }
        return at + prefix + (prefix == 1 ? Bytes.u8(bytes, at) : Bytes.u16(bytes, at));
    }

    private @Nullable String read() {
        // In the drafts of TLS 1.3, a ServerHello had no session id and no compression method.
        boolean bare = !fromClient && TlsVersions.isDraftHello(legacyVersion());
        int ciphers = bare ? RANDOM_END : skip(RANDOM_END, 1);
        int compression = fromClient ? skip(ciphers, 2) : ciphers + 2;
        if (compression > bytes.length || (compression - ciphers) % 2 != 0) {
            return BAD_LENGTH;
        }
        sessionIdEnd = ciphers;
        ciphersFrom = fromClient ? ciphers + 2 : ciphers;
        ciphersTo = compression;
        int extensions = fromClient ? skip(compression, 1) : compression + (bare ? 0 : 1);
        if (extensions + 2 > bytes.length) {
            return extensions > bytes.length ? BAD_LENGTH : null;
        }
        int end = skip(extensions, 2);
        return end > bytes.length ? BAD_LENGTH : readExtensions(extensions + 2, end);
    }

    private @Nullable String readExtensions(int from, int to) {
        extensionsFrom = from;
        for (extensionsTo = from; extensionsTo < to; extensionsTo = bodyEnd(extensionsTo)) {
            String problem = bodyEnd(extensionsTo) > bytes.length ? BAD_LENGTH : check(extensionsTo);
            if (problem != null) {
                return problem;
            }
        }
        return null;
    }

    private @Nullable String check(int extension) {
        if (bodyLength(extension) == 0) {
            return null;
        }
        return switch (typeOf(extension)) {
            case SERVER_NAME -> readServerName(extension + EXTENSION_HEADER_LENGTH, bodyEnd(extension));
            case SUPPORTED_GROUPS, POINT_FORMATS, SIGNATURE_ALGORITHMS, ALPN, SUPPORTED_VERSIONS ->
                listEnd(extension) > bodyEnd(extension) ? BAD_LENGTH : null;
            default -> null;
        };
    }

    private @Nullable String readServerName(int from, int to) {
        if (to - from > 2 && bytes[from + 2] != 0) {
            return "invalid_sni_type";
        }
        int name = from + NAME_HEADER_LENGTH;
        if (name > to) {
            return BAD_LENGTH;
        }
        int length = Bytes.u16(bytes, name - 2);
        if (length == 0 || length > MAX_NAME_LENGTH || name + length > to) {
            return "invalid_sni_length";
        }
        if (serverName != null) {
            return REPEATED_NAME;
        }
        serverName = Arrays.copyOfRange(bytes, name, name + length);
        return null;
    }
}
