package dev.weir.engine.detect;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.index.Lane;
import dev.weir.engine.detect.index.Rejection;
import dev.weir.engine.detect.index.RuleIndex;
import dev.weir.engine.detect.index.RuleIndexer;
import dev.weir.engine.detect.index.TriggerSet;
import dev.weir.engine.detect.intel.Intelligence;
import dev.weir.engine.detect.rule.BufferSlots;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import dev.weir.model.AlertFilter;
import dev.weir.model.BitScope;
import dev.weir.model.Condition;
import dev.weir.model.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rules that are ready to run, shared by all workers. A rule is read and compiled only when it first becomes a
 * candidate, and a lane only when its traffic is first seen, which is what makes a cached start quick.
 */
public final class Ruleset {
    private final Object identity = new Object();
    private final RuleIndex index;
    private final IntFunction<Rule> source;
    private final List<AlertFilter> filters;
    private final Catalog catalog;
    private final MatcherBackend backend;
    private final Intelligence intelligence;

    /** The rules whose data is missing or wrong, by their place in the list that was indexed. */
    private final SortedMap<Integer, Rejection> withoutData = new TreeMap<>();

    private final BufferSlots slots = new BufferSlots();
    /** A compiled rule has only final fields, so threads that race here just compile equal ones. */
    private final @Nullable CompiledRule[] compiled;

    private final Map<String, Matcher> matchers = new ConcurrentHashMap<>();
    private final Map<String, TransactionLane> transactionLanes = new ConcurrentHashMap<>();

    /**
     * Joins an index with a source that gives, on any thread, the rule at a place in the list that was indexed. It
     * reads the data files that the rules and the settings name.
     */
    public Ruleset(
            RuleIndex index,
            IntFunction<Rule> source,
            List<AlertFilter> filters,
            Catalog catalog,
            MatcherBackend backend,
            Settings settings) {
        this.index = index;
        this.source = source;
        this.filters = List.copyOf(filters);
        this.catalog = catalog;
        this.backend = backend;
        this.compiled = new CompiledRule[index.sources().length];
        this.intelligence = new Intelligence(settings);
        loadData();
    }

    /** Indexes rules on the calling thread. */
    public static Ruleset compile(
            List<Rule> rules, List<AlertFilter> filters, Catalog catalog, MatcherBackend backend) {
        List<Rule> kept = List.copyOf(rules);
        return new Ruleset(
                new RuleIndexer(catalog, Map.of(), false).index(kept),
                kept::get,
                filters,
                catalog,
                backend,
                Settings.DEFAULTS);
    }

    /** Stands for this rule set in what outlasts it, which must not keep it from being freed after a reload. */
    public Object identity() {
        return identity;
    }

    /** How many rules are numbered, which includes those {@link #withoutData}. */
    public int size() {
        return compiled.length;
    }

    /** How many rules can match. */
    public int active() {
        return size() - withoutData.size();
    }

    /** The rules that were left out of the index. */
    public List<Rejection> rejections() {
        return index.rejections();
    }

    /** The rules that are turned off for as long as their data is missing or wrong. */
    public List<Rejection> withoutData() {
        return List.copyOf(withoutData.values());
    }

    public Intelligence intelligence() {
        return intelligence;
    }

    /** The names of the buffers, fields, events and frames that the rules use. */
    public Set<String> wanted() {
        return index.wanted();
    }

    public RuleIndex index() {
        return index;
    }

    /** Numbers the buffers of these rules, and of whatever else runs on the same scene. */
    public BufferSlots slots() {
        return slots;
    }

    /** Reads a rule, by its number from 0 to {@link #size}. */
    public Rule source(int number) {
        return source.apply(index.sources()[number]);
    }

    /** Compiles a rule for the same scenes as these rules, without making it one of them. */
    public CompiledRule compileAside(Rule rule) {
        return new CompiledRule(rule, filters, catalog, slots);
    }

    public MatcherBackend backend() {
        return backend;
    }

    CompiledRule rule(int number) {
        CompiledRule rule = compiled[number];
        return rule != null ? rule : compileRule(number);
    }

    private CompiledRule compileRule(int number) {
        boolean off = withoutData.containsKey(index.sources()[number]);
        CompiledRule rule = compileAside(off ? turnedOff(source(number)) : source(number));
        compiled[number] = rule;
        return rule;
    }

    /** Goes in the order written, since the first rule to name a set declares it. */
    private void loadData() {
        int[] places = index.lane(Lane.LOOK_UPS).untriggered().clone();
        for (int i = 0; i < places.length; i++) {
            places[i] = index.sources()[places[i]];
        }
        Arrays.sort(places);
        for (int place : places) {
            Intelligence.Refusal refusal = intelligence.bind(source.apply(place));
            if (refusal != null) {
                withoutData.put(place, new Rejection(place, refusal.cause(), refusal.culprit(), 0));
            }
        }
    }

    /** The index still names the rule, so it gets a first condition that never holds: one of no bits is set. */
    private static Rule turnedOff(Rule rule) {
        List<Condition> conditions = new ArrayList<>(rule.conditions());
        conditions.add(0, new Condition.Bits(BitScope.FLOW, List.of(), true));
        return new Rule(
                rule.action(),
                rule.header(),
                rule.flow(),
                rule.inspections(),
                conditions,
                rule.effects(),
                rule.thresholds(),
                rule.info());
    }

    Matcher matcher(TriggerSet set) {
        return matchers.computeIfAbsent(set.digest(), digest -> backend.load(index.compiled(digest)));
    }

    TransactionLane transactionLane(Protocol protocol, Direction direction) {
        return transactionLanes.computeIfAbsent(
                Lane.ofProtocol(protocol, direction),
                name -> new TransactionLane(this, index.lane(name), protocol, direction));
    }
}
