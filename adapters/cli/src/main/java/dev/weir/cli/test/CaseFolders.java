package dev.weir.cli.test;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the cases under some folders, and the files of a case. */
final class CaseFolders {
    static final String OWN_FILE = "expect.yaml";
    static final String VERIFY_FILE = "test.yaml";
    private static final Pattern CAPTURE = Pattern.compile("(?i)[^.].*\\.(pcap|pcapng|cap)(\\.gz)?");

    private CaseFolders() {}

    /** Every folder that holds expectations, or a capture and rules, in order. */
    static List<Path> find(List<Path> roots, boolean withoutRulesToo) throws IOException {
        List<Path> found = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (Path root : roots) {
            visit(root, withoutRulesToo, seen, found);
        }
        return found;
    }

    private static void visit(Path folder, boolean withoutRulesToo, Set<Path> seen, List<Path> found)
            throws IOException {
        if (!seen.add(folder.toRealPath())) {
            return;
        }
        List<Path> entries = entries(folder);
        boolean expects = Files.exists(folder.resolve(OWN_FILE)) || Files.exists(folder.resolve(VERIFY_FILE));
        if (expects || (!captures(folder).isEmpty() && (withoutRulesToo || hasRules(folder)))) {
            found.add(folder);
        }
        for (Path entry : entries) {
            if (Files.isDirectory(entry) && !name(entry).startsWith(".")) {
                visit(entry, withoutRulesToo, seen, found);
            }
        }
    }

    static List<Path> captures(Path folder) throws IOException {
        return entries(folder).stream()
                .filter(entry -> CAPTURE.matcher(name(entry)).matches())
                .toList();
    }

    static boolean hasRules(Path folder) throws IOException {
        return entries(folder).stream()
                .anyMatch(
                        entry -> name(entry).endsWith(".rules") && !name(entry).startsWith("."));
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    private static String name(Path entry) {
        return String.valueOf(entry.getFileName());
    }
}
