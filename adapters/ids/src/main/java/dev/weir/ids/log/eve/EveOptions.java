package dev.weir.ids.log.eve;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options of one {@code eve-log}. All are read and checked at once, so that a bad one ends no run midway. */
public final class EveOptions {
    /** The release whose records these are. */
    static final String SURICATA_VERSION = "8.0.0";

    private static final Set<String> OWN_TYPES =
            Set.of("alert", "anomaly", "files", "flow", "frame", "netflow", "stats");
    private static final int LARGEST_SEED = 65_535;

    final String prefix;
    final String sensorName;
    final boolean captureFile;
    final boolean version;
    final boolean variables;
    final boolean ethernet;
    final boolean communityId;
    final int communitySeed;
    final @Nullable ForwardedFor forwardedFor;
    final @Nullable AlertOptions alert;
    final @Nullable AnomalyRecords anomalies;
    final @Nullable FrameRecords frames;

    private final Map<String, Settings> types = new LinkedHashMap<>();
    private final Map<String, Settings> protocolTypes = new HashMap<>();
    private final List<String> unsupported = new ArrayList<>();

    /** Reads {@code log}, the options under one {@code eve-log} of {@code settings}. */
    public EveOptions(Settings settings, Settings log, Catalog catalog) {
        this(settings, log, catalog, false);
    }

    /** With {@code bareAlerts}, the log has alerts whatever its types say, and no prefix. */
    EveOptions(Settings settings, Settings log, Catalog catalog, boolean bareAlerts) {
        readTypes(log);
        if (bareAlerts) {
            types.putIfAbsent("alert", Settings.DEFAULTS);
        }
        prefix = bareAlerts ? "" : log.text("prefix").orElse("");
        sensorName =
                settings.text("sensor-name").or(() -> log.text("sensor-name")).orElse("");
        captureFile = log.flag("pcap-file", false);
        version = log.flag("suricata-version", false);
        variables = log.flag("metadata", true);
        ethernet = log.flag("ethernet", false);
        communityId = log.flag("community-id", false);
        long seed = log.number("community-id-seed", 0);
        if (seed > LARGEST_SEED) {
            throw new SettingException(log, "community-id-seed", "expected a number up to " + LARGEST_SEED);
        }
        communitySeed = (int) seed;
        forwardedFor = ForwardedFor.read(log);
        alert = types.containsKey("alert") ? AlertOptions.read(types.get("alert"), forwardedFor) : null;
        anomalies = types.containsKey("anomaly") ? new AnomalyRecords(types.get("anomaly")) : null;
        frames = types.containsKey("frame") ? FrameRecords.of(types.get("frame"), catalog) : null;
        matchProtocols(catalog);
    }

    /** The types that are enabled, but that no protocol or stage of this engine writes. */
    public List<String> unsupportedTypes() {
        return List.copyOf(unsupported);
    }

    /** The options of a type of record, or null if it is off. */
    @Nullable
    Settings type(String name) {
        return types.get(name);
    }

    /** The options for the records of a protocol, or null if they are off. */
    @Nullable
    Settings protocolType(String protocol) {
        return protocolTypes.get(protocol);
    }

    Set<String> loggedProtocols() {
        return Set.copyOf(protocolTypes.keySet());
    }

    /** An item of the list is a name, or a name with options under it. */
    private void readTypes(Settings log) {
        Settings list = log.below("types");
        for (String index : log.children("types")) {
            List<String> names = list.children(index);
            for (String name : names.isEmpty() ? list.list(index) : names) {
                Settings options = list.below(index).below(name);
                if (options.flag("enabled", true)
                        && !list.text(index + "." + name).orElse("").equals("no")) {
                    types.put(name, options);
                }
            }
        }
    }

    private void matchProtocols(Catalog catalog) {
        Set<String> written = new HashSet<>(OWN_TYPES);
        for (Protocol protocol : catalog.protocols()) {
            // A data channel is logged with the protocol that controls it.
            String type = protocol.name().replace("-data", "");
            if (types.containsKey(type)) {
                protocolTypes.put(protocol.name(), types.get(type));
                written.add(type);
            }
        }
        for (String type : types.keySet()) {
            if (!written.contains(type)) {
                unsupported.add(type);
            }
        }
    }
}
