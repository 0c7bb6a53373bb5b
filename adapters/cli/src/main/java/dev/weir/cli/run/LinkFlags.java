package dev.weir.cli.run;

import com.google.common.primitives.Ints;
import dev.weir.capture.live.BpfFile;
import dev.weir.capture.live.LinkOptions;
import dev.weir.cli.base.CommandFailure;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that name interfaces and a filter, read together with the configuration's sections for them. */
final class LinkFlags {
    private static final String AF_PACKET = "af-packet";
    private static final String PCAP = "pcap";
    private static final String DEFAULT_ENTRY = "default";
    /** What a slot of Suricata's ring takes, for the usual MTU. */
    private static final long RING_SLOT_BYTES = 2048;

    @Option(names = "-i", paramLabel = "INTERFACE", description = "Watch this interface; may be repeated.")
    private List<String> interfaces = new ArrayList<>();

    @Option(
            names = "--af-packet",
            paramLabel = "INTERFACE",
            arity = "0..1",
            preprocessor = AttachedOnly.class,
            description = "The same, or with no name, every interface under af-packet in the configuration.")
    private List<String> afPacket = new ArrayList<>();

    @Option(
            names = "--pcap",
            paramLabel = "INTERFACE",
            arity = "0..1",
            preprocessor = AttachedOnly.class,
            description = "The same, with the pcap section.")
    private List<String> pcap = new ArrayList<>();

    @Option(names = "--pcap-buffer-size", paramLabel = "BYTES", description = "The kernel's buffer for each interface.")
    private @Nullable String bufferSize;

    @Option(names = "-F", paramLabel = "FILE", description = "Read a BPF filter from this file.")
    private @Nullable Path filterFile;

    /** Gives a flag a value only after '=', so that the next word stays what it is; else the value is empty. */
    static final class AttachedOnly implements IParameterPreprocessor {
        @Override
        public boolean preprocess(Stack<String> words, CommandSpec command, ArgSpec flag, Map<String, Object> info) {
            if (" ".equals(info.get("separator"))) {
                words.push("");
            }
            return false;
        }
    }

    boolean isLive() {
        return !interfaces.isEmpty() || !afPacket.isEmpty() || !pcap.isEmpty();
    }

    String captureMode() {
        return pcap.isEmpty() ? "AF_PACKET_DEV" : "PCAP_DEV";
    }

    /** The BPF expression of the command line's last words, of {@code -F} or of the settings; or empty. */
    String filter(List<String> words, Settings settings) throws IOException {
        if (filterFile != null && !words.isEmpty()) {
            throw CommandFailure.usage("-F cannot go with a filter on the command line, '" + words.get(0) + "'");
        } else if (filterFile != null) {
            return BpfFile.read(filterFile);
        }
        return words.isEmpty() ? settings.text("bpf-filter").orElse("") : String.join(" ", words);
    }

    /** How each interface is to be opened. A filter that is not empty wins over those of the sections. */
    List<LinkOptions> links(Settings settings, String filter) {
        List<LinkOptions> links = new ArrayList<>();
        sections(settings).forEach((name, section) -> {
            Entry entry = new Entry(settings, section, name);
            links.add(LinkOptions.of(name)
                    .withBuffer(bufferBytes(entry))
                    .withSnapLength(settings.number(entry.key("snaplen"), 0))
                    .withPromiscuous(settings.flag(entry.key("promisc"), true)
                            && !settings.flag(entry.key("disable-promisc"), false))
                    .withFilter(
                            filter.isEmpty()
                                    ? settings.text(entry.key("bpf-filter")).orElse("")
                                    : filter));
            String copyMode = settings.text(entry.key("copy-mode")).orElse("none");
            if (!copyMode.equals("none")) {
                throw new SettingException(settings, entry.key("copy-mode"), "Weir is passive and forwards nothing");
            }
        });
        return links;
    }

    /** The settings with the decoder told how to check checksums. One decoder serves all, so the first entry rules. */
    Settings withChecksumChecks(Settings settings) {
        Map.Entry<String, String> first =
                sections(settings).entrySet().iterator().next();
        String key = new Entry(settings, first.getValue(), first.getKey()).key("checksum-checks");
        String mode = settings.text(key).orElse("kernel");
        boolean byKernel = mode.equals("kernel") || mode.equals("auto");
        return settings.with(
                "pcap-file.checksum-checks", byKernel ? "kernel" : Boolean.toString(settings.flag(key, true)));
    }

    private long bufferBytes(Entry entry) {
        Settings settings = entry.settings();
        if (bufferSize != null) {
            String flag = "--pcap-buffer-size";
            return Settings.of(Map.of(flag, bufferSize)).number(flag, 0);
        }
        long asked = settings.number(entry.key("buffer-size"), 0);
        if (entry.section().equals(PCAP)) {
            return asked > 0 ? asked : LinkOptions.DEFAULT_BUFFER_BYTES;
        }
        // Suricata has one such ring for each thread, and Weir has one in all, so these only ever raise the default.
        long slots = Ints.saturatedCast(settings.number(entry.key("ring-size"), 0));
        return Math.max(LinkOptions.DEFAULT_BUFFER_BYTES, Math.max(asked, slots * RING_SLOT_BYTES));
    }

    /** Each interface, with the section that holds its options. */
    private Map<String, String> sections(Settings settings) {
        Map<String, String> sections = new LinkedHashMap<>();
        interfaces.forEach(name -> sections.put(name, AF_PACKET));
        add(afPacket, AF_PACKET, settings, sections);
        add(pcap, PCAP, settings, sections);
        return sections;
    }

    private static void add(List<String> names, String section, Settings settings, Map<String, String> sections) {
        for (String name : names) {
            List<String> meant = name.isEmpty() ? configured(section, settings) : List.of(name);
            meant.forEach(each -> sections.put(each, section));
        }
    }

    private static List<String> configured(String section, Settings settings) {
        List<String> names = settings.children(section).stream()
                .flatMap(index -> settings.text(section + "." + index + ".interface").stream())
                .filter(name -> !name.equals(DEFAULT_ENTRY))
                .toList();
        if (names.isEmpty()) {
            throw CommandFailure.failed("the configuration has no interface under '" + section + "'; name one, as in --"
                    + section + "=eth0");
        }
        return names;
    }

    /** One interface's entry in a section, which falls back on the entry named "default". */
    private record Entry(Settings settings, String section, String name) {
        String key(String option) {
            for (String wanted : List.of(name, DEFAULT_ENTRY)) {
                for (String index : settings.children(section)) {
                    String prefix = section + "." + index + ".";
                    if (settings.text(prefix + "interface").orElse("").equals(wanted)
                            && settings.text(prefix + option).isPresent()) {
                        return prefix + option;
                    }
                }
            }
            return section + "." + option;
        }
    }
}
