package dev.weir.ids.suricata;

import dev.weir.ids.rule.NumberSteps;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.BitScope;
import dev.weir.model.Condition;
import dev.weir.model.Effect;
import dev.weir.model.FlowTest;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.NumberTest;
import dev.weir.model.Rule;
import dev.weir.model.RuleInfo;
import dev.weir.model.Side;
import dev.weir.model.Threshold;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the options of one rule have said so far. */
final class RuleDraft {
    final HeaderDraft header;
    final InfoDraft info;
    final Needs needs;
    final Inspections inspections;
    final NumberSteps numbers = new NumberSteps();
    final List<Condition> conditions = new ArrayList<>();
    final List<Effect> effects = new ArrayList<>();
    final List<Threshold> thresholds = new ArrayList<>();
    FlowTest flow = FlowTest.NONE;
    boolean streamOnly;

    private final Set<String> seen = new HashSet<>();

    RuleDraft(HeaderDraft header, InfoDraft info, Needs needs) {
        this.header = header;
        this.info = info;
        this.needs = needs;
        this.inspections = new Inspections(needs);
    }

    /** Refuses the second use of a keyword that a rule may have only once. */
    void once(String keyword, Span place) throws SyntaxException {
        if (!seen.add(keyword)) {
            throw place.error("a rule may have only one " + keyword);
        }
    }

    /** Whether {@link #once} has seen a keyword. */
    boolean has(String keyword) {
        return seen.contains(keyword);
    }

    /** A test of a field of the catalogue. */
    Condition.Field field(String name, NumberTest test, Span place) throws SyntaxException {
        needs.use(name, place);
        return new Condition.Field(name, test);
    }

    Rule build(RuleInfo.Source source) {
        List<Inspection> built = new ArrayList<>();
        for (InspectionDraft inspection : inspections.all()) {
            built.add(inspection.build());
        }
        Header full = header.build(payloadSource(), needs.applications(), isAddressOnly());
        return new Rule(header.action, full, flow, built, conditions, effects, thresholds, info.build(source));
    }

    private Header.PayloadSource payloadSource() {
        if (needs.packet != null) {
            return Header.PayloadSource.PACKET;
        }
        if (streamOnly) {
            return Header.PayloadSource.STREAM_ONLY;
        }
        InspectionDraft payload = inspections.find(Inspection.PAYLOAD, Side.EITHER);
        if (payload == null || header.stream) {
            return Header.PayloadSource.STREAM;
        }
        // A position from the start only has a firm meaning in a packet, and so has the size of the stream so far.
        boolean packetsToo = has("stream_size");
        for (ContentDraft content : payload.contents()) {
            packetsToo |= content.isAbsolute();
        }
        return packetsToo ? Header.PayloadSource.STREAM_AND_PACKET : Header.PayloadSource.STREAM;
    }

    /** Notes a keyword that a rule may have many times. */
    void note(String keyword) {
        seen.add(keyword);
    }

    /** Whether the rule tests nothing that can change from one packet of a flow to the next, as Suricata sees it. */
    private boolean isAddressOnly() {
        if (has("flow") || !inspections.all().isEmpty() || !needs.applications().isEmpty()) {
            return false;
        }
        for (Condition condition : conditions) {
            boolean fits = condition instanceof Condition.Reputation
                    || (condition instanceof Condition.Bits bits && bits.scope() != BitScope.FLOW)
                    || (condition instanceof Condition.Field field
                            && field.name().equals("ip_proto"));
            if (!fits) {
                return false;
            }
        }
        for (Effect effect : effects) {
            boolean fits = effect instanceof Effect.Tag
                    || (effect instanceof Effect.ChangeBit bit
                            && (bit.scope() != BitScope.FLOW || bit.change() == Effect.ChangeBit.Change.SET));
            if (!fits) {
                return false;
            }
        }
        return true;
    }
}
