package dev.weir.gpu.device;

import com.google.common.io.Resources;
import dev.weir.matcher.BackendException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The entry points of {@code kernels.cu}. */
public enum Kernel {
    BEGIN_LAUNCH,
    DFA_UNCOMPRESSED,
    DFA_COMPRESSED,
    DFA_ENHANCED,
    DFA_ENHANCED_CACHED,
    DFA_JOIN,
    NFA_BLOCKS,
    HYBRID_TAILS,
    NFA_JOIN,
    RELATE;

    private static final String FOLDER = "/dev/weir/gpu/kernels/";
    private static final Pattern INCLUDE = Pattern.compile("#include \"(.+)\"");

    public String entryName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the source of all kernels, with its headers written in. */
    public static String source() {
        return INCLUDE.matcher(read("kernels.cu"))
                .replaceAll(include -> java.util.regex.Matcher.quoteReplacement(read(include.group(1))));
    }

    /** Returns all kernels as PTX, or null if the build had no nvcc. */
    public static @Nullable String ptx() {
        return Kernel.class.getResource(FOLDER + "kernels.ptx") == null ? null : read("kernels.ptx");
    }

    private static String read(String name) {
        try {
            return Resources.toString(Resources.getResource(Kernel.class, FOLDER + name), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new BackendException("cannot read the kernels: " + e.getMessage(), e);
        }
    }
}
