package dev.weir.cli.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.capture.live.LiveCapture;
import dev.weir.cli.base.Version;
import dev.weir.cli.control.CommandTable;
import dev.weir.cli.control.Refusal;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.log.format.Timestamps;
import dev.weir.ids.rule.Diagnostic;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The control socket's commands about the engine, its rules and its interfaces. */
final class SensorCommands {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private final Sensor sensor;
    private final Settings settings;
    private final Supplier<Counters> counters;
    private final Supplier<List<LiveCapture.Tally>> tallies;
    private final long startedNanos = System.nanoTime();

    SensorCommands(
            Sensor sensor, Settings settings, Supplier<Counters> counters, Supplier<List<LiveCapture.Tally>> tallies) {
        this.sensor = sensor;
        this.settings = settings;
        this.counters = counters;
        this.tallies = tallies;
    }

    CommandTable table(String captureMode) {
        return new CommandTable()
                .addAction("shutdown", "Closing Suricata", sensor::stop)
                .add("version", arguments -> JSON.textNode(Version.brief()))
                .add("uptime", arguments -> JSON.numberNode(uptime()))
                .add("running-mode", arguments -> JSON.textNode("workers"))
                .add("capture-mode", arguments -> JSON.textNode(captureMode))
                .add("conf-get", this::setting)
                .add("dump-counters", arguments -> counters())
                .addAction("reopen-log-files", "done", sensor::reopenLogs)
                .add("reload-rules", arguments -> reload())
                .add("ruleset-reload-rules", arguments -> reload())
                .addAction("ruleset-reload-nonblocking", "done", sensor::reload)
                .add("ruleset-reload-time", arguments -> reloadTime())
                .add("ruleset-stats", arguments -> ruleCounts())
                .add("ruleset-failed-rules", arguments -> failedRules())
                .add("iface-list", arguments -> interfaces())
                .add("iface-stat", this::interfaceCounts);
    }

    private long uptime() {
        return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startedNanos);
    }

    private JsonNode setting(JsonNode arguments) {
        String key = CommandTable.text(arguments, "variable");
        return JSON.textNode(settings.text(key).orElseThrow(() -> new Refusal(key + " is not set")));
    }

    private JsonNode counters() {
        ObjectNode root = JSON.objectNode().put("uptime", uptime());
        // Backwards, so that a group of counters is there before any counter that shares its name.
        new TreeMap<>(counters.get().totals()).descendingMap().forEach((name, value) -> {
            List<String> parts = List.of(name.split("\\.", -1));
            ObjectNode group = root;
            for (String part : parts.subList(0, parts.size() - 1)) {
                group = group.withObjectProperty(part);
            }
            String last = parts.get(parts.size() - 1);
            group.put(group.has(last) ? last + "_total" : last, value);
        });
        return root;
    }

    private JsonNode reload() {
        String failure = sensor.reload().join();
        if (!failure.isEmpty()) {
            throw new Refusal("the reload failed, so the old rules stay: " + failure);
        }
        return JSON.textNode("done");
    }

    private JsonNode reloadTime() {
        long micros = ChronoUnit.MICROS.between(Instant.EPOCH, sensor.loaded().time());
        String time = new Timestamps(ZoneId.systemDefault()).iso(micros);
        return JSON.arrayNode().add(JSON.objectNode().put("id", 0).put("last_reload", time));
    }

    private JsonNode ruleCounts() {
        CompiledRules rules = sensor.loaded().rules();
        return JSON.arrayNode()
                .add(JSON.objectNode()
                        .put("id", 0)
                        .put("rules_loaded", rules.ruleset().active())
                        .put("rules_failed", rules.failed())
                        .put("rules_skipped", rules.skipped() + rules.inactive().size()));
    }

    private JsonNode failedRules() {
        ArrayNode failed = JSON.arrayNode();
        for (Diagnostic fault : sensor.loaded().rules().diagnostics()) {
            if (fault.severity() == Diagnostic.Severity.ERROR) {
                failed.addObject()
                        .put("tenant_id", 0)
                        .put("rule", fault.before() + fault.after())
                        .put("filename", fault.file())
                        .put("line", fault.line())
                        .put("error", fault.cause());
            }
        }
        return failed;
    }

    private JsonNode interfaces() {
        return CommandTable.listing(
                "ifaces", tallies.get().stream().map(LiveCapture.Tally::name).toList());
    }

    private JsonNode interfaceCounts(JsonNode arguments) {
        String name = CommandTable.text(arguments, "iface");
        LiveCapture.Tally tally = tallies.get().stream()
                .filter(each -> each.name().equals(name))
                .findAny()
                .orElseThrow(() -> new Refusal(name + " is not being watched"));
        return JSON.objectNode()
                .put("pkts", tally.packets())
                .put("drop", tally.drops())
                .put("invalid-checksums", counters.get().total("tcp.invalid_checksum"))
                .put("bypassed", 0);
    }
}
