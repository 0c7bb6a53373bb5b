package dev.weir.engine.detect.index;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.detect.content.UnusableRuleException;
import dev.weir.engine.detect.intel.Intelligence;
import dev.weir.engine.detect.rule.BufferSlots;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.HeaderTest;
import dev.weir.model.AddressRange;
import dev.weir.model.AddressSet;
import dev.weir.model.Condition;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a {@link RuleIndex}. */
public final class RuleIndexer {
    /** An address set that more rules share is a variable such as the home network, and tells few packets apart. */
    private static final int MOST_RULES_OF_A_BLOCK_LIST = 4;

    private final Catalog catalog;
    private final Map<String, ByteBuffer> reusable;
    private final boolean parallel;

    /** What one rule contributes; it has no placements if it was rejected. */
    private record Entry(
            int source,
            Rule rule,
            long rank,
            boolean addressesOnly,
            List<Placement> placements,
            @Nullable Rejection rejection)
            implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            return rank != other.rank
                    ? Long.compare(rank, other.rank)
                    : Long.compare(rule.info().sid(), other.rule.info().sid());
        }
    }

    /**
     * Makes an indexer.
     *
     * @param reusable the {@link RuleIndex#patterns} of an earlier index; sets that are unchanged are not compiled again
     * @param parallel whether to use the common thread pool
     */
    public RuleIndexer(Catalog catalog, Map<String, ByteBuffer> reusable, boolean parallel) {
        this.catalog = catalog;
        this.reusable = reusable;
        this.parallel = parallel;
    }

    public RuleIndex index(List<Rule> rules) {
        BufferSlots slots = new BufferSlots();
        IntStream sources = IntStream.range(0, rules.size());
        List<Entry> all = (parallel ? sources.parallel() : sources)
                .mapToObj(source -> place(source, rules.get(source), slots))
                .toList();
        List<Rejection> rejections = new ArrayList<>();
        List<Entry> accepted = new ArrayList<>();
        for (Entry entry : all) {
            if (entry.rejection() == null) {
                accepted.add(entry);
            } else {
                rejections.add(entry.rejection());
            }
        }
        Collections.sort(accepted);
        return assemble(accepted, rejections);
    }

    private Entry place(int source, Rule rule, BufferSlots slots) {
        try {
            CompiledRule compiled = new CompiledRule(rule, List.of(), catalog, slots);
            boolean addressesOnly = rule.inspections().isEmpty()
                    && rule.header().orientation() == Header.Orientation.ONE_WAY
                    && (compiled.subject() == CompiledRule.Subject.ADDRESSES
                            || compiled.subject() == CompiledRule.Subject.PACKET);
            return new Entry(source, rule, RuleOrder.rank(rule), addressesOnly, Placement.of(compiled), null);
        } catch (UnusableRuleException e) {
            Rejection rejection = new Rejection(source, String.valueOf(e.getMessage()), e.culprit(), e.position());
            return new Entry(source, rule, 0, false, List.of(), rejection);
        }
    }

    private RuleIndex assemble(List<Entry> entries, List<Rejection> rejections) {
        Map<AddressSet, Integer> uses = new HashMap<>();
        for (Entry entry : entries) {
            uses.merge(entry.rule().header().sources(), 1, Integer::sum);
            uses.merge(entry.rule().header().destinations(), 1, Integer::sum);
        }
        Map<Integer, AddressSet> bySource = new HashMap<>();
        Map<Integer, AddressSet> byDestination = new HashMap<>();
        List<Rule> rules = entries.stream().map(Entry::rule).toList();
        int zoneExample = Zones.chooseExample(rules);
        LanesBuilder lanes = new LanesBuilder(Zones.of(zoneExample, rules::get));
        Set<String> wanted = new TreeSet<>();
        int[] sources = new int[entries.size()];
        for (int number = 0; number < sources.length; number++) {
            Entry entry = entries.get(number);
            Header header = entry.rule().header();
            boolean addressesOnly = entry.addressesOnly();
            if (addressesOnly && isBlockList(header.sources(), uses)) {
                bySource.put(number, header.sources());
            } else if (addressesOnly && isBlockList(header.destinations(), uses)) {
                byDestination.put(number, header.destinations());
            } else {
                lanes.add(number, header, entry.placements());
            }
            if (Intelligence.isNeededBy(entry.rule())) {
                lanes.add(number, header, List.of(new Placement(Lane.LOOK_UPS, null, "")));
            }
            sources[number] = entry.source();
            addWanted(entry.rule(), wanted);
        }
        return new RuleIndex(
                sources,
                headerKinds(entries),
                zoneExample,
                lanes.lanes(),
                AddressTable.of(bySource),
                AddressTable.of(byDestination),
                lanes.compile(reusable, parallel),
                wanted,
                rejections);
    }

    private static int[] headerKinds(List<Entry> entries) {
        Map<List<Object>, Integer> firsts = new HashMap<>();
        int[] kinds = new int[entries.size()];
        for (int number = 0; number < kinds.length; number++) {
            Integer first =
                    firsts.putIfAbsent(HeaderTest.key(entries.get(number).rule()), number);
            kinds[number] = first == null ? number : first;
        }
        return kinds;
    }

    private static boolean isBlockList(AddressSet set, Map<AddressSet, Integer> uses) {
        return uses.getOrDefault(set, 0) <= MOST_RULES_OF_A_BLOCK_LIST
                && set.ranges().stream().noneMatch(AddressRange::v6);
    }

    private static void addWanted(Rule rule, Set<String> wanted) {
        wanted.addAll(rule.header().applications());
        for (Inspection inspection : rule.inspections()) {
            wanted.add(inspection.buffer());
        }
        for (Condition condition : rule.conditions()) {
            if (condition instanceof Condition.Field field) {
                wanted.add(field.name());
            } else if (condition instanceof Condition.AnyField any) {
                any.fields().forEach(field -> wanted.add(field.name()));
            } else if (condition instanceof Condition.Named named) {
                wanted.add(named.name());
            } else if (condition instanceof Condition.Event event) {
                wanted.add(event.name());
            }
        }
    }
}
