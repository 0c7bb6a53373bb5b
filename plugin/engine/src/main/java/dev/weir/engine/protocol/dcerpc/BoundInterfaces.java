package dev.weir.engine.protocol.dcerpc;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** The interfaces that a client has asked to bind on one connection, and the server's answers. */
public final class BoundInterfaces {
    private static final int MOST = 256;
    private static final int SYNTAX_LENGTH = 20;
    private static final int UNANSWERED = -1;

    private final List<Entry> entries = new ArrayList<>();
    private List<Entry> proposed = List.of();

    /** One presentation context. */
    static final class Entry {
        final int context;
        final UUID uuid;
        final int major;
        final int minor;
        boolean fromFirstFragment = true;
        int result = UNANSWERED;
        int reason;

        Entry(int context, UUID uuid, int major, int minor) {
            this.context = context;
            this.uuid = uuid;
            this.major = major;
            this.minor = minor;
        }

        boolean isAnswered() {
            return result != UNANSWERED;
        }
    }

    static UUID readUuid(FieldCursor in) {
        long high = in.u32() << Integer.SIZE | (long) in.u16() << Short.SIZE | in.u16();
        int at = in.at();
        return new UUID(high, in.skip(Long.BYTES).isOverrun() ? 0 : Bytes.i64(in.data, at));
    }

    /** Reads a bind or an alter-context. Returns whether it is well formed. */
    public boolean propose(Pdu pdu) {
        FieldCursor in = pdu.body().skip(8); // fragment sizes and association group
        int count = in.u8();
        in.skip(3);
        proposed = new ArrayList<>();
        for (int i = 0; i < count && !in.isOverrun(); i++) {
            int context = in.u16();
            int syntaxes = in.u8();
            Entry entry = new Entry(context, readUuid(in.skip(1)), in.u16(), in.u16());
            entry.fromFirstFragment = pdu.isFirstFragment();
            if (!in.skip((long) syntaxes * SYNTAX_LENGTH).isOverrun()) {
                proposed.add(entry);
            }
        }
        if (pdu.type() == Pdu.BIND) {
            proposed.forEach(this::supersede);
        }
        entries.addAll(proposed);
        entries.subList(0, Math.max(0, entries.size() - MOST)).clear();
        return !in.isOverrun();
    }

    /** Reads the answer to the latest proposal. Returns whether it is well formed. */
    public boolean answer(Pdu pdu) {
        FieldCursor in = pdu.body().skip(8);
        int addressLength = in.u16();
        int count = in.skip(addressLength + (-(addressLength + 2) & 3)).u8();
        in.skip(3);
        for (int i = 0; i < Math.min(count, proposed.size()); i++) {
            int result = in.u16();
            int reason = in.u16();
            if (!in.skip(SYNTAX_LENGTH).isOverrun()) {
                proposed.get(i).result = result;
                proposed.get(i).reason = reason;
                if (result == 0) {
                    supersede(proposed.get(i));
                }
            }
        }
        return !in.isOverrun();
    }

    private void supersede(Entry newer) {
        entries.removeIf(entry -> entry != newer && entry.context == newer.context);
    }

    /** Takes the interface that a datagram names, which needs no bind. */
    void assume(Entry entry) {
        entry.result = 0;
        entries.add(entry);
    }

    List<Entry> all() {
        return entries;
    }
}
