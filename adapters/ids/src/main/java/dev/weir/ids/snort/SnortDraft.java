package dev.weir.ids.snort;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Sides;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.NumberSteps;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.suricata.CommonOptions;
import dev.weir.model.FlowTest;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import dev.weir.model.RuleInfo;
import dev.weir.model.Side;
import dev.weir.model.Step;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the options of one rule have said so far. */
final class SnortDraft {
    private static final long SHARED_OBJECT_GID = 3;

    final Dialect dialect;
    final CommonOptions common;
    final BufferSelection buffers;
    final NumberSteps numbers = new NumberSteps();
    /** As Snort names them. */
    final Set<String> services = new LinkedHashSet<>();

    boolean disabled;

    private final Catalog catalog;
    private final SnortHeader header;

    SnortDraft(Dialect dialect, Catalog catalog, SnortHeader header, CommonOptions common) throws SyntaxException {
        this.dialect = dialect;
        this.catalog = catalog;
        this.header = header;
        this.common = common;
        buffers = new BufferSelection(catalog, dialect);
        if (header.ofFiles) {
            buffers.select(new View("file.data", List.of()), header.asSuricata().get(0));
        }
        if (header.silent) {
            common.read("noalert", new RuleParts.Option(Span.of(""), Span.of("")));
        }
    }

    static SyntaxException sharedObject(Span place) {
        return place.inactive("it is the stub of a shared-object rule, whose compiled code only Snort can run");
    }

    Rule build(RuleInfo.Source source, Span whole) throws SyntaxException {
        Rule base = common.build(source);
        if (base.info().gid() == SHARED_OBJECT_GID) {
            throw sharedObject(whole);
        }
        List<Inspection> inspections = buffers.build(base.flow().side());
        boolean spans = base.flow().side() == Side.TO_CLIENT && inspectsRequest(inspections);
        FlowTest flow = base.flow();
        return new Rule(
                base.action(),
                header(base.header(), inspections, spans),
                spans ? new FlowTest(Side.EITHER, flow.state(), flow.fragments()) : flow,
                inspections,
                base.conditions(),
                base.effects(),
                base.thresholds(),
                base.info());
    }

    /** Snort lets a rule for a response look back at the request that it answers. */
    private boolean inspectsRequest(List<Inspection> inspections) {
        for (Inspection inspection : inspections) {
            List<Row.Buffer> rows = catalog.rows(inspection.buffer(), Row.Buffer.class);
            boolean ofRequest = !rows.isEmpty() && rows.stream().allMatch(row -> row.sides() == Sides.REQUEST);
            if (ofRequest || inspection.side() == Side.TO_SERVER) {
                return true;
            }
        }
        return false;
    }

    private Header header(Header base, List<Inspection> inspections, boolean spans) {
        Set<String> applications = new LinkedHashSet<>();
        for (String service : header.service.isEmpty() ? services : Set.of(header.service)) {
            applications.addAll(Services.protocolsOf(service));
        }

        if (applications.contains("ftp")
                && inspections.stream().anyMatch(part -> part.buffer().equals("file.data"))) {
            applications.add("ftp-data");
        }
        // A rule that spans a transaction has the client for its source.
        return new Header(
                base.transport(),
                base.ipVersion(),
                payloadSource(base.payloadSource(), inspections),
                List.copyOf(applications),
                applicationMatch(),
                spans ? base.destinations() : base.sources(),
                spans ? base.destinationPorts() : base.sourcePorts(),
                spans ? Header.Orientation.TRANSACTION : base.orientation(),
                spans ? base.sources() : base.destinations(),
                spans ? base.sourcePorts() : base.destinationPorts(),
                false);
    }

    private Header.ApplicationMatch applicationMatch() {
        // With a service for its protocol, a rule has no ports to fall back on.
        if (!header.service.isEmpty() || services.isEmpty()) {
            return Header.ApplicationMatch.WITH_PORTS;
        }
        return dialect == Dialect.SNORT3 && services.contains("http")
                ? Header.ApplicationMatch.BODIES_INSTEAD_OF_PORTS
                : Header.ApplicationMatch.INSTEAD_OF_PORTS;
    }

    private static Header.PayloadSource payloadSource(Header.PayloadSource asked, List<Inspection> inspections) {
        if (asked != Header.PayloadSource.STREAM) {
            return asked;
        }
        // Snort starts a chunk at each message, where a chunk of ours may hold several: a packet is the next best.
        for (Inspection inspection : inspections) {
            for (Step step : inspection.steps()) {
                if (inspection.buffer().equals(Inspection.PAYLOAD)
                        && step instanceof Step.FindBytes find
                        && (find.depth() != null || find.offset() != null)) {
                    return Header.PayloadSource.STREAM_AND_PACKET;
                }
            }
        }
        return asked;
    }
}
