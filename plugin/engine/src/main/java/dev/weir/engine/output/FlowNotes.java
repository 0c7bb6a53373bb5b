package dev.weir.engine.output;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import dev.weir.model.Action;
import java.util.Arrays;

/** What only a flow's closing record needs to know. It is kept only while some log asks for such records. */
public final class FlowNotes {
    private static final int MOST_MACS = 10;
    private static final int MAC_BYTES = 6;
    private static final int IPV4_TTL_AT = 8;
    private static final int IPV6_HOP_LIMIT_AT = 7;

    /** By the sender of the flow's first packet, since the flow may be turned round later. */
    private final Sender opener = new Sender();

    private final Sender answerer = new Sender();
    private boolean alerted;
    private Action action = Action.ALERT;

    /** What one end's packets looked like. */
    public static final class Sender {
        private int leastTtl;
        private int greatestTtl;
        private long[] macs = {};

        public int leastTtl() {
            return leastTtl;
        }

        public int greatestTtl() {
            return greatestTtl;
        }

        /** The first few MAC addresses of this end, as 48-bit numbers. */
        public long[] macs() {
            return macs.clone();
        }

        private void noteTtl(int ttl) {
            leastTtl = leastTtl == 0 ? ttl : Math.min(leastTtl, ttl);
            greatestTtl = Math.max(greatestTtl, ttl);
        }

        private void noteMac(byte[] data, int at) {
            long mac = (long) Bytes.u16(data, at) << Integer.SIZE | Bytes.u32(data, at + Short.BYTES);
            for (long known : macs) {
                if (known == mac) {
                    return;
                }
            }
            if (macs.length < MOST_MACS) {
                macs = Arrays.copyOf(macs, macs.length + 1);
                macs[macs.length - 1] = mac;
            }
        }
    }

    public static FlowNotes of(Flow flow) {
        if (flow.output instanceof FlowNotes notes) {
            return notes;
        }
        FlowNotes notes = new FlowNotes();
        flow.output = notes;
        return notes;
    }

    /** The end that sends in this direction. */
    public Sender sender(Flow flow, Direction direction) {
        return (direction == Direction.TO_SERVER) != flow.isFlipped() ? opener : answerer;
    }

    /** Whether a rule that is not silent matched, even if a threshold hid its alert. */
    public boolean alerted() {
        return alerted;
    }

    /** The first action other than {@link Action#ALERT} that an alert asked for, if any did. */
    public Action action() {
        return action;
    }

    void notePacket(Flow flow, Packet packet, Direction direction) {
        Sender sender = sender(flow, direction);
        if (packet.ipAt != Packet.ABSENT) {
            sender.noteTtl(
                    Bytes.u8(packet.data, packet.ipAt + (packet.ipVersion == 4 ? IPV4_TTL_AT : IPV6_HOP_LIMIT_AT)));
        }
        if (packet.ethernetAt != Packet.ABSENT) {
            sender(flow, direction.opposite()).noteMac(packet.data, packet.ethernetAt);
            sender.noteMac(packet.data, packet.ethernetAt + MAC_BYTES);
        }
    }

    void noteAlert(Action asked) {
        alerted = true;
        if (action == Action.ALERT) {
            action = asked;
        }
    }
}
