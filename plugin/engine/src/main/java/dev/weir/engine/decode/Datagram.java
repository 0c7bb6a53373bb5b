package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.Checksums;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.PacketOrigin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fragments of one IP packet, in the order in which they came. */
final class Datagram {
    private static final int LONGEST = 65_535;
    private static final int UNIT = 8;
    /** What the objects around a datagram's bytes, and around each fragment's, take on the heap. */
    private static final int OVERHEAD = 256;

    private static final int FRAGMENT_OVERHEAD = 48;

    private final List<Piece> pieces = new ArrayList<>();
    private final BitSet covered = new BitSet();
    private @Nullable Head head;
    private int length = Packet.ABSENT;
    private long pieceBytes;
    private long lastMicros;

    private static final class Piece {
        final int start;
        final int end;
        final byte[] data;

        Piece(int start, byte[] data) {
            this.start = start;
            this.end = start + data.length;
            this.data = data;
        }
    }

    /** All that stands before the data in the first fragment, link header included, made to say "not a fragment". */
    private static final class Head {
        final byte[] data;
        final int ipAt;
        final int ethernetAt;

        Head(Packet first) {
            boolean v4 = first.ipVersion == 4;
            data = Arrays.copyOfRange(first.data, first.frameFrom, v4 ? first.ipHeaderTo : first.ipv6FragmentAt);
            ipAt = first.ipAt - first.frameFrom;
            ethernetAt = first.ethernetAt == Packet.ABSENT ? Packet.ABSENT : first.ethernetAt - first.frameFrom;
            if (v4) {
                putShort(data, ipAt + Ipv4Layer.FRAGMENT_AT, 0);
                return;
            }
            int nextHeaderAt = ipAt + Ipv6Layer.NEXT_HEADER_AT;
            int at = ipAt + Ipv6Layer.HEADER_LENGTH;
            while (at < data.length) {
                int type = Bytes.u8(data, nextHeaderAt);
                nextHeaderAt = at;
                at += Ipv6Layer.extensionLength(type, data, at);
            }
            data[nextHeaderAt] = (byte) first.protocol;
        }
    }

    long bytes() {
        return OVERHEAD + pieceBytes + covered.size() / Byte.SIZE + (head == null ? 0 : head.data.length);
    }

    long lastMicros() {
        return lastMicros;
    }

    void add(Packet fragment) {
        lastMicros = fragment.micros;
        boolean v4 = fragment.ipVersion == 4;
        int place = Bytes.u16(fragment.data, v4 ? fragment.ipAt + Ipv4Layer.FRAGMENT_AT : fragment.ipv6FragmentAt + 2);
        int start = v4 ? (place & Ipv4Layer.OFFSET_MASK) * UNIT : place & Ipv6Layer.OFFSET_MASK;
        int end = start + fragment.ipTo - fragment.ipHeaderTo;
        if (end + (v4 ? Ipv4Layer.HEADER_LENGTH : 0) > LONGEST) {
            fragment.raise(tooLarge(v4));
            return;
        }
        int firstCovered = covered.nextSetBit(start);
        if (firstCovered >= 0 && firstCovered < end) {
            fragment.raise(v4 ? PacketEvent.IPV4_FRAG_OVERLAP : PacketEvent.IPV6_FRAG_OVERLAP);
        }
        covered.set(start, end);
        pieces.add(new Piece(start, Arrays.copyOfRange(fragment.data, fragment.ipHeaderTo, fragment.ipTo)));
        pieceBytes += FRAGMENT_OVERHEAD + end - start;
        if (start == 0 && head == null) {
            head = new Head(fragment);
        }
        if ((place & (v4 ? Ipv4Layer.MORE_FRAGMENTS : Ipv6Layer.MORE_FRAGMENTS)) == 0) {
            length = Math.max(length, end);
        }
    }

    boolean isWhole() {
        return head != null && length != Packet.ABSENT && covered.nextClearBit(0) >= length;
    }

    /** Builds and decodes the whole packet, which takes its time and its VLANs from the fragment that came last. */
    @Nullable
    Packet assemble(Packet last, OsPolicy policy, PacketSink sink) {
        Head first = Objects.requireNonNull(head);
        boolean v4 = last.ipVersion == 4;
        byte[] frame = Arrays.copyOf(first.data, first.data.length + length);
        int statedLength = frame.length - first.ipAt - (v4 ? 0 : Ipv6Layer.HEADER_LENGTH);
        if (statedLength > LONGEST) {
            last.raise(tooLarge(v4));
            return null;
        }
        putShort(frame, first.ipAt + (v4 ? Ipv4Layer.LENGTH_AT : Ipv6Layer.LENGTH_AT), statedLength);
        if (v4) {
            putShort(frame, first.ipAt + Ipv4Layer.CHECKSUM_AT, 0);
            putShort(frame, first.ipAt + Ipv4Layer.CHECKSUM_AT, ~Checksums.sum(frame, first.ipAt, first.data.length));
        }
        paint(frame, first.data.length, policy);
        Packet whole = sink.obtain();
        whole.setFrame(frame, 0, frame.length, last.linkType, last.micros, last.number, last.interfaceId, frame.length);
        whole.source = PacketOrigin.DEFRAG;
        whole.tunnelDepth = last.tunnelDepth;
        whole.vlans = last.vlans;
        whole.vlanCount = last.vlanCount;
        whole.ethernetAt = first.ethernetAt;
        return LinkLayers.network(whole, v4 ? EtherType.IPV4 : EtherType.IPV6, first.ipAt, 0) ? whole : null;
    }

    /** Writes each piece in turn, eight bytes at a time, wherever the policy prefers it to the piece already there. */
    private void paint(byte[] frame, int dataAt, OsPolicy policy) {
        @Nullable Piece[] owners = new Piece[length / UNIT + 1];
        for (Piece piece : pieces) {
            int end = Math.min(piece.end, length);
            for (int at = piece.start; at < end; at += UNIT) {
                Piece owner = owners[at / UNIT];
                int to = Math.min(at + UNIT, end);
                if (owner == null
                        || owner.end < to
                        || policy.prefersLaterFragment(piece.start - owner.start, piece.end - owner.end)) {
                    owners[at / UNIT] = piece;
                    System.arraycopy(piece.data, at - piece.start, frame, dataAt + at, to - at);
                }
            }
        }
    }

    private static PacketEvent tooLarge(boolean v4) {
        return v4 ? PacketEvent.IPV4_FRAG_PKT_TOO_LARGE : PacketEvent.IPV6_FRAG_PKT_TOO_LARGE;
    }

    private static void putShort(byte[] data, int at, int value) {
        data[at] = (byte) (value >> Byte.SIZE);
        data[at + 1] = (byte) value;
    }
}
