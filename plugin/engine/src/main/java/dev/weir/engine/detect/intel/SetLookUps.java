package dev.weir.engine.detect.intel;

import dev.weir.engine.base.Counters;
import dev.weir.engine.session.Turn;
import dev.weir.model.Dataset;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One worker's use of the sets. A step only notes the change that it asks for, which is made if the whole rule
 * matches; so a set does not depend on which rules the index chose to try.
 */
public final class SetLookUps {
    private final Intelligence data;
    private final Turn turn;
    private final Counters.Counter full;
    private final BytesKey probe = new BytesKey();
    private final List<Note> notes = new ArrayList<>();

    /** A step that held, with the value to add or remove, or else the context for the alert. */
    private record Note(
            Step.LookUp step, ValueSet set, @Nullable BytesKey value, String context) {}

    public SetLookUps(Intelligence data, Turn turn, Counters counters) {
        this.data = data;
        this.turn = turn;
        this.full = counters.loss("datasets.memcap", "values were not added to a set that was full; raise its memcap");
    }

    public boolean holds(Step.LookUp step, byte[] bytes, int from, int to) {
        ValueSet set = from == to ? null : inTurn(step.dataset());
        if (set == null) {
            return false;
        }
        ValueSet.Entry entry = set.find(probe.point(bytes, from, to));
        boolean holds =
                switch (step.operation()) {
                    case IS_SET, UNSET -> entry != null;
                    case IS_NOT_SET -> entry == null;
                    case SET -> entry == null && Values.fits(set.type(), to - from);
                };
        if (holds && step.changesSet()) {
            note(new Note(step, set, BytesKey.of(probe.copy()), ""));
        } else if (holds && entry != null && !step.contextKey().isEmpty()) {
            note(new Note(step, set, null, entry.context()));
        }
        return holds;
    }

    public boolean holds(Step.LookUpReputation step, byte[] bytes, int from, int to) {
        ValueSet set = inTurn(step.dataset());
        ValueSet.Entry entry = set == null ? null : set.find(probe.point(bytes, from, to));
        return entry != null && step.test().holds(entry.reputation());
    }

    /** Drops the notes of the rule that was tried before. */
    public void forget() {
        if (!notes.isEmpty()) {
            notes.clear();
        }
    }

    /** Makes the changes that the rule which has just matched asked for. */
    public void commit() {
        for (int i = 0; i < notes.size(); i++) {
            Note note = notes.get(i);
            if (note.value() == null) {
                continue;
            }
            if (note.step().operation() == Step.LookUp.Operation.UNSET) {
                note.set().remove(note.value());
            } else if (note.set().add(note.value(), ValueSet.Entry.PLAIN) == ValueSet.Addition.FULL) {
                full.increment();
            }
        }
    }

    /** The JSON objects that the rule which has just matched wants in its alert, by key. */
    public Map<String, String> contexts() {
        if (notes.isEmpty()) {
            return Map.of();
        }
        Map<String, String> contexts = new LinkedHashMap<>();
        for (Note note : notes) {
            if (!note.context().isEmpty()) {
                contexts.put(note.step().contextKey(), note.context());
            }
        }
        return contexts;
    }

    /** A step that is tried again, on another instance of its buffer, replaces its note. */
    @SuppressWarnings("ReferenceEquality")
    private void note(Note note) {
        notes.removeIf(earlier -> earlier.step() == note.step());
        notes.add(note);
    }

    /** Null only if the steps of a rule that is turned off are tried alone. */
    private @Nullable ValueSet inTurn(Dataset named) {
        ValueSet set = data.set(named.name());
        if (set != null && set.isChanging()) {
            turn.awaitTurn();
        }
        return set;
    }
}
