package dev.weir.cli;

import dev.weir.cli.base.CommandFailure;
import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;

/** {@code --plugin-dir}, which every command takes, and which must act before any of them looks for plugins. */
final class PluginFolders {
    static final String HELP =
            "Every command takes --plugin-dir DIR, a folder of jars with outputs, protocols or backends.";

    private static final String FLAG = "--plugin-dir";

    private PluginFolders() {}

    /** Shows the folders' jars to this thread and those that it starts, and returns the other arguments. */
    static String[] apply(String[] args) throws IOException {
        List<String> others = new ArrayList<>();
        List<URL> jars = new ArrayList<>();
        for (int i = 0; i < args.length; i++) {
            if (args[i].equals(FLAG)) {
                jars.addAll(jarsIn(++i < args.length ? args[i] : ""));
            } else if (args[i].startsWith(FLAG + "=")) {
                jars.addAll(jarsIn(args[i].substring(FLAG.length() + 1)));
            } else {
                others.add(args[i]);
            }
        }
        if (!jars.isEmpty()) {
            Thread.currentThread()
                    .setContextClassLoader(
                            new URLClassLoader(jars.toArray(new URL[0]), PluginFolders.class.getClassLoader()));
        }
        return others.toArray(new String[0]);
    }

    private static List<URL> jarsIn(String folder) throws IOException {
        if (folder.isEmpty()) {
            throw CommandFailure.usage(FLAG + " needs a folder");
        }
        Set<Path> sorted = new TreeSet<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder), "*.jar")) {
            files.forEach(sorted::add);
        }
        List<URL> jars = new ArrayList<>();
        for (Path jar : sorted) {
            // A class loader passes over a damaged jar in silence.
            try {
                new JarFile(jar.toFile()).close();
            } catch (IOException e) {
                throw CommandFailure.failed(jar + ": not a readable jar: " + Texts.cause(e));
            }
            jars.add(jar.toUri().toURL());
        }
        return jars;
    }
}
