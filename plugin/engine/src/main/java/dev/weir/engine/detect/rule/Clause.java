package dev.weir.engine.detect.rule;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.content.Program;
import dev.weir.engine.detect.content.Trail;
import dev.weir.engine.detect.content.Variables;
import dev.weir.engine.session.Frame;
import dev.weir.model.Condition;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One condition or inspection of a rule, compiled alone from the same pieces as the rule, so that it can be tried. */
public final class Clause {
    /** What became of a try. */
    public enum Verdict {
        HOLDS,
        FAILS,
        /** The scene has no transaction or frame for the clause, or none that has come so far. */
        UNSEEN
    }

    private final Rule rule;
    private final HeaderTest header;
    private final Catalog catalog;
    private final BufferSlots slots;
    private final Trail trail = new Trail();
    private final IdentityHashMap<Protocol, @Nullable Part[]> parts = new IdentityHashMap<>();
    private @Nullable Condition condition;
    private @Nullable Inspection inspection;
    private @Nullable Program program;
    private @Nullable Check check;
    private boolean needsTransaction;

    private Clause(CompiledRule compiled, Catalog catalog, BufferSlots slots) {
        this.rule = compiled.rule();
        this.header = compiled.header();
        this.catalog = catalog;
        this.slots = slots;
    }

    /** Splits an active rule. Inspections pass numbers on, so try them in this order. */
    public static List<Clause> of(CompiledRule compiled, Catalog catalog, BufferSlots slots) {
        Rule rule = compiled.rule();
        List<Clause> clauses = new ArrayList<>();
        for (Condition condition : rule.conditions()) {
            clauses.add(new Clause(compiled, catalog, slots).compile(condition));
        }
        Variables variables = new Variables();
        for (Inspection inspection : rule.inspections()) {
            clauses.add(new Clause(compiled, catalog, slots).compile(inspection, variables));
        }
        return clauses;
    }

    private Clause compile(Condition source) {
        condition = source;
        check = Checks.compile(source, catalog);
        needsTransaction = check == null;
        return this;
    }

    private Clause compile(Inspection source, Variables variables) {
        Program traced =
                Program.traced(source.steps().stream().map(Clause::harmless).toList(), variables, trail);
        inspection = source;
        program = traced;
        if (source.kind() == Inspection.Kind.FRAME) {
            return this;
        }
        List<Row.PacketBuffer> rows = catalog.rows(source.buffer(), Row.PacketBuffer.class);
        if (source.buffer().equals(Inspection.PAYLOAD)) {
            check = scene -> matchesPayload(traced, scene);
        } else if (!rows.isEmpty()) {
            BufferSlot slot = slots.slot("packet", source.buffer(), source.transforms());
            check = Checks.packetBuffer(rows.get(0), traced, slot);
        }
        needsTransaction = check == null;
        return this;
    }

    /** A step that would change a dataset only asks whether it would. */
    private static Step harmless(Step step) {
        if (!(step instanceof Step.LookUp lookUp)) {
            return step;
        }
        return switch (lookUp.operation()) {
            case SET -> new Step.LookUp(lookUp.dataset(), Step.LookUp.Operation.IS_NOT_SET);
            case UNSET -> new Step.LookUp(lookUp.dataset(), Step.LookUp.Operation.IS_SET);
            case IS_SET, IS_NOT_SET -> step;
        };
    }

    private boolean matchesPayload(Program traced, Scene scene) {
        // A flow that is inspected no further has no stream, so only its packets can tell what was missed.
        if (scene.flow != null && scene.flow.noInspection) {
            return scene.payload.matches(traced, Header.PayloadSource.STREAM_AND_PACKET, false);
        }
        return scene.transaction != null
                ? scene.payload.matchesBesideTransaction(traced)
                : scene.payload.matches(traced, rule.header().payloadSource(), header.seesOnlyBodies(scene));
    }

    /** Null for an inspection. */
    public @Nullable Condition condition() {
        return condition;
    }

    /** Null for a condition. */
    public @Nullable Inspection inspection() {
        return inspection;
    }

    /** How far an inspection got in the last try. */
    public Trail trail() {
        return trail;
    }

    public boolean needsTransaction() {
        return needsTransaction;
    }

    public Verdict test(Scene scene, @Nullable Frame frame) {
        trail.clear();
        if (check != null) {
            return check.holds(scene) ? Verdict.HOLDS : Verdict.FAILS;
        } else if (needsTransaction) {
            return testTransaction(scene);
        } else if (frame == null
                || inspection == null
                || program == null
                || !inspection.buffer().equals(frame.name())) {
            return Verdict.UNSEEN;
        }
        BufferSlot slot = slots.slot("frame", frame.name(), inspection.transforms());
        return BufferPart.matches(program, scene.buffers.ofFrame(slot, frame), scene) ? Verdict.HOLDS : Verdict.FAILS;
    }

    private Verdict testTransaction(Scene scene) {
        Transaction transaction = scene.transaction;
        Protocol protocol = scene.session == null ? null : scene.session.protocol();
        if (transaction == null || protocol == null) {
            return Verdict.UNSEEN;
        }
        Part part = parts.computeIfAbsent(protocol, this::bindBothWays)[scene.direction.ordinal()];
        if (part == null || scene.progress < part.stage) {
            return Verdict.UNSEEN;
        }
        int tries = part.perFile ? transaction.files(scene.direction).size() : 1;
        for (int file = 0; file < tries; file++) {
            if (part.holds(scene, transaction, file)) {
                return Verdict.HOLDS;
            }
        }
        return Verdict.FAILS;
    }

    private @Nullable Part[] bindBothWays(Protocol protocol) {
        @Nullable Part[] both = new Part[Direction.values().length];
        boolean spans = rule.header().orientation() == Header.Orientation.TRANSACTION;
        for (Direction direction : Direction.values()) {
            RowBinder binder = new RowBinder(catalog, slots, protocol, direction);
            if (condition != null) {
                both[direction.ordinal()] = binder.condition(condition, spans);
            } else if (inspection != null && program != null) {
                both[direction.ordinal()] = binder.buffer(inspection, program, spans);
            }
        }
        return both;
    }
}
