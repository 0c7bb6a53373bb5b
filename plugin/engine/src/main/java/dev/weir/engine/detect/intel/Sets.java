package dev.weir.engine.detect.intel;

import dev.weir.engine.base.Settings;
import dev.weir.model.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sets that the configuration and the rules declare, by name. */
final class Sets {
    private static final String SECTION = "datasets";
    private static final List<String> NOT_SETS = List.of("defaults", "limits", "rules");

    final Map<String, ValueSet> byName = new HashMap<>();

    private final Map<String, DataException> failures = new HashMap<>();
    private final Folders folders;
    private final long defaultCap;
    private final List<Problem> problems;

    Sets(Settings settings, List<Problem> problems) {
        this.folders = new Folders(settings);
        this.defaultCap = settings.number("datasets.defaults.memcap", 0);
        this.problems = problems;
        for (String name : settings.children(SECTION)) {
            String key = String.join(".", SECTION, name);
            if (!NOT_SETS.contains(name) && !settings.children(key).isEmpty()) {
                try {
                    declare(name, configured(settings.below(key)));
                } catch (DataException e) {
                    failures.put(name, e);
                    problems.add(new Problem(settings.origin(key), key + ": " + e.getMessage()));
                }
            }
        }
    }

    /** Finds the set that a rule means, loading it if this is its first mention. */
    ValueSet bind(Dataset wanted, String ruleFile) throws DataException {
        String name = wanted.name();
        ValueSet known = byName.get(name);
        if (failures.containsKey(name)) {
            throw failures.get(name);
        } else if (known != null) {
            checkAgreement(wanted, known, ruleFile);
            return known;
        } else if (wanted.type() == null) {
            throw new DataException("the set '" + name + "' needs a type, as nothing before this rule declares it");
        }
        try {
            return declare(name, origin(wanted, wanted.type(), ruleFile));
        } catch (DataException e) {
            // A later rule that gives only the name must not run on an empty set.
            failures.put(name, e);
            throw e;
        }
    }

    private ValueSet declare(String name, Origin origin) throws DataException {
        for (Map.Entry<String, ValueSet> other : byName.entrySet()) {
            if (origin.save() != null
                    && origin.save().equals(other.getValue().origin().save())) {
                throw new DataException("the set '" + other.getKey() + "' is already saved to " + origin.save());
            }
        }
        ValueSet set = SetFiles.load(origin, problems);
        byName.put(name, set);
        return set;
    }

    private void checkAgreement(Dataset wanted, ValueSet known, String ruleFile) throws DataException {
        String set = "the set '" + wanted.name() + "' is already declared with ";
        if (wanted.type() != null && wanted.type() != known.type()) {
            throw new DataException(set + "the type " + Values.nameOf(known.type()));
        }
        boolean namesFiles = !wanted.load().isEmpty() || !wanted.save().isEmpty();
        if (namesFiles && !origin(wanted, known.type(), ruleFile).hasFilesOf(known.origin())) {
            throw new DataException(set + "other files");
        }
    }

    private Origin origin(Dataset set, Dataset.Type type, String ruleFile) throws DataException {
        Path save = set.save().isEmpty() ? null : folders.toWrite(set.save());
        Path load = null;
        if (!set.load().isEmpty()) {
            load = set.load().equals(set.save()) ? save : folders.toRead(set.load(), ruleFile);
        }
        String cap = set.options().get("memcap");
        return new Origin(
                type, load, save, Origin.Layout.of(set.options()), cap == null ? defaultCap : Long.parseLong(cap));
    }

    private Origin configured(Settings set) throws DataException {
        Dataset.Type type = Values.typeNamed(set.text("type").orElse(""));
        return new Origin(
                type, file(set, "load"), file(set, "save"), Origin.Layout.PLAIN, set.number("memcap", defaultCap));
    }

    private @Nullable Path file(Settings set, String use) throws DataException {
        String name = set.text("state").or(() -> set.text(use)).orElse(null);
        if (name == null) {
            return null;
        }
        Path file = folders.configured(name);
        try {
            return Folders.real(file);
        } catch (IOException e) {
            throw new DataException(file, e);
        }
    }
}
