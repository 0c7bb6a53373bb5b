package dev.weir.engine.detect;

import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.index.Candidates;
import dev.weir.engine.detect.index.Lane;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.stream.BlockVisitor;
import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import org.jspecify.annotations.Nullable;

/** Finds and confirms the rules that inspect a packet, its payload or a chunk of its stream. */
final class PacketDetection implements BlockVisitor {
    private final Ruleset rules;
    private final Scene scene;
    private final Confirmation confirmation;
    private final Scanner scanner;
    private final @Nullable ScanAhead ahead;
    private final Candidates candidates;
    private final Matches matches = new Matches();
    private final ByteView bytes = new ByteView();
    private final @Nullable PacketLane[] lanes = new PacketLane[2 * Lane.Transport.values().length];

    private @Nullable PacketLane lane;
    private @Nullable FlowDetection flow;
    private long[] shortlist = {};

    PacketDetection(Ruleset rules, Scene scene, Confirmation confirmation, Scanner scanner, @Nullable ScanAhead ahead) {
        this.rules = rules;
        this.scene = scene;
        this.confirmation = confirmation;
        this.scanner = scanner;
        this.ahead = ahead;
        this.candidates = new Candidates(rules.size());
    }

    void inspect(@Nullable FlowDetection state) {
        Packet packet = scene.packet;
        boolean stray = packet.protocol == IpProtocol.TCP && scene.stream == null && !packet.established;
        PacketLane current =
                lane(stray ? Lane.Transport.STRAY_TCP : Lane.Transport.of(packet.protocol), scene.direction);
        lane = current;
        flow = state;
        candidates.clear();
        bytes.set(packet.data, packet.payloadFrom, packet.payloadTo);
        Triggers triggers = current.payload();
        if (triggers != null && scene.hasPacketPayload()) {
            scanPayload(packet, triggers);
        }
        boolean recognised = scene.session != null && scene.session.isNewlyRecognised(scene.direction);
        String protocol = scene.session == null ? "" : scene.session.protocolName();
        // An ICMP error belongs to the flow that it quotes, but has ends of its own.
        FlowDetection ownFlow = packet.quoted == null ? state : null;
        shortlist = ownFlow == null
                ? current.sieve().shortlist(packet, protocol)
                : ownFlow.shortlist(current.sieve(), packet, protocol, stray);
        current.sieve().collect(scene, shortlist, recognised, bytes, false, candidates);
        addListed(packet, ownFlow);
        if (scene.streamDue && scene.stream != null) {
            scene.stream.visitRaw(packet, this);
        }
        candidates.sort();
        for (int i = 0; i < candidates.size(); i++) {
            confirmation.ofPacket(candidates.get(i));
        }
    }

    private PacketLane lane(Lane.Transport transport, Direction direction) {
        int index = 2 * transport.ordinal() + direction.ordinal();
        PacketLane known = lanes[index];
        if (known == null) {
            known = PacketLane.load(rules, transport, direction);
            lanes[index] = known;
        }
        return known;
    }

    private void scanPayload(Packet packet, Triggers triggers) {
        if (flow != null && packet.has(PacketEvent.STREAM_REASSEMBLY_OVERLAP_DIFFERENT_DATA)) {
            flow.scan(scene.direction, triggers).distrust();
        }
        if (flow == null || packet.streamOffset == Packet.ABSENT) {
            if (ahead == null || !ahead.collect(packet, null, scanner, triggers, candidates)) {
                triggers.collect(scanner, bytes, matches, candidates);
            }
            return;
        }
        int length = packet.payloadLength();
        StreamScan scan = flow.scan(scene.direction, triggers);
        if (ahead == null || !ahead.collect(packet, scan, scanner, triggers, candidates)) {
            matches.clear();
            scanner.scan(scan.unitFor(packet.streamOffset, length), packet.data, bytes.from(), bytes.to(), matches);
            candidates.addTriggered(triggers.rules(), matches, 0, matches.size());
        }
        for (int i = 0; i < candidates.size(); i++) {
            scan.keep(candidates.get(i), length);
        }
        scan.cover(length);
    }

    private void addListed(Packet packet, @Nullable FlowDetection ownFlow) {
        int[] listed = ownFlow == null
                ? FlowDetection.lookUpListed(rules.index(), packet)
                : ownFlow.listed(rules.index(), packet);
        for (int rule : listed) {
            if (flow == null
                    || packet.firstInDirection
                    || rules.rule(rule).subject() != CompiledRule.Subject.ADDRESSES) {
                candidates.add(rule);
            }
        }
    }

    /** Adds the candidates of one block of the stream. */
    @Override
    public boolean visit(byte[] data, int from, int to, long offset) {
        if (lane == null || flow == null) {
            return true;
        }
        bytes.set(data, from, to);
        lane.sieve().collect(scene, shortlist, false, bytes, true, candidates);
        Triggers triggers = lane.payload();
        if (triggers != null && !flow.scan(scene.direction, triggers).collect(offset, offset + to - from, candidates)) {
            triggers.collect(scanner, bytes, matches, candidates);
        }
        return false;
    }
}
