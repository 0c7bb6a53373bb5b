package dev.weir.cli;

import dev.weir.engine.pipeline.Pipeline;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Initialises the classes that every packet passes through, before the rules are read. With a trained start-up cache,
 * Java compiles a class once it is initialised, so this gives that work to a core that start-up leaves idle.
 */
final class Preloader {
    private static final String ENGINE = "dev/weir/engine/";
    private static final String SUFFIX = ".class";
    private static final Set<String> PACKAGES = Set.of(
            "base",
            "packet",
            "decode",
            "flow",
            "stream",
            "app",
            "session",
            "file",
            "protocol/http",
            "protocol/tls",
            "protocol/dns",
            "detect",
            "detect/content",
            "detect/rule",
            "detect/state",
            "output",
            "pipeline");

    private Preloader() {}

    /** Returns how many classes it found. It runs on the main thread, since two that initialise classes can deadlock. */
    static int run() {
        int count = 0;
        for (String name : classNames()) {
            try {
                Class.forName(name);
                count++;
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException("the engine's jar changed while it was in use", e);
            }
        }
        return count;
    }

    private static List<String> classNames() {
        List<String> names = new ArrayList<>();
        CodeSource source = Pipeline.class.getProtectionDomain().getCodeSource();
        try (ZipFile jar = new ZipFile(new File(source.getLocation().toURI()))) {
            for (Enumeration<? extends ZipEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
                String path = entries.nextElement().getName();
                int folderEnd = path.lastIndexOf('/');
                if (path.startsWith(ENGINE)
                        && path.endsWith(SUFFIX)
                        && path.indexOf('$') < 0
                        && path.indexOf('-') < 0
                        && PACKAGES.contains(path.substring(ENGINE.length(), Math.max(ENGINE.length(), folderEnd)))) {
                    names.add(path.substring(0, path.length() - SUFFIX.length()).replace('/', '.'));
                }
            }
        } catch (IOException | URISyntaxException noJar) {
            // The classes are then initialised as they are first used.
            names.clear();
        }
        return names;
    }
}
