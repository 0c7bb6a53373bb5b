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

    private @Nullable Outlook outlook;
    private @Nullable FlowDetection flow;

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
        PacketLane lane = lane(stray ? Lane.Transport.STRAY_TCP : Lane.Transport.of(packet.protocol), scene.direction);
        String protocol = scene.session == null ? "" : scene.session.protocolName();
        // An ICMP error belongs to the flow that it quotes, but has ends of its own.
        Outlook current = state == null || packet.quoted != null
                ? lane.outlook(packet, protocol)
                : state.outlook(lane, packet, protocol);
        outlook = current;
        flow = state;
        candidates.clear();
        bytes.set(packet.data, packet.payloadFrom, packet.payloadTo);
        if (current.triggers != null && scene.hasPacketPayload()) {
            scanPayload(packet, current.triggers);
        }
        boolean recognised = scene.session != null && scene.session.isNewlyRecognised(scene.direction);
        lane.sieve.collect(scene, current.shortlist, recognised, bytes, false, candidates);
        if (current.listed.length > 0) {
            addListed(packet, current.listed);
        }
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
            known = new PacketLane(rules, transport, direction);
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

    private void addListed(Packet packet, int[] listed) {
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
        if (outlook == null || flow == null) {
            return true;
        }
        bytes.set(data, from, to);
        outlook.lane.sieve.collect(scene, outlook.shortlist, false, bytes, true, candidates);
        Triggers triggers = outlook.triggers;
        if (triggers != null && !flow.scan(scene.direction, triggers).collect(offset, offset + to - from, candidates)) {
            triggers.collect(scanner, bytes, matches, candidates);
        }
        return false;
    }
}
