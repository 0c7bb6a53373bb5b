package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;

/** The TCP header and its options (RFC 9293). */
final class TcpLayer {
    private static final int HEADER_LENGTH = 20;
    private static final int SEQUENCE_AT = 4;
    private static final int ACKNOWLEDGEMENT_AT = 8;
    private static final int DATA_OFFSET_AT = 12;
    private static final int FLAGS_AT = 13;
    private static final int WINDOW_AT = 14;
    private static final int MAX_WINDOW_SCALE = 14;

    private static final int END = 0;
    private static final int NOP = 1;
    private static final int MSS = 2;
    private static final int WINDOW_SCALE = 3;
    private static final int SACK_PERMITTED = 4;
    private static final int SACK = 5;
    private static final int TIMESTAMP = 8;
    private static final int FAST_OPEN = 34;
    private static final int EXPERIMENT_1 = 253;
    private static final int EXPERIMENT_2 = 254;
    private static final int FAST_OPEN_EXPERIMENT = 0xF989;
    private static final int TIMESTAMP_LENGTH = 10;
    /** Two no-ops, then a timestamp's kind and length: all the options of most segments. */
    private static final int PADDED_TIMESTAMP = 0x0101080A;

    private TcpLayer() {}

    static void decode(Packet packet) {
        byte[] data = packet.data;
        int at = packet.ipHeaderTo;
        int room = packet.ipTo - at;
        int length = room < HEADER_LENGTH ? HEADER_LENGTH : (Bytes.u8(data, at + DATA_OFFSET_AT) >> 4) * Integer.BYTES;
        if (length > room || length < HEADER_LENGTH) {
            packet.reject(fault(room, length));
            return;
        }
        TransportLayers.readPorts(data, at, packet);
        packet.sequence = Bytes.i32(data, at + SEQUENCE_AT);
        packet.acknowledgement = Bytes.i32(data, at + ACKNOWLEDGEMENT_AT);
        packet.tcpFlags = Bytes.u8(data, at + FLAGS_AT);
        packet.window = Bytes.u16(data, at + WINDOW_AT);
        TransportLayers.accept(packet, length, packet.ipTo);
        int optionsAt = at + HEADER_LENGTH;
        if (length == HEADER_LENGTH + 2 + TIMESTAMP_LENGTH && Bytes.i32(data, optionsAt) == PADDED_TIMESTAMP) {
            noteTimestamp(packet, optionsAt + Integer.BYTES);
        } else if (length > HEADER_LENGTH) {
            options(packet, optionsAt, at + length);
        }
    }

    private static void noteTimestamp(Packet packet, int valueAt) {
        packet.timestampAt = valueAt;
        packet.timestamp = Bytes.i32(packet.data, valueAt);
    }

    private static PacketEvent fault(int room, int length) {
        if (room < HEADER_LENGTH) {
            return PacketEvent.TCP_PKT_TOO_SMALL;
        }
        return length > room ? PacketEvent.TCP_HLEN_TOO_SMALL : PacketEvent.TCP_INVALID_OPTLEN;
    }

    private static void options(Packet packet, int from, int to) {
        int at = from;
        while (to - at >= 2 && packet.data[at] != END) {
            int kind = Bytes.u8(packet.data, at);
            int length = kind == NOP ? 1 : Bytes.u8(packet.data, at + 1);
            if (kind != NOP && (length < 2 || length > to - at)) {
                packet.raise(PacketEvent.TCP_OPT_INVALID_LEN);
                return;
            }
            if (!allowsLength(kind, length)) {
                packet.raise(PacketEvent.TCP_OPT_INVALID_LEN);
            } else if (isSeen(packet, kind)) {
                packet.raise(PacketEvent.TCP_OPT_DUPLICATE);
            } else {
                note(packet, kind, at + 2);
            }
            at += length;
        }
    }

    private static boolean allowsLength(int kind, int length) {
        return switch (kind) {
            case MSS -> length == 4;
            case WINDOW_SCALE -> length == 3;
            case SACK_PERMITTED -> length == 2;
            case SACK -> length % Long.BYTES == 2;
            case TIMESTAMP -> length == TIMESTAMP_LENGTH;
            case FAST_OPEN -> length == 2 || (length >= 6 && length <= 18 && length % 2 == 0);
            case EXPERIMENT_1, EXPERIMENT_2 -> length == 4 || length == 12;
            default -> true;
        };
    }

    private static boolean isSeen(Packet packet, int kind) {
        return switch (kind) {
            case MSS -> packet.maxSegmentSize != Packet.ABSENT;
            case WINDOW_SCALE -> packet.windowScale != Packet.ABSENT;
            case SACK_PERMITTED -> packet.sackPermitted;
            case SACK -> packet.sackAt != Packet.ABSENT;
            case TIMESTAMP -> packet.timestampAt != Packet.ABSENT;
            case FAST_OPEN -> packet.fastOpen;
            default -> false;
        };
    }

    private static void note(Packet packet, int kind, int valueAt) {
        switch (kind) {
            case MSS -> packet.maxSegmentSize = Bytes.u16(packet.data, valueAt);
            case WINDOW_SCALE -> {
                int scale = Bytes.u8(packet.data, valueAt);
                if (scale > MAX_WINDOW_SCALE) {
                    packet.raise(PacketEvent.TCP_OPT_WSCALE_OVER_MAX);
                }
                packet.windowScale = Math.min(scale, MAX_WINDOW_SCALE);
            }
            case SACK_PERMITTED -> packet.sackPermitted = true;
            case SACK -> packet.sackAt = valueAt - 1;
            case TIMESTAMP -> noteTimestamp(packet, valueAt);
            case FAST_OPEN -> packet.fastOpen = true;
            case EXPERIMENT_1, EXPERIMENT_2 ->
                packet.fastOpen |= Bytes.u16(packet.data, valueAt) == FAST_OPEN_EXPERIMENT;
            default -> {}
        }
    }
}
