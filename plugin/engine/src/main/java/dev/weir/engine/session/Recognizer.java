package dev.weir.engine.session;

import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.base.Direction;
import dev.weir.engine.flow.Flow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells the protocols of one transport apart by their first bytes: markers first, then probes, then announcements. */
final class Recognizer {
    private final MarkerSet[] markers = {new MarkerSet(), new MarkerSet()};
    private final List<PortProbe> portProbes = new ArrayList<>();
    private final List<PortProbe> anyPortProbes = new ArrayList<>();
    private final Map<String, Candidate> expected = new HashMap<>();
    private final Workplace workplace;
    private final Map<String, Candidate> byName = new HashMap<>();
    private final Attempt attempt = new Attempt();
    private final boolean midstream;

    /** A probe for flows to one of the server ports or from one of the client ports. */
    record PortProbe(Candidate candidate, Probe probe, BitSet serverPorts, BitSet clientPorts) {}

    /** With {@code midstream}, a flow's ends may have been mistaken for each other, so both ways are tried. */
    Recognizer(Workplace workplace, boolean midstream) {
        this.workplace = workplace;
        this.midstream = midstream;
    }

    void add(Candidate candidate) {
        byName.put(candidate.name, candidate);
    }

    void addMarker(Direction direction, MarkerSet.Entry entry) {
        markers[direction.ordinal()].add(entry);
    }

    void addProbe(PortProbe probe) {
        boolean anyPort = probe.serverPorts().isEmpty() && probe.clientPorts().isEmpty();
        (anyPort ? anyPortProbes : portProbes).add(probe);
    }

    void addExpectation(Candidate candidate) {
        expected.put(candidate.name, candidate);
    }

    /** Tries whatever has not yet given up on this direction. The answer holds until the next call. */
    Attempt recognise(Identity identity, Flow flow, Direction direction, byte[] data, int from, int to) {
        attempt.clear();
        Identity.Side side = identity.side(direction);
        if (!side.markersDone) {
            boolean found =
                    searchMarkers(direction, data, from, to) && !yields(identity.side(direction.opposite()).candidate);
            side.markersDone = found || !attempt.undecided;
            if (found) {
                // The other direction's probes get a second try, now that there is a protocol to look for.
                identity.side(direction.opposite()).probesDone = false;
                return attempt;
            }
        }
        if (!side.probesDone) {
            attempt.undecided = false;
            if (runProbes(identity, flow, direction, data, from, to)) {
                return attempt;
            }
            side.probesDone = !attempt.undecided;
        }
        if (!side.expectationsDone) {
            side.expectationsDone = true;
            attempt.candidate = identity.chosen == null ? announced(flow) : null;
        }
        return attempt;
    }

    private boolean searchMarkers(Direction direction, byte[] data, int from, int to) {
        if (markers[direction.ordinal()].search(direction, data, from, to, attempt)) {
            return true;
        }
        Direction opposite = direction.opposite();
        if (midstream && markers[opposite.ordinal()].search(opposite, data, from, to, attempt)) {
            attempt.reversed = !attempt.reversed;
            return true;
        }
        return false;
    }

    private boolean runProbes(Identity identity, Flow flow, Direction direction, byte[] data, int from, int to) {
        Candidate likely = identity.side(direction.opposite()).candidate;
        if (likely == null && identity.expected != null) {
            likely = byName.get(identity.expected);
        }
        if (likely != null
                && likely.followUp != null
                && attempt.take(likely, likely.followUp.judge(direction, data, from, to))) {
            return true;
        }
        int server = identity.probePort == 0 ? flow.destinationPort : identity.probePort;
        if (runPortProbes(server, flow.sourcePort, direction, data, from, to)) {
            return true;
        }
        for (int i = 0; i < anyPortProbes.size(); i++) {
            if (run(anyPortProbes.get(i), direction, data, from, to)) {
                return true;
            }
        }
        return midstream && runPortProbes(flow.sourcePort, server, direction, data, from, to);
    }

    private boolean runPortProbes(int server, int client, Direction direction, byte[] data, int from, int to) {
        for (int i = 0; i < portProbes.size(); i++) {
            PortProbe probe = portProbes.get(i);
            if ((probe.serverPorts().get(server) || probe.clientPorts().get(client))
                    && run(probe, direction, data, from, to)) {
                return true;
            }
        }
        return false;
    }

    private boolean run(PortProbe probe, Direction direction, byte[] data, int from, int to) {
        return attempt.take(probe.candidate(), probe.probe().judge(direction, data, from, to));
    }

    private boolean yields(@Nullable Candidate other) {
        boolean yields = other != null && attempt.candidate != null && attempt.candidate.yieldsTo.equals(other.name);
        if (yields) {
            attempt.clear();
        }
        return yields;
    }

    private @Nullable Candidate announced(Flow flow) {
        Session session = Session.of(flow);
        Announcements.Announcement found = expected.isEmpty() ? null : workplace.claim(flow);
        if (found == null || session == null) {
            return null;
        }
        flow.parentId = found.parentId();
        session.bequeath(found.note());
        return expected.get(found.protocol());
    }
}
