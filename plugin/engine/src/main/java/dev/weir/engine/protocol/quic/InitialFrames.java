package dev.weir.engine.protocol.quic;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.protocol.tls.Hello;
import java.util.Arrays;
import java.util.BitSet;

/** Reads the frames of one side's Initial packets, and joins the pieces of its hello in whatever order they come. */
final class InitialFrames {
    private static final int PADDING = 0;
    private static final int PING = 1;
    private static final int ACK = 2;
    private static final int ACK_WITH_CONGESTION = 3;
    private static final int CRYPTO = 6;
    private static final int GOOGLE_CRYPTO = 8;
    private static final int GOOGLE_STREAM = 0x80;
    private static final int GOOGLE_STREAM_HAS_LENGTH = 0x20;
    private static final int MAX_HELLO_LENGTH = 65_535;
    private static final int HANDSHAKE_HEADER_LENGTH = 4;
    private static final int CLIENT_HELLO = 1;
    private static final int SERVER_HELLO = 2;

    private final BitSet received = new BitSet(0);
    private byte[] handshake = {};

    /** Puts what the frames say into the packet's transaction. Returns false if one is cut short. */
    boolean read(FieldCursor in, QuicTransaction packet) {
        while (in.remaining() > 0) {
            int type = in.u8();
            switch (type) {
                case PADDING, PING -> {}
                case ACK, ACK_WITH_CONGESTION -> skipAcknowledgement(in, type);
                case CRYPTO, GOOGLE_CRYPTO -> readCrypto(in, type, packet);
                default -> readOther(in, type, packet);
            }
        }
        if (!in.isOverrun()) {
            takeHello(packet);
        }
        return !in.isOverrun();
    }

    private static void skipAcknowledgement(FieldCursor in, int type) {
        VarInt.read(in);
        VarInt.read(in);
        long numbers = 2 * VarInt.read(in) + (type == ACK ? 1 : 4);
        for (; numbers > 0 && !in.isOverrun(); numbers--) {
            VarInt.read(in);
        }
    }

    private void readCrypto(FieldCursor in, int type, QuicTransaction packet) {
        long offset = VarInt.read(in);
        int from = in.slice(VarInt.read(in)).from;
        int length = in.at() - from;
        if (type == GOOGLE_CRYPTO) {
            packet.take(GoogleHello.read(in.data, from, in.at()));
        } else if (offset + length > MAX_HELLO_LENGTH) {
            packet.raise("crypto_frag_too_long");
        } else if (!in.isOverrun()) {
            int end = (int) offset + length;
            if (end > handshake.length) {
                handshake = Arrays.copyOf(handshake, Math.max(end, 2 * handshake.length));
            }
            System.arraycopy(in.data, from, handshake, (int) offset, length);
            received.set((int) offset, end);
        }
    }

    /** An unknown frame has no known length, so it ends the packet. */
    private static void readOther(FieldCursor in, int type, QuicTransaction packet) {
        if ((type & GOOGLE_STREAM) == 0) {
            in.skip(in.remaining());
            return;
        }
        int streamIdLength = (type & 3) + 1;
        int offsetCode = type >> 2 & 7;
        in.skip((long) streamIdLength + (offsetCode == 0 ? 0 : offsetCode + 1));
        int from = in.slice((type & GOOGLE_STREAM_HAS_LENGTH) == 0 ? in.remaining() : in.number(2)).from;
        if (!in.isOverrun()) {
            packet.take(GoogleHello.read(in.data, from, in.at()));
        }
    }

    private void takeHello(QuicTransaction packet) {
        int available = received.nextClearBit(0);
        if (available < HANDSHAKE_HEADER_LENGTH || (handshake[0] != CLIENT_HELLO && handshake[0] != SERVER_HELLO)) {
            return;
        }
        int end = HANDSHAKE_HEADER_LENGTH + Bytes.u24(handshake, 1);
        if (end <= available) {
            packet.take(new Hello(handshake[0] == CLIENT_HELLO, handshake, HANDSHAKE_HEADER_LENGTH, end));
        }
    }
}
