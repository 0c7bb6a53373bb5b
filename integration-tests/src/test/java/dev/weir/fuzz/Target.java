package dev.weir.fuzz;

import dev.weir.ids.rule.Dialect;
import java.nio.file.Path;
import java.util.List;

/** One kind of input. */
interface Target {
    List<String> NAMES = List.of(
            "protocols",
            "packets",
            "captures",
            "suricata",
            "snort2",
            "snort3",
            "patterns",
            "yaml",
            "snort.conf",
            "snort.lua",
            "threshold.config",
            "cache",
            "control");

    /** Sound inputs to start from. */
    List<byte[]> seeds() throws Exception;

    /** Throws if the input shows a fault. */
    void run(byte[] input) throws Exception;

    static Target named(String name, Path scratch) throws Exception {
        return switch (name) {
            case "protocols" -> new ProtocolTarget();
            case "packets" -> new PacketTarget();
            case "captures" -> new CaptureTarget();
            case "suricata", "snort2", "snort3" ->
                new RuleTarget(Dialect.named(name).orElseThrow());
            case "patterns" -> new PatternTarget();
            case "yaml", "snort.conf", "snort.lua", "threshold.config" ->
                new ConfigurationTarget(scratch.resolve(name));
            case "cache" -> new CacheTarget(scratch.resolve(name));
            case "control" -> new ControlTarget();
            default -> throw new IllegalArgumentException("the targets are " + NAMES);
        };
    }
}
