package dev.weir.cli.test;

import dev.weir.engine.base.Counters;
import dev.weir.ids.rule.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Runs a case that has an expect.yaml, or is to be given one. */
record OwnCase(CaseFile file, CaseSetup setup, Coverage coverage) {
    List<CheckResult> run(boolean update, List<String> warnings) throws IOException, InputException {
        Expectations expected = Expectations.of(file);
        if (!update && !Files.exists(file.path())) {
            return List.of(CheckResult.skipped("case", "it has no " + CaseFolders.OWN_FILE + "; --update records one"));
        }
        if (!setup.unknownFlags().isEmpty()) {
            throw file.problem("'args' takes -k, --set and --dialect, not '"
                    + setup.unknownFlags().get(0) + "'");
        }
        CaseRun run = new CaseRun(setup.load(List.of()), setup.capture("capture"), warnings);
        List<CheckResult> checks = new ArrayList<>(run.ruleErrors());
        Map<Long, String> active = new HashMap<>();
        run.book()
                .active()
                .forEach(rule -> active.put(rule.info().sid(), rule.info().message()));
        if (active.isEmpty() && checks.isEmpty() && expected.bySid().isEmpty()) {
            throw file.problem("no rule is active; put a .rules file in the folder, or name one with 'rules:' or -S");
        }
        SortedMap<Long, Long> fired = new TreeMap<>();
        run.replay(run.book().settings(), new Counters(), List.of())
                .alerts()
                .forEach((rule, count) -> fired.merge(rule.sid(), count, Long::sum));
        if (update && checks.isEmpty()) {
            expected = record(expected.update(file, fired, active), warnings);
        }
        checks.addAll(judge(expected, fired, active.keySet(), run));
        return checks;
    }

    private Expectations record(String text, List<String> warnings) throws IOException, InputException {
        Expectations updated = Expectations.of(CaseFile.parse(file.path(), text));
        if (!text.lines().toList().equals(file.text().lines().toList())) {
            Files.writeString(file.path(), text);
            warnings.add("recorded the alerts in " + file.path());
        }
        return updated;
    }

    private List<CheckResult> judge(Expectations expected, SortedMap<Long, Long> fired, Set<Long> active, CaseRun run)
            throws IOException {
        SortedMap<Long, Count> wanted = new TreeMap<>(expected.bySid());
        if (!expected.allowsOthers()) {
            fired.keySet().forEach(sid -> wanted.putIfAbsent(sid, new Count(0, 0)));
        }
        // A rule that did not load is silent, but that shows nothing about it.
        Set<Long> wrong = new TreeSet<>(wanted.keySet());
        wrong.removeIf(sid ->
                active.contains(sid) && Objects.requireNonNull(wanted.get(sid)).allows(fired.getOrDefault(sid, 0L)));
        Map<Long, List<String>> explanations = run.explain(wrong);

        List<CheckResult> checks = new ArrayList<>();
        wanted.forEach((sid, count) -> {
            String got = active.contains(sid) ? "got " + fired.getOrDefault(sid, 0L) : "but the rule is not active";
            checks.add(
                    wrong.contains(sid)
                            ? CheckResult.failed(
                                    "sid " + sid,
                                    "expected " + count + ", " + got,
                                    explanations.getOrDefault(sid, List.of()))
                            : CheckResult.passed("sid " + sid));
        });
        if (!expected.allowsOthers() && wanted.size() == expected.bySid().size()) {
            checks.add(CheckResult.passed("no other alerts"));
        }
        Set<Long> covered = new HashSet<>(expected.bySid().keySet());
        covered.removeIf(sid -> !fired.containsKey(sid) || wrong.contains(sid));
        coverage.add(run.book().active(), covered);
        return checks.isEmpty() ? List.of(CheckResult.skipped("case", "it expects nothing")) : checks;
    }
}
