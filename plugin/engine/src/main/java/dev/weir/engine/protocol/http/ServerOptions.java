package dev.weir.engine.protocol.http;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.file.WindowSizes;
import java.util.function.UnaryOperator;

/** The {@code libhtp} settings that hold for one group of servers. */
final class ServerOptions {
    private static final String DEFAULTS = "app-layer.protocols.http.libhtp.default-config";
    private static final int KIB = 1024;
    private static final int LARGEST_SIZE = 1 << 26;

    final UriOptions uri;
    final UriNormalizer normalizer;
    final WindowSizes requestBody;
    final WindowSizes responseBody;
    final int longestLine;
    final int mostHeaders;
    final int mostUnanswered;
    final int mostEncodingLayers;
    final int bombLimit;
    final int lzmaMemory;
    final boolean decodesLzma;

    private final Settings settings;
    private final UnaryOperator<String> key;

    /** The options of servers that no {@code server-config} names. */
    ServerOptions(Settings settings) {
        this(settings, DEFAULTS);
    }

    /** The options of one section. What it leaves out comes from {@code default-config}. */
    ServerOptions(Settings settings, String section) {
        this.settings = settings;
        key = name -> (settings.text(section + "." + name).isPresent() ? section : DEFAULTS) + "." + name;
        uri = UriOptions.read(settings, key);
        normalizer = new UriNormalizer(uri);
        requestBody = windowSizes("request-body", 32 * KIB, 4 * KIB);
        responseBody = windowSizes("response-body", 40 * KIB, 16 * KIB);
        longestLine = size("meta-field-limit", 18_000);
        mostHeaders = size("headers-limit", 1024);
        mostUnanswered = Math.max(1, size("max-tx", 512));
        mostEncodingLayers = size("response-body-decompress-layer-limit", 2);
        bombLimit = size("compression-bomb-limit", KIB * KIB);
        lzmaMemory = size("lzma-memlimit", KIB * KIB);
        decodesLzma = settings.flag(key.apply("lzma-enabled"), false);
    }

    private WindowSizes windowSizes(String body, int minimal, int window) {
        return new WindowSizes(
                settings.number(key.apply(body + "-limit"), 100 * KIB),
                size(body + "-minimal-inspect-size", minimal),
                size(body + "-inspect-window", window));
    }

    private int size(String name, int fallback) {
        long size = settings.number(key.apply(name), fallback);
        if (size > LARGEST_SIZE) {
            throw new SettingException(settings, key.apply(name), "expected at most 64 MiB");
        }
        return (int) size;
    }
}
