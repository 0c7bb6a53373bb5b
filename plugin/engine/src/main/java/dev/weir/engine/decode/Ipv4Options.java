package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.IpOption;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import org.jspecify.annotations.Nullable;

/** The options of an IPv4 header. */
final class Ipv4Options {
    private static final int ALIGNMENT = 8;
    private static final int FIRST_ROUTE_POINTER = 4;
    private static final int FIRST_TIMESTAMP_POINTER = 5;

    private Ipv4Options() {}

    static boolean decode(Packet packet, int from, int to) {
        if ((to - from) % ALIGNMENT != 0) {
            packet.raise(PacketEvent.IPV4_OPT_PAD_REQUIRED);
        }
        int at = from;
        while (at < to) {
            IpOption option = IpOption.ofType(Bytes.u8(packet.data, at));
            if (option == IpOption.EOL || option == IpOption.NOP) {
                packet.ipOptions |= option.bit();
                at = option == IpOption.EOL ? to : at + 1;
                continue;
            }
            if (to - at < 2) {
                packet.raise(PacketEvent.IPV4_OPT_EOL_REQUIRED);
                break;
            }
            int length = Bytes.u8(packet.data, at + 1);
            if (length < 2 || length > to - at) {
                return packet.reject(PacketEvent.IPV4_OPT_INVALID_LEN);
            }
            note(packet, option, at, length);
            at += length;
        }
        return true;
    }

    private static void note(Packet packet, @Nullable IpOption option, int at, int length) {
        if (option == null) {
            packet.raise(PacketEvent.IPV4_OPT_INVALID);
        } else if ((packet.ipOptions & option.bit()) != 0) {
            packet.raise(PacketEvent.IPV4_OPT_DUPLICATE);
        } else if (!option.allowsLength(length)) {
            packet.raise(PacketEvent.IPV4_OPT_INVALID_LEN);
        } else if (!hasSoundPointer(option, packet.data, at, length)) {
            packet.raise(PacketEvent.IPV4_OPT_MALFORMED);
        } else {
            packet.ipOptions |= option.bit();
        }
    }

    /** The pointer of a route or timestamp option must be at the start of a record, or just past the last. */
    private static boolean hasSoundPointer(IpOption option, byte[] data, int at, int length) {
        int pointer = Bytes.u8(data, at + 2);
        return switch (option) {
            case RR, LSRR, SSRR ->
                pointer >= FIRST_ROUTE_POINTER && pointer % Integer.BYTES == 0 && pointer <= length + 1;
            case TS -> {
                boolean withAddresses = (data[at + 3] & 1) != 0;
                int record = withAddresses ? Long.BYTES : Integer.BYTES;
                yield pointer >= FIRST_TIMESTAMP_POINTER
                        && (pointer - FIRST_TIMESTAMP_POINTER) % record == 0
                        && pointer <= length + 1;
            }
            default -> true;
        };
    }
}
