package dev.weir.engine.detect.intel;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.weir.engine.base.Settings;
import dev.weir.engine.base.Texts;
import dev.weir.model.Condition;
import dev.weir.model.Dataset;
import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The data of one rule set. One thread binds the rules to it; after that, all workers share it. */
public final class Intelligence {
    private final Settings settings;
    private final List<Problem> problems = new ArrayList<>();
    private final Sets sets;
    private final Once<Reputations> reputations = new Once<>();
    private final Once<Countries> countries = new Once<>();

    /** A rule's data is missing or wrong; the culprit is the word of the rule to point at. */
    public record Refusal(String cause, String culprit) {}

    /** Loads the sets that the configuration declares. */
    public Intelligence(Settings settings) {
        this.settings = settings;
        this.sets = new Sets(settings, problems);
    }

    /** Whether a rule has to be {@linkplain #bind bound} before it can run. */
    public static boolean isNeededBy(Rule rule) {
        for (Condition condition : rule.conditions()) {
            if (condition instanceof Condition.Reputation || condition instanceof Condition.Country) {
                return true;
            }
        }
        return !lookUps(rule).isEmpty();
    }

    /** Loads what a rule needs, and returns null if it can run. */
    public @Nullable Refusal bind(Rule rule) {
        String culprit = "";
        try {
            for (Step step : lookUps(rule)) {
                Dataset wanted = step instanceof Step.LookUp lookUp
                        ? lookUp.dataset()
                        : ((Step.LookUpReputation) step).dataset();
                culprit = wanted.load().isEmpty() ? wanted.name() : wanted.load();
                ValueSet set = sets.bind(wanted, rule.info().source().file());
                if (step instanceof Step.LookUp lookUp && lookUp.changesSet()) {
                    set.markChanging();
                }
            }
            for (Condition condition : rule.conditions()) {
                culprit = condition instanceof Condition.Country ? "geoip" : "iprep";
                bind(condition);
            }
            return null;
        } catch (DataException e) {
            return new Refusal(String.valueOf(e.getMessage()), culprit);
        }
    }

    /** The entries and settings that were wrong and were passed over. */
    public List<Problem> problems() {
        return List.copyOf(problems);
    }

    /** The set of a name, if the configuration or a rule declares one. */
    public @Nullable ValueSet set(String name) {
        return sets.byName.get(name);
    }

    /** Takes over the sets that live in memory from the rules that these replace. Call it before any worker does. */
    public void inherit(Intelligence earlier) {
        Set<Path> saved = new HashSet<>();
        for (ValueSet set : sets.byName.values()) {
            saved.add(set.origin().save());
        }
        Map.copyOf(earlier.sets.byName).forEach((name, old) -> {
            ValueSet fresh = set(name);
            Origin origin = old.origin();
            // One that no rule names any more is kept only to be saved.
            boolean kept = fresh == null
                    ? origin.save() != null && !saved.contains(origin.save())
                    : origin.outlivesReloads()
                            && fresh.type() == old.type()
                            && fresh.origin().hasFilesOf(origin);
            if (kept) {
                sets.byName.put(name, old);
                if (fresh != null && fresh.isChanging()) {
                    old.markChanging();
                }
            }
        });
    }

    /** Writes each set that has a file to be saved to. If one fails, the others are still written. */
    public synchronized void save() throws IOException {
        IOException failure = null;
        for (ValueSet set : sets.byName.values()) {
            Path file = set.origin().save();
            try {
                if (file != null) {
                    SetFiles.save(set, file);
                }
            } catch (IOException e) {
                failure = new IOException(file + ": the set was not saved: " + Texts.cause(e), e);
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    @Nullable
    Reputations reputations() {
        return reputations.value;
    }

    @Nullable
    Countries countries() {
        return countries.value;
    }

    private void bind(Condition condition) throws DataException {
        if (condition instanceof Condition.Country) {
            countries.load(() -> new Countries(settings));
        } else if (condition instanceof Condition.Reputation test) {
            if (!reputations.load(() -> new Reputations(settings, problems)).hasCategory(test.category())) {
                throw new DataException("reputation-categories-file has no category '" + test.category() + "'");
            }
        }
    }

    private static List<Step> lookUps(Rule rule) {
        List<Step> found = new ArrayList<>();
        for (Inspection inspection : rule.inspections()) {
            addLookUps(inspection.steps(), found);
        }
        return found;
    }

    private static void addLookUps(List<Step> steps, List<Step> found) {
        for (Step step : steps) {
            if (step instanceof Step.LookUp || step instanceof Step.LookUpReputation) {
                found.add(step);
            } else if (step instanceof Step.DecodeBase64 decode) {
                addLookUps(decode.steps(), found);
            }
        }
    }

    @FunctionalInterface
    private interface Loader<T> {
        T load() throws DataException;
    }

    /** Loads something for the first rule that needs it, and gives the later ones the same outcome. */
    private static final class Once<T> {
        private @Nullable T value;
        private @Nullable DataException failure;

        @CanIgnoreReturnValue
        T load(Loader<T> loader) throws DataException {
            if (failure != null) {
                throw failure;
            }
            try {
                value = value == null ? loader.load() : value;
                return value;
            } catch (DataException e) {
                failure = e;
                throw e;
            }
        }
    }
}
