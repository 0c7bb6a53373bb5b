package dev.weir.engine.detect.index;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.automata.syntax.Node;
import dev.weir.engine.base.Bytes;
import dev.weir.model.AddressSet;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Gathers rules into lanes, and compiles each distinct set of triggers once. */
final class LanesBuilder {
    /** One two-byte trigger slows the scan of every payload as much as this many rules that search for themselves. */
    private static final int TINY_TRIGGERS_WORTH_A_PASS = 16;

    private final Map<String, List<Tiny>> tiny = new TreeMap<>();
    private final Map<String, List<Integer>> untriggered = new TreeMap<>();
    private final Map<String, Map<String, SetBuilder>> triggered = new TreeMap<>();
    private final Map<String, Collection<Trigger>> triggersByDigest = new TreeMap<>();

    private final Zones zones;
    private final Map<AddressSet, Integer> knownSides = new HashMap<>();

    /** A rule with a tiny payload trigger, and a bit for each zone that it fits. */
    private record Tiny(int rule, Trigger trigger, int zones) {}

    private static final class SetBuilder {
        final int exampleRule;
        final int exampleInspection;
        final int zone;
        // Sorted by key, so that the digest does not change when rules only change places.
        final Map<String, List<Integer>> rules = new TreeMap<>();
        final Map<String, Trigger> triggers = new TreeMap<>();

        SetBuilder(int exampleRule, int exampleInspection, int zone) {
            this.zone = zone;
            this.exampleRule = exampleRule;
            this.exampleInspection = exampleInspection;
        }
    }

    LanesBuilder(Zones zones) {
        this.zones = zones;
    }

    void add(int rule, Header header, List<Placement> placements) {
        for (Placement placement : placements) {
            List<Integer> plain = untriggered.computeIfAbsent(placement.lane(), lane -> new ArrayList<>());
            Trigger trigger = placement.trigger();
            if (trigger == null) {
                plain.add(rule);
            } else if (!placement.buffer().equals(Inspection.PAYLOAD)) {
                add(rule, placement.lane(), placement.buffer(), 0, trigger);
            } else if (trigger.isTiny()) {
                tiny.computeIfAbsent(placement.lane(), lane -> new ArrayList<>())
                        .add(new Tiny(rule, trigger, zones.fittedBy(header, knownSides)));
            } else {
                addToZones(rule, placement.lane(), zones.fittedBy(header, knownSides), trigger);
            }
        }
    }

    private void addToZones(int rule, String lane, int fitted, Trigger trigger) {
        for (int zone = 0; zone < Zones.COUNT; zone++) {
            if ((fitted >>> zone & 1) != 0) {
                add(rule, lane, Inspection.PAYLOAD + zone, zone, trigger);
            }
        }
    }

    private void add(int rule, String lane, String buffer, int zone, Trigger trigger) {
        SetBuilder set = triggered
                .computeIfAbsent(lane, unused -> new TreeMap<>())
                .computeIfAbsent(buffer, unused -> new SetBuilder(rule, trigger.inspection(), zone));
        String key = trigger.key();
        set.rules.computeIfAbsent(key, unused -> new ArrayList<>()).add(rule);
        set.triggers.putIfAbsent(key, trigger);
    }

    private void placeTinyTriggers(String lane, List<Integer> plain) {
        List<Tiny> all = tiny.getOrDefault(lane, List.of());
        int worthAPass = 0;
        for (int zone = 0; zone < Zones.COUNT; zone++) {
            int bit = 1 << zone;
            long count = all.stream().filter(one -> (one.zones() & bit) != 0).count();
            worthAPass |= count >= TINY_TRIGGERS_WORTH_A_PASS ? bit : 0;
        }
        for (Tiny one : all) {
            if ((one.zones() & ~worthAPass) == 0) {
                addToZones(one.rule(), lane, one.zones(), one.trigger());
            } else {
                plain.add(one.rule());
            }
        }
    }

    Map<String, Lane> lanes() {
        Map<String, Lane> lanes = new TreeMap<>();
        untriggered.forEach((name, plain) -> {
            placeTinyTriggers(name, plain);
            List<TriggerSet> sets = new ArrayList<>();
            for (SetBuilder set : triggered.getOrDefault(name, Map.of()).values()) {
                String digest = digest(set.triggers.keySet());
                triggersByDigest.put(digest, set.triggers.values());
                sets.add(new TriggerSet(
                        set.exampleRule, set.exampleInspection, set.zone, RuleLists.pack(set.rules.values()), digest));
            }
            lanes.put(name, new Lane(plain.stream().mapToInt(Integer::intValue).toArray(), sets));
        });
        return lanes;
    }

    /** Compiles the sets that {@link #lanes} named, except those that were compiled before. */
    Map<String, ByteBuffer> compile(Map<String, ByteBuffer> reusable, boolean parallel) {
        Map<String, ByteBuffer> patterns = new ConcurrentHashMap<>();
        Stream<Map.Entry<String, Collection<Trigger>>> sets = List.copyOf(triggersByDigest.entrySet()).stream();
        (parallel ? sets.parallel() : sets).forEach(set -> {
            ByteBuffer earlier = reusable.get(set.getKey());
            patterns.put(set.getKey(), earlier != null ? earlier : compile(set.getValue()));
        });
        return new TreeMap<>(patterns);
    }

    private static ByteBuffer compile(Collection<Trigger> triggers) {
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        try {
            List<Node> patterns = triggers.stream().map(Trigger::pattern).toList();
            PatternCompiler.compile(patterns, CompileOptions.DEFAULT).writeTo(new DataOutputStream(stored));
        } catch (CompileException | IOException e) {
            throw new IllegalStateException("literals and gaps always compile", e);
        }
        return ByteBuffer.wrap(stored.toByteArray());
    }

    private static String digest(Set<String> keys) {
        Hasher hasher = Hashing.sha256().newHasher();
        keys.forEach(key -> hasher.putInt(key.length()).putBytes(Bytes.ascii(key)));
        return hasher.hash().toString();
    }
}
