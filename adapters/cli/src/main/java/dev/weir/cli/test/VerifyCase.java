package dev.weir.cli.test;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.weir.cli.replay.Replay;
import dev.weir.cli.replay.Words;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.trace.RuleId;
import dev.weir.ids.load.LoadedRules;
import dev.weir.ids.log.Logs;
import dev.weir.ids.log.sink.LogEnvironment;
import dev.weir.ids.rule.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Runs a case of suricata-verify, and checks its filters against the EVE log. It runs none of the case's commands. */
record VerifyCase(CaseFile file, CaseSetup setup, Coverage coverage) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> KEYS_BEYOND_US = List.of("command", "setup", "skip", "env");
    private static final Set<String> FILTER_KEYS = Set.of("count", "match", "filename", "comment", "requires");
    private static final List<String> COMMON_TYPES = List.of("alert", "anomaly", "files", "flow");

    List<CheckResult> run(List<String> warnings) throws IOException, InputException {
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            return List.of(CheckResult.skipped("case", obstacle.get()));
        }
        CaseRun run = new CaseRun(setup.load(stockOutputs()), setup.capture("pcap"), warnings);
        List<LoadedRules.Inactive> inactive = run.book().compiled().inactive();
        if (!inactive.isEmpty()) {
            return List.of(CheckResult.skipped(
                    "case",
                    "sid " + inactive.get(0).sid() + " is not active: "
                            + inactive.get(0).reason()));
        }
        Path logs = Files.createTempDirectory("weir-test");
        try {
            List<CheckResult> checks = new ArrayList<>(run.ruleErrors());
            checks.addAll(judge(run, logs, writeLogs(run, logs)));
            return checks;
        } finally {
            MoreFiles.deleteRecursively(logs, RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }

    private Optional<String> obstacle() throws IOException {
        JsonNode root = file.root();
        if (!setup.unknownFlags().isEmpty()) {
            return Optional.of("it needs the flag " + setup.unknownFlags().get(0));
        } else if (root.path("exit-code").asInt() != 0) {
            return Optional.of("it expects the engine to fail");
        } else if (file.named("pcap") == null
                && CaseFolders.captures(file.folder()).isEmpty()) {
            return Optional.of("it has no capture");
        } else if (root.path("checks").isEmpty()) {
            return Optional.of("it has no checks");
        }
        return KEYS_BEYOND_US.stream()
                .filter(root::has)
                .findFirst()
                .map(key -> "it has '" + key + "'")
                .or(() -> CaseRequirements.unmet(root.path("requires")));
    }

    /** A case with no configuration expects the stock one, which logs every protocol. */
    private static List<String> stockOutputs() {
        List<String> types = new ArrayList<>(COMMON_TYPES);
        Catalog.standard().protocols().forEach(protocol -> types.add(protocol.name()));
        List<String> settings = new ArrayList<>(List.of("outputs.0.eve-log.enabled=yes"));
        for (int i = 0; i < types.size(); i++) {
            String option = types.get(i).equals("alert") ? "tagged-packets" : "extended";
            settings.add("outputs.0.eve-log.types." + i + "." + types.get(i) + "." + option + "=yes");
        }
        return settings;
    }

    private static Replay writeLogs(CaseRun run, Path folder) throws IOException {
        Counters counters = new Counters();
        Settings settings = run.book().settings().with("default-log-dir", folder.toString());
        LogEnvironment environment =
                new LogEnvironment(folder, false, counters, run.warnings()::add, Clock.systemUTC());
        try (Logs logs = Logs.open(settings, Catalog.standard(), environment)) {
            return run.replay(settings, counters, logs.outputs());
        }
    }

    private List<CheckResult> judge(CaseRun run, Path logs, Replay replay) throws IOException {
        List<CheckResult> checks = new ArrayList<>();
        Map<Integer, Long> sidsOfFailures = new LinkedHashMap<>();
        Set<Long> covered = new HashSet<>();
        for (JsonNode entry : file.root().path("checks")) {
            CheckResult check = check("check " + (checks.size() + 1), entry, logs);
            JsonNode sid = entry.path("filter").path("match").path("alert.signature_id");
            if (sid.isNumber() && check.status() == CheckResult.Status.FAIL) {
                sidsOfFailures.put(checks.size(), sid.asLong());
            } else if (sid.isNumber() && check.status() == CheckResult.Status.PASS) {
                covered.add(sid.asLong());
            }
            checks.add(check);
        }
        Map<Long, List<String>> explanations = run.explain(sidsOfFailures.values());
        sidsOfFailures.forEach((at, sid) -> checks.set(
                at,
                CheckResult.failed(
                        checks.get(at).name(), checks.get(at).message(), explanations.getOrDefault(sid, List.of()))));
        covered.retainAll(replay.alerts().keySet().stream().map(RuleId::sid).toList());
        coverage.add(run.book().active(), covered);
        return checks;
    }

    private static CheckResult check(String name, JsonNode entry, Path logs) throws IOException {
        JsonNode options = entry.path("filter");
        if (!options.isObject()) {
            return CheckResult.skipped(
                    name,
                    "only filter checks are read, not "
                            + entry.properties().stream().map(Map.Entry::getKey).toList());
        }
        Filter filter = new Filter(options.path("match"));
        Path log = logs.resolve(options.path("filename").asText("eve.json")).normalize();
        Optional<String> obstacle = obstacle(options, filter);
        if (obstacle.isPresent() || !log.startsWith(logs) || !Files.isRegularFile(log)) {
            return CheckResult.skipped(name, obstacle.orElse("the run writes no " + log.getFileName()));
        }
        long found = 0;
        try (MappingIterator<JsonNode> records = JSON.readerFor(JsonNode.class).readValues(log.toFile())) {
            while (records.hasNextValue()) {
                found += filter.matches(records.nextValue()) ? 1 : 0;
            }
        }
        long wanted = options.path("count").asLong();
        return found == wanted
                ? CheckResult.passed(name)
                : CheckResult.failed(
                        name,
                        "expected " + Words.count(wanted, "record") + " with " + filter.match() + ", got " + found,
                        List.of());
    }

    private static Optional<String> obstacle(JsonNode options, Filter filter) {
        String type = filter.match().path("event_type").asText("alert");
        boolean ofStats = filter.match().properties().stream()
                .anyMatch(entry -> entry.getKey().startsWith("stats."));
        if (ofStats || !isLogged(type)) {
            return Optional.of("records of the type " + (ofStats ? "stats" : type) + " cannot be checked");
        } else if (!options.path("count").isIntegralNumber() || !filter.match().isObject()) {
            return Optional.of("it needs a count and a match");
        }
        ObjectNode requires = options.deepCopy();
        requires.remove(FILTER_KEYS);
        return CaseRequirements.unmet(requires)
                .or(() -> CaseRequirements.unmet(options.path("requires")))
                .or(() -> filter.unknownOperator().map(operator -> "it uses " + operator));
    }

    private static boolean isLogged(String type) {
        return COMMON_TYPES.contains(type)
                || List.of("fileinfo", "netflow", "packet").contains(type)
                || Catalog.standard().protocols().stream()
                        .anyMatch(protocol -> protocol.name().replace('-', '_').equals(type));
    }
}
