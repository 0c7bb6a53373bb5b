package dev.weir.engine.stream;

import dev.weir.engine.base.Direction;
import dev.weir.engine.flow.FlowState;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.TcpFlags;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** The states between a connection's first SYN and its establishment. Each step returns false to refuse a packet. */
final class Handshake {
    private static final int MOST_RIVAL_SYNS = 10;
    private static final int MOST_RIVAL_SYN_ACKS = 5;

    /** What a SYN or a SYN/ACK proposes. */
    record Offer(int sequence, int window, int windowScale, boolean timestamps, int timestamp) {
        static Offer of(Packet packet) {
            boolean timestamps = packet.timestampAt != Packet.ABSENT;
            int timestamp = timestamps ? packet.timestamp : 0;
            return new Offer(packet.sequence, packet.window, packet.windowScale, timestamps, timestamp);
        }
    }

    private Handshake() {}

    static void takeSyn(TcpSession session, Offer syn) {
        takeOffer(session.client, session.server, syn);
        session.scalingOffered = syn.windowScale != Packet.ABSENT;
        session.timestamps = syn.timestamps;
    }

    static void takeSynData(TcpSession session, Packet packet) {
        session.fastOpen |= packet.fastOpen;
        if (packet.payloadLength() > 0) {
            session.sender(packet).sentUpTo(packet.sequence + 1 + packet.payloadLength());
            Reassembly.accept(session, packet);
            // Without Fast Open the data is kept only in case the server takes it, so rules must see it now.
            packet.addedToStream &= session.fastOpen;
            packet.streamOffset = Packet.ABSENT;
            packet.streamEstablished = packet.addedToStream && session.context.settings.ackOnArrival;
        }
    }

    static boolean afterSyn(TcpSession session, Packet packet) {
        boolean toServer = packet.direction == Direction.TO_SERVER;
        boolean ack = packet.hasTcpFlag(TcpFlags.ACK);
        if (packet.hasTcpFlag(TcpFlags.FIN)) {
            return true;
        }
        if (!packet.hasTcpFlag(TcpFlags.SYN)) {
            return !ack || !session.context.settings.oneSided || skipUnseenSynAck(session, packet);
        }
        if (ack) {
            return toServer ? onClientSynAck(session, packet) : onSynAck(session, packet);
        }
        if (toServer) {
            return onRepeatedSyn(session, packet);
        }
        session.splitHandshake = true;
        takeOffer(session.server, session.client, Offer.of(packet));
        return true;
    }

    static boolean afterSynAck(TcpSession session, Packet packet) {
        boolean toServer = packet.direction == Direction.TO_SERVER;
        if (packet.hasTcpFlag(TcpFlags.FIN)) {
            return Validity.hasValidTimestamp(session, packet) && Teardown.onFirstFin(session, packet);
        }
        if (!packet.hasTcpFlag(TcpFlags.SYN)) {
            return !packet.hasTcpFlag(TcpFlags.ACK) || onLastAck(session, packet);
        }
        if (packet.hasTcpFlag(TcpFlags.ACK)) {
            return toServer
                    ? Validity.refuse(packet, PacketEvent.STREAM_3WHS_SYNACK_TOSERVER_ON_SYN_RECV)
                    : onRepeatedSynAck(session, packet);
        }
        if (!toServer) {
            return Validity.refuse(packet, PacketEvent.STREAM_3WHS_SYN_TOCLIENT_ON_SYN_RECV);
        }
        return packet.sequence == session.client.initialSequence
                || Validity.refuse(packet, PacketEvent.STREAM_3WHS_SYN_RESEND_DIFF_SEQ_ON_SYN_RECV);
    }

    private static void takeOffer(TcpStream sender, TcpStream receiver, Offer offer) {
        sender.begin(offer.sequence);
        sender.lastTimestamp = offer.timestamp;
        receiver.window = offer.window;
        receiver.windowEdge = receiver.lastAck + offer.window;
        receiver.windowScale = (byte) Math.max(0, offer.windowScale);
    }

    /** Takes the answer to a SYN. Options count only if both ends asked for them. */
    private static void takeAnswer(TcpSession session, TcpStream sender, TcpStream receiver, Offer answer) {
        takeOffer(sender, receiver, answer);
        session.timestamps &= answer.timestamps;
        if (!session.scalingOffered || answer.windowScale == Packet.ABSENT) {
            sender.windowScale = 0;
            receiver.windowScale = 0;
        }
        session.enter(TcpState.SYN_RECV);
    }

    private static boolean onRepeatedSyn(TcpSession session, Packet packet) {
        if (packet.sequence != session.client.initialSequence) {
            if (!addRival(session, packet, MOST_RIVAL_SYNS) && session.rivals != null) {
                // The oldest gives way, or a run of decoys could hide the SYN that is answered.
                packet.raise(PacketEvent.STREAM_3WHS_SYN_FLOOD);
                session.rivals.remove(0);
                session.rivals.add(Offer.of(packet));
            }
            return true;
        }
        if (session.client.store == null) {
            takeSyn(session, Offer.of(packet));
            takeSynData(session, packet);
        }
        return true;
    }

    private static boolean onSynAck(TcpSession session, Packet packet) {
        TcpStream client = session.client;
        int ack = packet.acknowledgement;
        if (ack != client.nextSequence && ack == client.initialSequence + 1) {
            client.nextSequence = ack;
            client.release();
            session.fastOpenRefused = session.fastOpen;
            if (session.fastOpen) {
                packet.raise(PacketEvent.STREAM_3WHS_SYNACK_TFO_DATA_IGNORED);
            }
        } else if (ack != client.nextSequence) {
            Offer rival = findRival(session, ack);
            if (rival == null) {
                return Validity.refuse(packet, PacketEvent.STREAM_3WHS_SYNACK_WITH_WRONG_ACK);
            }
            client.release();
            takeSyn(session, rival);
        }
        session.rivals = null;
        session.splitHandshake = false;
        session.fastOpen |= packet.fastOpen;
        if (session.fastOpen) {
            session.flow().setState(FlowState.ESTABLISHED);
        }
        client.acknowledge(ack);
        takeAnswer(session, session.server, client, Offer.of(packet));
        return true;
    }

    private static boolean onClientSynAck(TcpSession session, Packet packet) {
        if (!session.splitHandshake) {
            return Validity.refuse(packet, PacketEvent.STREAM_3WHS_SYNACK_IN_WRONG_DIRECTION);
        }
        if (packet.acknowledgement != session.server.initialSequence + 1) {
            return Validity.refuse(packet, PacketEvent.STREAM_4WHS_SYNACK_WITH_WRONG_ACK);
        }
        if (packet.sequence != session.client.initialSequence) {
            return Validity.refuse(packet, PacketEvent.STREAM_4WHS_SYNACK_WITH_WRONG_SYN);
        }
        session.rivals = null;
        takeAnswer(session, session.client, session.server, Offer.of(packet));
        return true;
    }

    private static boolean onRepeatedSynAck(TcpSession session, Packet packet) {
        if (packet.acknowledgement != session.client.lastAck) {
            return Validity.refuse(packet, PacketEvent.STREAM_3WHS_SYNACK_RESEND_WITH_DIFF_ACK);
        }
        return packet.sequence == session.server.initialSequence
                || addRival(session, packet, MOST_RIVAL_SYN_ACKS)
                || Validity.refuse(packet, PacketEvent.STREAM_3WHS_SYNACK_FLOOD);
    }

    private static boolean skipUnseenSynAck(TcpSession session, Packet packet) {
        if (packet.sequence != session.client.nextSequence) {
            return Validity.refuse(packet, PacketEvent.STREAM_3WHS_ASYNC_WRONG_SEQ);
        }
        session.oneSided = true;
        session.client.window = packet.window;
        session.client.windowEdge = session.client.lastAck + packet.window;
        session.client.windowScale = session.scalingOffered ? (byte) SequenceSpace.MAX_WINDOW_SCALE : 0;
        session.server.begin(packet.acknowledgement - 1);
        return establish(session, packet);
    }

    private static boolean onLastAck(TcpSession session, Packet packet) {
        boolean toServer = packet.direction == Direction.TO_SERVER;
        Offer rival = toServer ? findRival(session, packet.acknowledgement) : null;
        if (rival != null) {
            takeAnswer(session, session.server, session.client, rival);
        }
        if (!Validity.hasValidTimestamp(session, packet)) {
            return false;
        }
        TcpStream sender = session.sender(packet);
        int ahead = packet.sequence - sender.nextSequence;
        int overAcknowledged = packet.acknowledgement - session.receiver(packet).nextSequence;
        if (session.splitHandshake && !toServer) {
            if (ahead != 0) {
                return Validity.refuse(packet, PacketEvent.STREAM_4WHS_WRONG_SEQ);
            }
            return Validity.hasValidAck(session, packet, PacketEvent.STREAM_4WHS_INVALID_ACK)
                    && establish(session, packet);
        }
        // Either end may be further on than we have seen, if the capture lost packets.
        boolean inWindow = ahead >= 0 && packet.sequence - sender.windowEdge <= 0;
        if (overAcknowledged == 0 ? inWindow : !toServer && inWindow && (overAcknowledged > 0 || session.oneSided)) {
            return establish(session, packet);
        }
        return Validity.refuse(
                packet,
                toServer && ahead == 0
                        ? PacketEvent.STREAM_3WHS_RIGHT_SEQ_WRONG_ACK_EVASION
                        : PacketEvent.STREAM_3WHS_WRONG_SEQ_WRONG_ACK);
    }

    private static boolean establish(TcpSession session, Packet packet) {
        session.rivals = null;
        session.enter(TcpState.ESTABLISHED);
        packet.established |= packet.payloadLength() > 0 && packet.sequence == session.sender(packet).nextSequence;
        TcpStream receiver = session.receiver(packet);
        receiver.windowEdge = receiver.lastAck;
        return Established.take(session, packet);
    }

    private static boolean addRival(TcpSession session, Packet packet, int most) {
        if (session.rivals == null) {
            session.rivals = new ArrayList<>(1);
        }
        Offer offer = Offer.of(packet);
        return session.rivals.contains(offer) || (session.rivals.size() < most && session.rivals.add(offer));
    }

    private static @Nullable Offer findRival(TcpSession session, int ack) {
        if (session.rivals != null) {
            for (Offer rival : session.rivals) {
                if (rival.sequence + 1 == ack) {
                    return rival;
                }
            }
        }
        return null;
    }
}
