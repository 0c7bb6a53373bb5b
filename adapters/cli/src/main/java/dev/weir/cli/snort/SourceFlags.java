package dev.weir.cli.snort;

import com.google.common.base.Splitter;
import dev.weir.capture.Captures;
import dev.weir.capture.live.BpfFile;
import dev.weir.capture.live.FilteredSource;
import dev.weir.capture.live.LinkOptions;
import dev.weir.cli.base.CommandFailure;
import dev.weir.engine.base.Settings;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where packets come from. */
final class SourceFlags {
    @Option(
            names = {"-r", "--pcap-single"},
            paramLabel = "CAPTURE",
            description = "Replay a file, or - for standard input.")
    private List<String> captures = new ArrayList<>();

    @Option(names = "--pcap-dir", paramLabel = "DIR", description = "Replay the captures under a folder, by name.")
    private List<Path> folders = new ArrayList<>();

    @Option(
            names = "--pcap-filter",
            paramLabel = "GLOB",
            description = "Which names --pcap-dir takes (default: *.*cap*).")
    private String glob = "*.*cap*";

    @Option(names = "--pcap-list", paramLabel = "NAMES", description = "Replay these files, parted by blanks.")
    private List<String> lists = new ArrayList<>();

    @Option(names = "--pcap-file", paramLabel = "FILE", description = "Replay the files that this one lists.")
    private List<Path> listFiles = new ArrayList<>();

    @Option(names = "-i", paramLabel = "INTERFACE", description = "Watch an interface.")
    private List<String> interfaces = new ArrayList<>();

    @Option(
            names = {"-s", "-P", "--snaplen"},
            arity = "0..1",
            paramLabel = "BYTES",
            description = "How much of a packet to capture. A bare -s logs to syslog, as in Snort 2.")
    private @Nullable String snapLength;

    @Option(names = "-p", description = "Leave the interface out of promiscuous mode.")
    private boolean notPromiscuous;

    @Option(names = "--bpf", paramLabel = "FILTER", description = "Inspect only what a BPF filter lets through.")
    private String filter = "";

    @Option(names = "-F", paramLabel = "FILE", description = "Read that filter from a file.")
    private @Nullable String filterFile;

    private List<String> otherWords = List.of();

    /** Takes the words that were no known flag, which must be those of a filter, and refuses what cannot go together. */
    void check(List<String> unmatched) {
        otherWords = unmatched;
        for (String word : otherWords) {
            if (word.equals("-Q")) {
                throw CommandFailure.usage("-Q is not supported: Weir is a passive sensor and blocks nothing");
            } else if (word.startsWith("-") && word.length() > 1) {
                throw CommandFailure.usage("unknown flag '" + word + "'; see 'weir snort --help'");
            }
        }
        if (isReplay() && !interfaces.isEmpty()) {
            throw CommandFailure.usage("captures cannot go with an interface");
        }
        if (snapLength != null && !snapLength.matches("\\d{0,9}")) {
            throw CommandFailure.usage("-s takes a number of bytes, not '" + snapLength + "'");
        }
    }

    boolean asksForSyslog() {
        return "".equals(snapLength);
    }

    boolean isReplay() {
        return captures.size() + folders.size() + lists.size() + listFiles.size() > 0;
    }

    boolean readsStandardInput() {
        return captures.equals(List.of("-"));
    }

    /** The interfaces to watch; none for a replay. */
    List<LinkOptions> links(Settings settings) throws IOException {
        List<LinkOptions> links = new ArrayList<>();
        List<String> names = interfaces.isEmpty() && !isReplay() ? settings.list("snort.interface") : interfaces;
        long bytes = snapLength == null || snapLength.isEmpty()
                ? settings.number("snort.snaplen", 0)
                : Long.parseLong(snapLength);
        for (String name : words(String.join(" ", names))) {
            LinkOptions link = LinkOptions.of(name).withFilter(filter(settings)).withPromiscuous(!notPromiscuous);
            links.add(bytes == 0 ? link : link.withSnapLength(bytes));
        }
        return links;
    }

    PacketSource openCaptures(Settings settings, Consumer<String> warnings) throws IOException {
        if (readsStandardInput()) {
            return FilteredSource.of(Captures.open(System.in, "standard input", warnings), filter(settings));
        }
        List<String> names = new ArrayList<>(captures);
        names.addAll(words(String.join(" ", lists)));
        for (Path file : listFiles) {
            names.addAll(linesOf(file));
        }
        List<Path> paths = new ArrayList<>(names.stream().map(Path::of).toList());
        for (Path folder : folders) {
            paths.addAll(capturesUnder(folder));
        }
        return FilteredSource.of(Captures.open(paths, warnings), filter(settings));
    }

    private static List<String> linesOf(Path file) {
        try {
            return RuleText.split(TextFile.read(file)).stream()
                    .map(line -> TextFile.readable(line.joined().text()))
                    .toList();
        } catch (InputException e) {
            throw CommandFailure.failed(String.valueOf(e.getMessage()));
        }
    }

    private List<Path> capturesUnder(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            PathMatcher names = folder.getFileSystem().getPathMatcher("glob:" + glob);
            List<Path> found = all.filter(path -> Files.isRegularFile(path) && names.matches(path.getFileName()))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw CommandFailure.failed(folder + ": no file matches " + glob + "; see --pcap-filter");
            }
            return found;
        } catch (IllegalArgumentException e) {
            throw CommandFailure.usage("--pcap-filter takes a glob, not '" + glob + "'");
        }
    }

    private String filter(Settings settings) throws IOException {
        String written = (filter + " " + String.join(" ", otherWords)).strip();
        String file = filterFile != null
                ? filterFile
                : settings.text("snort.bpf_file").orElse("");
        return written.isEmpty() && !file.isEmpty() ? BpfFile.read(Path.of(file)) : written;
    }

    private static List<String> words(String text) {
        return Splitter.on(' ').omitEmptyStrings().splitToList(text);
    }
}
