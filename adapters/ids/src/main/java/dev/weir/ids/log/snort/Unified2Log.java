package dev.weir.ids.log.snort;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Output;
import dev.weir.engine.output.Records;
import dev.weir.engine.packet.Packet;
import dev.weir.ids.log.sink.Sink;
import dev.weir.model.RuleInfo;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;

/** unified2, with the event types that Barnyard2 reads. Each event is followed by its packet, in one write. */
final class Unified2Log implements Output {
    private static final int PACKET = 2;
    private static final int EVENT_V4 = 104;
    private static final int EVENT_V6 = 105;
    private static final int RECORD_HEADER = 8;
    private static final int EVENT_V4_LENGTH = 60;
    private static final int EVENT_V6_LENGTH = 84;
    private static final int PACKET_HEADER = 28;
    /** In both kinds of record, the event's number follows the sensor's. */
    private static final int EVENT_ID_AT = RECORD_HEADER + Integer.BYTES;

    private static final byte WOULD_BE_DROPPED = 2;

    private final Sink sink;
    private final int sensor;
    private final List<String> classes;
    private int lastEventId;

    Unified2Log(Sink sink, int sensor, List<String> classes) {
        this.sink = sink;
        this.sensor = sensor;
        this.classes = classes;
    }

    @Override
    public Encoder newEncoder(Records records) {
        Event event = new Event(ZoneOffset.UTC, false);
        return new Encoder() {
            @Override
            public void alert(LogContext context, Alert alert) {
                event.set(context, alert);
                ByteBuilder pair = records.bytes();
                pair.append(eventRecord(event));
                pair.append(packetRecord(event.packet()));
                records.commit();
            }
        };
    }

    /** Events are numbered here, since only now are those of all threads in order. */
    @Override
    public void write(byte[] data, int from, int to) {
        ByteBuffer pair = ByteBuffer.wrap(Arrays.copyOfRange(data, from, to));
        int packetAt = RECORD_HEADER + pair.getInt(Integer.BYTES);
        lastEventId++;
        pair.putInt(EVENT_ID_AT, lastEventId).putInt(packetAt + EVENT_ID_AT, lastEventId);
        sink.write(pair.array(), 0, pair.capacity());
    }

    @Override
    public void flush() {
        sink.flush();
    }

    @Override
    public void reopen() {
        sink.reopen();
    }

    @Override
    public void close() {
        sink.close();
    }

    private byte[] eventRecord(Event event) {
        Packet packet = event.context().packet();
        RuleInfo rule = event.rule();
        boolean v6 = packet.ipVersion == 6;
        ByteBuffer record = v6 ? begin(EVENT_V6, EVENT_V6_LENGTH) : begin(EVENT_V4, EVENT_V4_LENGTH);
        putTime(record, packet.micros);
        record.putInt((int) rule.sid()).putInt((int) rule.gid()).putInt((int) rule.rev());
        record.putInt(classes.indexOf(rule.classType()) + 1).putInt(rule.priority());
        if (v6) {
            record.putLong(packet.sourceHigh).putLong(packet.sourceLow);
            record.putLong(packet.destinationHigh).putLong(packet.destinationLow);
        } else {
            record.putInt((int) packet.sourceLow).putInt((int) packet.destinationLow);
        }
        boolean icmp = packet.isIcmpV4() || packet.isIcmpV6();
        record.putShort((short) (icmp ? packet.icmpType : event.port(true)));
        record.putShort((short) (icmp ? packet.icmpCode : event.port(false)));
        // The two impact bytes and the MPLS label stay 0.
        record.put((byte) packet.protocol).putShort((short) 0);
        record.put(event.wouldBlock() ? WOULD_BE_DROPPED : 0).putInt(0);
        return record.putShort((short) packet.vlanId(0)).array();
    }

    private byte[] packetRecord(Packet packet) {
        ByteBuffer record = begin(PACKET, PACKET_HEADER + packet.frameLength());
        putTime(record.putInt((int) (packet.micros / Event.MICROS)), packet.micros);
        record.putInt(packet.linkType).putInt(packet.frameLength());
        return record.put(packet.data, packet.frameFrom, packet.frameLength()).array();
    }

    private ByteBuffer begin(int type, int length) {
        return ByteBuffer.allocate(RECORD_HEADER + length)
                .putInt(type)
                .putInt(length)
                .putInt(sensor)
                .putInt(0);
    }

    private static void putTime(ByteBuffer record, long micros) {
        record.putInt((int) (micros / Event.MICROS)).putInt((int) (micros % Event.MICROS));
    }
}
