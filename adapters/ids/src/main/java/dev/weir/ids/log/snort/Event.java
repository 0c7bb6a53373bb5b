package dev.weir.ids.log.snort;

import com.google.common.net.InetAddresses;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.stream.BlockVisitor;
import dev.weir.engine.stream.TcpSession;
import dev.weir.ids.log.format.StandInPacket;
import dev.weir.ids.log.format.Timestamps;
import dev.weir.model.Action;
import dev.weir.model.RuleInfo;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's view of the alert in hand. For a match in reassembled data it shows, as Snort does, a packet that is
 * made up around that data.
 */
final class Event implements BlockVisitor {
    static final int MICROS = 1_000_000;

    private static final int MOST_REBUILT_BYTES = 65_000;
    private static final int ETHERNET_HEADER = 14;
    private static final int MACS = 12;
    private static final String TCP_FLAGS = "12UAPRSF";

    private final Timestamps times;
    private final boolean showsYear;
    private final ByteBuilder gathered = new ByteBuilder();
    private final Packet madeUp = new Packet();
    private @Nullable LogContext context;
    private @Nullable Alert alert;
    private @Nullable Packet shown;

    Event(ZoneId zone, boolean showsYear) {
        this.times = new Timestamps(zone);
        this.showsYear = showsYear;
    }

    void set(LogContext newContext, Alert newAlert) {
        context = newContext;
        alert = newAlert;
        shown = null;
    }

    LogContext context() {
        return Objects.requireNonNull(context);
    }

    RuleInfo rule() {
        return Objects.requireNonNull(alert).rule().info();
    }

    /** Whether the rule asked for the packet to be stopped, which a passive sensor does not do. */
    boolean wouldBlock() {
        Action action = Objects.requireNonNull(alert).action();
        return action != Action.ALERT && action != Action.PASS && action != Action.CONFIG;
    }

    boolean isRebuilt() {
        Packet packet = context().packet();
        Alert match = Objects.requireNonNull(alert);
        boolean ofMessage = match.transaction() != null && !match.isTransactionGuessed();
        return packet.protocol == IpProtocol.TCP && (packet.isPseudo() || match.isStreamMatch() || ofMessage);
    }

    /** The packet whose bytes the logs show. */
    Packet packet() {
        if (shown == null) {
            shown = isRebuilt() ? rebuild(context().packet()) : context().packet();
        }
        return shown;
    }

    String timestamp() {
        return times.monthAndDay(context().packet().micros, showsYear);
    }

    String ruleId() {
        return rule().gid() + ":" + rule().sid() + ":" + rule().rev();
    }

    String protocol() {
        Packet packet = context().packet();
        if (packet.isIcmpV4() || packet.isIcmpV6()) {
            return "ICMP";
        }
        return packet.protocol == IpProtocol.TCP ? "TCP" : packet.protocol == IpProtocol.UDP ? "UDP" : "IP";
    }

    String address(boolean source) {
        Packet packet = context().packet();
        String full = source ? packet.sourceAddress() : packet.destinationAddress();
        return packet.ipVersion == 6 ? InetAddresses.toAddrString(InetAddresses.forString(full)) : full;
    }

    /** The port, or 0. */
    int port(boolean source) {
        Packet packet = context().packet();
        return !hasPorts() ? 0 : source ? packet.sourcePort : packet.destinationPort;
    }

    boolean hasPorts() {
        Packet packet = context().packet();
        return !packet.fragment && (packet.protocol == IpProtocol.TCP || packet.protocol == IpProtocol.UDP);
    }

    /** As in {@code 10.0.0.1:80 -> 10.0.0.2:4000}. */
    String ends() {
        return hasPorts()
                ? address(true) + ":" + port(true) + " -> " + address(false) + ":" + port(false)
                : address(true) + " -> " + address(false);
    }

    int ttl() {
        return Bytes.u8(packet().data, packet().ipAt + (packet().ipVersion == 4 ? 8 : 7));
    }

    int tos() {
        int first = Bytes.u16(packet().data, packet().ipAt);
        return (packet().ipVersion == 4 ? first : first >> 4) & 0xFF;
    }

    int ipId() {
        return packet().ipVersion == 4 ? Bytes.u16(packet().data, packet().ipAt + 4) : 0;
    }

    /** A 16-bit field of the transport header, or 0 if the packet ends before it. */
    int transportField(int offset) {
        int at = packet().transportAt + offset;
        return at + 2 <= packet().frameTo ? Bytes.u16(packet().data, at) : 0;
    }

    int tcpHeaderLength() {
        return (transportField(12) >> 12) * Integer.BYTES;
    }

    String tcpFlags() {
        char[] letters = TCP_FLAGS.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = (packet().tcpFlags << i & 0x80) == 0 ? '*' : letters[i];
        }
        return new String(letters);
    }

    @Override
    public boolean visit(byte[] data, int from, int to, long offset) {
        gathered.append(data, from, Math.min(to, from + MOST_REBUILT_BYTES - gathered.length()));
        return gathered.length() == MOST_REBUILT_BYTES;
    }

    private Packet rebuild(Packet real) {
        Flow flow = context().flow();
        TcpSession tcp = flow == null ? null : TcpSession.of(flow);
        gathered.clear();
        if (tcp != null) {
            tcp.sender(real).visitRetained(real, this);
        }
        if (gathered.length() == 0 && !real.isPseudo()) {
            return real;
        }
        int sequence = tcp == null ? 0 : tcp.sender(real).nextSequence() - gathered.length();
        byte[] ip = StandInPacket.of(real, sequence, gathered.copy());
        ByteBuffer frame = ByteBuffer.allocate(ETHERNET_HEADER + ip.length);
        if (real.ethernetAt != Packet.ABSENT) {
            frame.put(real.data, real.ethernetAt, MACS);
        }
        int etherType = real.ipVersion == 4 ? 0x0800 : 0x86DD;
        frame.position(MACS).putShort((short) etherType).put(ip);
        int end = frame.capacity();
        madeUp.setFrame(frame.array(), 0, end, LinkType.ETHERNET, real.micros, real.number, real.interfaceId, end);
        madeUp.copyEndpoints(real);
        madeUp.ethernetAt = 0;
        madeUp.etherType = etherType;
        madeUp.ipAt = ETHERNET_HEADER;
        madeUp.ipTo = end;
        madeUp.payloadFrom = end - gathered.length();
        madeUp.payloadTo = end;
        madeUp.transportAt = madeUp.payloadFrom - StandInPacket.TCP_HEADER;
        madeUp.ipHeaderTo = madeUp.transportAt;
        madeUp.sequence = sequence;
        madeUp.acknowledgement = 0;
        return madeUp;
    }
}
