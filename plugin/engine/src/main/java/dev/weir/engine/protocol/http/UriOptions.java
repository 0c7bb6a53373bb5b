package dev.weir.engine.protocol.http;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/** How one kind of server reads a URI: a personality, and the settings that adjust it. */
record UriOptions(
        boolean includesAuthority,
        boolean backslashSeparates,
        boolean decodesSeparators,
        boolean compressesSeparators,
        boolean decodesWide,
        boolean fitsUtf8,
        boolean lowersPath,
        boolean rawNulEnds,
        boolean encodedNulEnds,
        boolean plusIsSpace,
        boolean decodesPathTwice,
        boolean decodesQueryTwice,
        int replacement) {
    private static final Set<String> PERSONALITIES = Set.of(
            "MINIMAL",
            "GENERIC",
            "IDS",
            "IIS_4_0",
            "IIS_5_0",
            "IIS_5_1",
            "IIS_6_0",
            "IIS_7_0",
            "IIS_7_5",
            "APACHE",
            "APACHE_2",
            "APACHE_2_2",
            "TOMCAT_6_0");

    /** Reads the options; {@code key} turns an option's short name into the key that holds it. */
    static UriOptions read(Settings settings, UnaryOperator<String> key) {
        String personalityKey = key.apply("personality");
        String personality = settings.text(personalityKey).orElse("IDS").toUpperCase(Locale.ROOT);
        if (!PERSONALITIES.contains(personality)) {
            throw new SettingException(settings, personalityKey, "expected IDS, Generic, Minimal, Apache_2 or IIS_7_5");
        }
        boolean ids = personality.equals("IDS");
        boolean windows = personality.startsWith("IIS");
        boolean foldsSeparators = ids || windows || personality.equals("GENERIC");
        return new UriOptions(
                settings.flag(key.apply("uri-include-all"), false),
                settings.flag(key.apply("path-convert-backslash-separators"), foldsSeparators),
                settings.flag(key.apply("path-separators-decode"), foldsSeparators),
                settings.flag(key.apply("path-separators-compress"), !personality.equals("MINIMAL")),
                settings.flag(
                        key.apply("path-u-encoding-decode"), ids || (windows && !personality.startsWith("IIS_5"))),
                settings.flag(key.apply("path-utf8-convert-bestfit"), ids),
                settings.flag(key.apply("path-convert-lowercase"), false),
                settings.flag(key.apply("path-nul-raw-terminates"), false),
                settings.flag(key.apply("path-nul-encoded-terminates"), false),
                settings.flag(key.apply("query-plusspace-decode"), false),
                settings.flag(key.apply("double-decode-path"), false),
                settings.flag(key.apply("double-decode-query"), false),
                (settings.text(key.apply("path-bestfit-replacement-char")).orElse("") + "?").charAt(0));
    }

    boolean changesOnlyEscapes() {
        return !lowersPath && !plusIsSpace;
    }
}
