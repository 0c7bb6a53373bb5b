package dev.weir.engine.detect.index;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.IpProtocol;
import java.util.List;

/**
 * The rules for one kind of traffic in one direction, so that a DNS name meets only DNS patterns.
 *
 * @param untriggered the rules that have no trigger, in order
 * @param sets the other rules, by the buffer that their triggers are sought in
 */
@SuppressWarnings("ArrayRecordComponent")
public record Lane(int[] untriggered, List<TriggerSet> sets) {
    /** Not for traffic: it lists the rules whose data has to be loaded before they run. */
    public static final String LOOK_UPS = "look-ups";

    static final Lane EMPTY = new Lane(new int[0], List.of());

    /** The kinds of packet that have lanes of their own. */
    public enum Transport {
        TCP,
        /** TCP that is not followed, as when its handshake was missed. Most rules ask for an established flow. */
        STRAY_TCP,
        UDP,
        OTHER;

        public static Transport of(int ipProtocol) {
            return ipProtocol == IpProtocol.TCP ? TCP : ipProtocol == IpProtocol.UDP ? UDP : OTHER;
        }

        /** The same, but for telling stray TCP apart. */
        Transport plain() {
            return this == STRAY_TCP ? TCP : this;
        }
    }

    public static String ofPackets(Transport transport, Direction direction) {
        return transport + " packets " + direction;
    }

    public static String ofProtocol(Protocol protocol, Direction direction) {
        return protocol.name() + " " + direction;
    }

    public static String ofFrame(String frame) {
        return frame + " frames";
    }
}
