package dev.weir.ids.log.read;

import dev.weir.engine.packet.Addresses;
import dev.weir.ids.log.format.ProtocolNames;
import dev.weir.model.ByteString;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.function.Consumer;

/** Reads the events of a unified2 file, and passes over its other records. */
final class Unified2Reader {
    private static final Set<Integer> EVENTS_V4 = Set.of(7, 104, 111);
    private static final Set<Integer> EVENTS_V6 = Set.of(72, 105, 112);

    /** Snort 3's own event, which has another layout and is not read. */
    private static final int EVENT_3 = 114;

    private static final int HEADER = 2 * Integer.BYTES;
    private static final int LONGEST_RECORD = 1 << 20;
    private static final int MILLIS = 1000;

    private Unified2Reader() {}

    /** Whether a file starts with the type and length of a record. No text does, in any encoding. */
    static boolean begins(byte[] head) {
        ByteBuffer header = ByteBuffer.wrap(head);
        if (head.length < HEADER) {
            return false;
        }
        int type = header.getInt();
        return type > 0 && type <= Byte.MAX_VALUE && header.getShort() == 0;
    }

    /** Returns the number of the record, from 1, that could not be read and ended the reading; or 0. */
    static long read(InputStream in, Consumer<LoggedAlert> alerts) throws IOException {
        long number = 1;
        for (byte[] head = in.readNBytes(HEADER); head.length > 0; head = in.readNBytes(HEADER), number++) {
            try {
                ByteBuffer header = ByteBuffer.wrap(head);
                int type = header.getInt();
                int length = header.getInt();
                byte[] body = in.readNBytes(length < 0 ? 0 : Math.min(length, LONGEST_RECORD));
                if (body.length != length || type == EVENT_3) {
                    return number;
                } else if (EVENTS_V4.contains(type) || EVENTS_V6.contains(type)) {
                    alerts.accept(event(ByteBuffer.wrap(body), EVENTS_V6.contains(type)));
                }
            } catch (BufferUnderflowException e) {
                return number;
            }
        }
        return 0;
    }

    private static LoggedAlert event(ByteBuffer body, boolean v6) {
        skipInts(body, 2);
        long millis = unsigned(body) * MILLIS + unsigned(body) / MILLIS;
        long sid = unsigned(body);
        long gid = unsigned(body);
        skipInts(body, 2);
        LoggedAlert.Signature signature = new LoggedAlert.Signature(gid, sid, "", "", body.getInt());
        String from = address(body, v6);
        String to = address(body, v6);
        Ends.End source = new Ends.End(from, body.getChar());
        Ends.End destination = new Ends.End(to, body.getChar());
        String protocol = ProtocolNames.ofIpProtocol(Byte.toUnsignedInt(body.get()), "");
        return new LoggedAlert(millis, signature, Ends.of(protocol, source, destination), "", ByteString.EMPTY);
    }

    private static String address(ByteBuffer body, boolean v6) {
        return v6 ? Addresses.format(6, body.getLong(), body.getLong()) : Addresses.format(4, 0, unsigned(body));
    }

    private static long unsigned(ByteBuffer body) {
        return Integer.toUnsignedLong(body.getInt());
    }

    private static void skipInts(ByteBuffer body, int count) {
        body.get(new byte[count * Integer.BYTES]);
    }
}
