package dev.weir.engine.protocol.http;

import dev.weir.engine.base.Bytes;
import java.util.Locale;

/** A header's name, with the key by which a {@link HeaderTable} finds it quickly. */
public final class HeaderName {
    public static final HeaderName HOST = new HeaderName("host");
    public static final HeaderName COOKIE = new HeaderName("cookie");
    public static final HeaderName SET_COOKIE = new HeaderName("set-cookie");
    public static final HeaderName USER_AGENT = new HeaderName("user-agent");
    public static final HeaderName REFERER = new HeaderName("referer");
    public static final HeaderName LOCATION = new HeaderName("location");
    public static final HeaderName CONTENT_TYPE = new HeaderName("content-type");
    public static final HeaderName CONTENT_LENGTH = new HeaderName("content-length");
    public static final HeaderName CONTENT_ENCODING = new HeaderName("content-encoding");
    static final HeaderName CONTENT_RANGE = new HeaderName("content-range");
    static final HeaderName CONTENT_DISPOSITION = new HeaderName("content-disposition");
    static final HeaderName TRANSFER_ENCODING = new HeaderName("transfer-encoding");
    static final HeaderName AUTHORIZATION = new HeaderName("authorization");
    static final HeaderName FORWARDED_FOR = new HeaderName("x-forwarded-for");
    static final HeaderName EXPECT = new HeaderName("expect");
    static final HeaderName UPGRADE = new HeaderName("upgrade");

    final byte[] bytes;
    final int key;

    public HeaderName(String name) {
        bytes = Bytes.ascii(name.toLowerCase(Locale.ROOT));
        key = keyOf(bytes, 0, bytes.length);
    }

    /** Packs a name's length with its first and last letters, which tells nearly all real names apart. */
    static int keyOf(byte[] data, int from, int to) {
        return from == to ? 0 : (to - from) << 16 | ((data[from] | 0x20) & 0xFF) << 8 | ((data[to - 1] | 0x20) & 0xFF);
    }
}
