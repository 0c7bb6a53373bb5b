package dev.weir.embed;

import dev.weir.engine.packet.TcpFlags;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/**
 * A TCP connection that is fed as two streams of bytes. The engine sees it as packets that are made up to carry them,
 * so protocols, stream depth and timeouts work as on a link, and rules about packet headers mean nothing.
 */
public final class Connection implements AutoCloseable {
    private static final int SEGMENT_BYTES = 1460;

    /** Keeps a connection's sequence numbers far from those of an earlier one between the same ports. */
    private static final int SEQUENCE_STRIDE = 0x9E37_79B9;

    private static final ByteBuffer NO_DATA = ByteBuffer.allocate(0);

    private final Engine engine;
    private final TcpSender client;
    private final TcpSender server;
    private long lastMicros;
    private boolean closed;

    Connection(Engine engine, InetSocketAddress clientEnd, InetSocketAddress serverEnd, int number, long micros) {
        this.engine = engine;
        client = new TcpSender(clientEnd, serverEnd, number * SEQUENCE_STRIDE);
        server = new TcpSender(serverEnd, clientEnd, number * SEQUENCE_STRIDE);
        lastMicros = micros;
        send(client, TcpFlags.SYN, NO_DATA);
        send(server, TcpFlags.SYN | TcpFlags.ACK, NO_DATA);
        send(client, TcpFlags.ACK, NO_DATA);
    }

    /** Inspects the client's next bytes: those that remain in the buffer, which is neither kept nor moved. */
    public void toServer(ByteBuffer bytes, long micros) {
        transfer(client, bytes, micros);
    }

    /** Inspects the server's next bytes: those that remain in the buffer, which is neither kept nor moved. */
    public void toClient(ByteBuffer bytes, long micros) {
        transfer(server, bytes, micros);
    }

    /** Ends both streams, and delivers the alerts that waited for their end. */
    @Override
    public void close() {
        if (!closed && !engine.isClosed()) {
            send(client, TcpFlags.FIN | TcpFlags.ACK, NO_DATA);
            send(server, TcpFlags.FIN | TcpFlags.ACK, NO_DATA);
            send(client, TcpFlags.ACK, NO_DATA);
        }
        closed = true;
        engine.deliverAlerts();
    }

    private void transfer(TcpSender sender, ByteBuffer bytes, long micros) {
        if (closed) {
            throw new IllegalStateException("the connection is closed");
        }
        lastMicros = micros;
        for (int at = bytes.position(), length; at < bytes.limit(); at += length) {
            length = Math.min(SEGMENT_BYTES, bytes.limit() - at);
            send(sender, TcpFlags.PSH | TcpFlags.ACK, bytes.slice(at, length));
            // Data is parsed once it is acknowledged, and its rules run on the sender's next packet.
            send(peerOf(sender), TcpFlags.ACK, NO_DATA);
        }
        send(sender, TcpFlags.ACK, NO_DATA);
        engine.deliverAlerts();
    }

    private void send(TcpSender sender, int flags, ByteBuffer data) {
        engine.inspect(Engine.RAW_IP, sender.packet(flags, peerOf(sender).sequence(), data), lastMicros);
    }

    private TcpSender peerOf(TcpSender sender) {
        return sender == client ? server : client;
    }
}
