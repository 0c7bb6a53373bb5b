package dev.weir.engine.testkit;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.TcpFlags;
import java.util.Arrays;

/** Both sides of a TCP connection, with its sequence numbers kept right. */
public final class TcpConversation {
    private static final byte[] NOTHING = {};

    private final Traffic traffic;
    private final Side client;
    private final Side server;
    private int segmentSize = 1460;
    private byte[] options = NOTHING;

    private static final class Side {
        final Traffic.Host host;
        int initialSequence;
        /** How many sequence numbers after the SYN's have been used. */
        int sent;

        Side(Traffic.Host host, int initialSequence) {
            this.host = host;
            this.initialSequence = initialSequence;
        }
    }

    TcpConversation(Traffic traffic, Traffic.Host client, Traffic.Host server) {
        this.traffic = traffic;
        this.client = new Side(client, 1000);
        this.server = new Side(server, 900_000);
    }

    public TcpConversation initialSequences(int ofClient, int ofServer) {
        client.initialSequence = ofClient;
        server.initialSequence = ofServer;
        return this;
    }

    /** Cuts later data into segments of at most this size. */
    public TcpConversation segmentSize(int bytes) {
        segmentSize = bytes;
        return this;
    }

    /** Puts these options on all later segments. */
    public TcpConversation options(byte[] padded) {
        options = padded.clone();
        return this;
    }

    public TcpConversation handshake() {
        segment(Direction.TO_SERVER, TcpFlags.SYN, -1, NOTHING);
        segment(Direction.TO_CLIENT, TcpFlags.SYN | TcpFlags.ACK, -1, NOTHING);
        return ack(Direction.TO_SERVER);
    }

    public TcpConversation toServer(String text) {
        return toServer(Bytes.ascii(text));
    }

    /** Sends data, and the server acknowledges each segment. */
    public TcpConversation toServer(byte[] data) {
        return send(Direction.TO_SERVER, data, true);
    }

    public TcpConversation toClient(String text) {
        return toClient(Bytes.ascii(text));
    }

    /** Sends data, and the client acknowledges each segment. */
    public TcpConversation toClient(byte[] data) {
        return send(Direction.TO_CLIENT, data, true);
    }

    public TcpConversation unacknowledged(Direction direction, String text) {
        return send(direction, Bytes.ascii(text), false);
    }

    /** Sends a bare acknowledgement, travelling in the direction, of all that the other side has sent. */
    public TcpConversation ack(Direction direction) {
        return segment(direction, TcpFlags.ACK, side(direction).sent, NOTHING);
    }

    /** Moves on as if so many bytes were sent but not captured. */
    public TcpConversation lose(Direction direction, int bytes) {
        side(direction).sent += bytes;
        return this;
    }

    /** The client closes first. */
    public TcpConversation close() {
        segment(Direction.TO_SERVER, TcpFlags.FIN | TcpFlags.ACK, client.sent, NOTHING);
        segment(Direction.TO_CLIENT, TcpFlags.FIN | TcpFlags.ACK, server.sent, NOTHING);
        return ack(Direction.TO_SERVER);
    }

    public TcpConversation reset(Direction direction) {
        return segment(direction, TcpFlags.RST | TcpFlags.ACK, side(direction).sent, NOTHING);
    }

    /** Sends any one segment, at an offset in its stream; a SYN stands at -1. */
    public TcpConversation segment(Direction direction, int flags, int offset, byte[] payload) {
        Side from = side(direction);
        Side to = side(direction.opposite());
        int ack = (flags & TcpFlags.ACK) == 0 ? 0 : to.initialSequence + 1 + to.sent;
        int sequence = from.initialSequence + 1 + offset;
        byte[] segment = Frames.tcp(from.host.port(), to.host.port(), sequence, ack, flags, options, payload);
        traffic.addIp(from.host.address(), to.host.address(), IpProtocol.TCP, segment);
        int control = Integer.bitCount(flags & (TcpFlags.SYN | TcpFlags.FIN));
        from.sent = Math.max(from.sent, offset + payload.length + control);
        return this;
    }

    private TcpConversation send(Direction direction, byte[] data, boolean acknowledged) {
        for (int at = 0; at < data.length; at += segmentSize) {
            byte[] piece = Arrays.copyOfRange(data, at, Math.min(data.length, at + segmentSize));
            segment(direction, TcpFlags.PSH | TcpFlags.ACK, side(direction).sent, piece);
            if (acknowledged) {
                ack(direction.opposite());
            }
        }
        return this;
    }

    private Side side(Direction direction) {
        return direction == Direction.TO_SERVER ? client : server;
    }
}
