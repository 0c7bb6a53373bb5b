package dev.weir.ids.cache;

import dev.weir.automata.compile.PatternCompiler;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.detect.Ruleset;
import dev.weir.ids.rule.TextFile;
import dev.weir.model.Rule;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Names what an entry was compiled from. It uses two checksums, since they run at memory speed even in a JVM that has
 * just started, and a cryptographic hash of a large rule set would take longer than the rest of the start.
 *
 * @param build tells builds of Weir, with their plugins, apart
 * @param length of all the rule text
 * @param content sums up the rule text and the configuration
 */
record CacheKey(String build, long length, String content) {
    private static final String SEPARATOR = "-";

    static CacheKey of(List<TextFile> files, String configuration, Catalog catalog) {
        List<byte[]> content = new ArrayList<>();
        content.add(configuration.getBytes(StandardCharsets.UTF_8));
        long length = 0;
        for (TextFile file : files) {
            content.add(file.bytes());
            length += file.bytes().length;
        }
        StringBuilder build = new StringBuilder(String.join(" ", catalog.names()));
        for (Class<?> part : List.of(CacheKey.class, Ruleset.class, PatternCompiler.class, Rule.class)) {
            build.append(identity(part));
        }
        return new CacheKey(sum(List.of(build.toString().getBytes(StandardCharsets.UTF_8))), length, sum(content));
    }

    /** The key that an entry's name stands for, or null if it is no such name. */
    static @Nullable CacheKey parse(String name) {
        String[] parts = name.split(SEPARATOR, -1);
        try {
            return parts.length == 3 ? new CacheKey(parts[0], Long.parseLong(parts[1]), parts[2]) : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    String name() {
        return String.join(SEPARATOR, build, Long.toString(length), content);
    }

    /** The size and date of the jar that a class came from. */
    private static String identity(Class<?> part) {
        CodeSource source = part.getProtectionDomain().getCodeSource();
        try {
            File jar = new File(source.getLocation().toURI());
            return jar.length() + " " + jar.lastModified();
        } catch (URISyntaxException | RuntimeException unknown) {
            // With no way to tell builds apart, no entry of another run may be used.
            return Long.toString(ProcessHandle.current().pid() ^ System.nanoTime());
        }
    }

    private static String sum(List<byte[]> parts) {
        CRC32 first = new CRC32();
        CRC32C second = new CRC32C();
        for (byte[] part : parts) {
            for (byte[] bytes : List.of(
                    ByteBuffer.allocate(Integer.BYTES).putInt(part.length).array(), part)) {
                first.update(bytes);
                second.update(bytes);
            }
        }
        return HexFormat.of().toHexDigits(first.getValue() << Integer.SIZE | second.getValue());
    }
}
