package dev.weir.engine.detect.rule;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.content.Program;
import dev.weir.engine.detect.content.UnusableRuleException;
import dev.weir.engine.detect.content.Variables;
import dev.weir.model.Condition;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import dev.weir.model.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Compiles each of a rule's conditions and inspections, and sorts them by what they are run on. */
final class RuleSorter {
    final List<Check> checks = new ArrayList<>();
    final List<Check> checksInTurn = new ArrayList<>();
    final List<Program> payloads = new ArrayList<>();
    final List<CompiledRule.FrameTest> frames = new ArrayList<>();

    private final Rule rule;
    private final Catalog catalog;
    private final BufferSlots slots;
    private final Variables variables = new Variables();
    private final List<Condition> transactionConditions = new ArrayList<>();
    /** Run again along with a transaction's parts, as the rule may match packets after its checks first held. */
    private final List<Check> notingChecks = new ArrayList<>();

    /** By the number of their inspection. */
    private final SortedMap<Integer, Program> transactionBuffers = new TreeMap<>();

    RuleSorter(Rule rule, Catalog catalog, BufferSlots slots) {
        this.rule = rule;
        this.catalog = catalog;
        this.slots = slots;
        for (Condition condition : rule.conditions()) {
            add(condition);
        }
        for (int i = 0; i < rule.inspections().size(); i++) {
            add(i, rule.inspections().get(i));
        }
    }

    private void add(Condition condition) {
        Check check = Checks.compile(condition, catalog);
        if (check == null) {
            transactionConditions.add(condition);
        } else if (condition instanceof Condition.Bits bits && Bits.crossFlows(bits.scope())) {
            checksInTurn.add(check);
        } else {
            checks.add(check);
        }
    }

    private void add(int number, Inspection inspection) {
        int earlierNotes = variables.notes();
        Program program = Program.compile(inspection.steps(), variables);
        String name = inspection.buffer();
        List<Row.PacketBuffer> ofPacket = catalog.rows(name, Row.PacketBuffer.class);
        if (inspection.kind() == Inspection.Kind.FRAME) {
            frames.add(new CompiledRule.FrameTest(name, slots.slot("frame", name, inspection.transforms()), program));
        } else if (name.equals(Inspection.PAYLOAD)) {
            if (!inspection.transforms().isEmpty()) {
                throw new UnusableRuleException("a transform needs a buffer other than the payload");
            }
            payloads.add(program);
        } else if (!ofPacket.isEmpty()) {
            BufferSlot slot = slots.slot("packet", name, inspection.transforms());
            Check check = Checks.packetBuffer(ofPacket.get(0), program, slot);
            checks.add(check);
            if (variables.notes() > earlierNotes) {
                notingChecks.add(check);
            }
        } else {
            transactionBuffers.put(number, program);
        }
    }

    private boolean needsTransaction() {
        return !transactionConditions.isEmpty() || !transactionBuffers.isEmpty();
    }

    CompiledRule.Subject subject() {
        if (!frames.isEmpty()) {
            if (needsTransaction()
                    || frames.stream()
                                    .map(CompiledRule.FrameTest::name)
                                    .distinct()
                                    .count()
                            > 1) {
                throw new UnusableRuleException(
                        "a frame cannot be inspected along with another frame or a transaction");
            }
            return CompiledRule.Subject.FRAME;
        }
        if (needsTransaction()) {
            return CompiledRule.Subject.TRANSACTION;
        }
        if (rule.header().oncePerFlow()) {
            return CompiledRule.Subject.ADDRESSES;
        }
        boolean onlyProtocol = rule.inspections().isEmpty()
                && rule.header().applications().isEmpty()
                && !rule.conditions().isEmpty();
        for (Condition condition : rule.conditions()) {
            onlyProtocol &= condition instanceof Condition.ApplicationProtocol;
        }
        return onlyProtocol ? CompiledRule.Subject.RECOGNITION : CompiledRule.Subject.PACKET;
    }

    /** A plan for each protocol and direction that has all that the rule inspects. */
    List<Plan> plans() {
        List<Plan> plans = new ArrayList<>();
        if (!needsTransaction()) {
            return plans;
        }
        List<String> applications = rule.header().applications();
        for (Protocol protocol : catalog.protocols()) {
            if (applications.isEmpty() || HeaderTest.answers(protocol, applications)) {
                for (Direction direction : Direction.values()) {
                    addPlan(new RowBinder(catalog, slots, protocol, direction), plans);
                }
            }
        }
        if (plans.isEmpty()) {
            throw new UnusableRuleException("no protocol has all of its buffers and fields in one direction");
        }
        return plans;
    }

    private void addPlan(RowBinder binder, List<Plan> plans) {
        boolean spans = rule.header().orientation() == Header.Orientation.TRANSACTION;
        if (!Plan.allows(spans ? Side.TO_CLIENT : rule.flow().side(), binder.direction())) {
            return;
        }
        List<Part> parts = new ArrayList<>();
        Map<Integer, BufferPart> buffers = new HashMap<>();
        for (Condition condition : transactionConditions) {
            Part part = binder.condition(condition, spans);
            if (part == null) {
                return;
            }
            parts.add(part);
        }
        int lastStage = 0;
        for (Map.Entry<Integer, Program> buffer : transactionBuffers.entrySet()) {
            BufferPart part = binder.buffer(rule.inspections().get(buffer.getKey()), buffer.getValue(), spans);
            if (part == null) {
                return;
            }
            parts.add(part);
            buffers.put(buffer.getKey(), part);
            lastStage = Math.max(lastStage, part.stage);
        }
        for (Program payload : payloads) {
            parts.add(Part.of(lastStage, Part.NEVER_FINAL, scene -> scene.payload.matchesBesideTransaction(payload)));
        }
        for (Check check : notingChecks) {
            parts.add(Part.of(lastStage, Part.NEVER_FINAL, check));
        }
        plans.add(new Plan(binder, parts, buffers, variables.isUsed()));
    }
}
