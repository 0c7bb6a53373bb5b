package dev.weir.engine.trace;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.detect.rule.BufferSlots;
import dev.weir.engine.detect.rule.Clause;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Frame;
import dev.weir.engine.session.Session;
import dev.weir.model.Header;
import dev.weir.model.Rule;
import dev.weir.model.Threshold;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a run showed about one rule. */
public final class RuleTrace {
    /** How many flows are kept as evidence. */
    private static final int MOST_FLOWS = 3;

    final CompiledRule compiled;
    long matches;
    long suppressed;
    long passed;

    @Nullable
    Rule passedBy;

    private final HeaderProbe header;
    private final List<ClauseProbe> clauses = new ArrayList<>();
    private final List<Sighting> sightings = new ArrayList<>();

    RuleTrace(CompiledRule compiled, Catalog catalog, BufferSlots slots) {
        this.compiled = compiled;
        header = new HeaderProbe(compiled);
        for (Clause clause : Clause.of(compiled, catalog, slots)) {
            clauses.add(new ClauseProbe(clause, catalog));
        }
    }

    /** How often the whole rule held, whatever became of the alert. */
    public long matches() {
        return matches;
    }

    /** How many of the matches a suppression hid. */
    public long suppressed() {
        return suppressed;
    }

    /** How many of the matches came on a packet that a pass rule matched. */
    public long passed() {
        return passed;
    }

    public @Nullable Rule passedBy() {
        return passedBy;
    }

    /** The thresholds in force: the rule's own, or those of the configuration. */
    public List<Threshold> thresholds() {
        return compiled.limits().thresholds();
    }

    /** The first flows that matched or, if none did, those that came closest, the closest first. */
    public List<Sighting> sightings() {
        return Collections.unmodifiableList(sightings);
    }

    void noteMatch(Scene scene, @Nullable Frame frame, FlowStory flow) {
        if (matches++ == 0) {
            sightings.clear();
        }
        if (sightings.size() < MOST_FLOWS && indexOf(flow) < 0) {
            header.test(scene);
            clauses.forEach(clause -> clause.test(scene, frame, flow, false));
            sightings.add(sighting(scene, flow, 0));
        }
    }

    /** Tries the rule, and keeps the outcome if it is among the closest. */
    void consider(Scene scene, @Nullable Frame frame, FlowStory flow) {
        if (matches > 0) {
            return;
        }
        for (int i = 0; i < clauses.size() && scene.packet.payloadLength() > 0; i++) {
            clauses.get(i).seekInPayload(scene.packet, flow);
        }
        int distance = header.test(scene);
        boolean unparsed = header.failed().contains(Aspect.APPLICATION);
        // A flow's first bytes come before its protocol is known, which only a rule on packets has to live with.
        boolean waits = unparsed
                && scene.flow != null
                && flow.application.equals(Session.UNKNOWN)
                && compiled.rule().header().payloadSource() != Header.PayloadSource.PACKET;
        Sighting rival = waits ? flow.waiting.get(this) : null;
        int bound = Math.min(bound(flow), rival == null ? Integer.MAX_VALUE : rival.distance());
        for (int i = 0; i < clauses.size() && distance < bound; i++) {
            distance += clauses.get(i).test(scene, frame, flow, unparsed);
        }
        if (distance < bound && waits) {
            flow.waiting.put(this, sighting(scene, flow, distance));
        } else if (distance < bound) {
            keep(sighting(scene, flow, distance));
        }
    }

    /** Takes a sighting that waited for its flow's protocol. */
    void settle(Sighting waiting) {
        if (matches == 0
                && !header.allowsApplication(waiting.flow().application)
                && waiting.distance() < bound(waiting.flow())) {
            keep(waiting);
        }
    }

    /** The distance that a sighting in this flow has to beat. */
    private int bound(FlowStory flow) {
        int own = indexOf(flow);
        if (own < 0 && sightings.size() < MOST_FLOWS) {
            return Integer.MAX_VALUE;
        }
        return sightings.get(own < 0 ? MOST_FLOWS - 1 : own).distance();
    }

    private void keep(Sighting sighting) {
        int own = indexOf(sighting.flow());
        if (own >= 0 || sightings.size() == MOST_FLOWS) {
            sightings.remove(own < 0 ? MOST_FLOWS - 1 : own);
        }
        sightings.add(sighting);
        sightings.sort(Comparator.comparingInt(Sighting::distance));
    }

    private int indexOf(FlowStory flow) {
        for (int i = 0; i < sightings.size(); i++) {
            if (sightings.get(i).flow().equals(flow)) {
                return i;
            }
        }
        return -1;
    }

    private Sighting sighting(Scene scene, FlowStory flow, int distance) {
        List<Sighting.Tested> conditions = new ArrayList<>();
        List<Sighting.Inspected> inspections = new ArrayList<>();
        clauses.forEach(clause -> clause.record(scene, flow, conditions, inspections));
        Packet packet = scene.packet;
        Endpoints ends = new Endpoints();
        ends.copyEndpoints(packet);
        return new Sighting(
                flow,
                distance,
                packet.number,
                ends,
                packet.direction,
                header.isReversed(),
                packet.noInspection,
                Collections.unmodifiableSet(new TreeSet<>(header.failed())),
                conditions,
                inspections);
    }
}
