package dev.weir.engine.session;

import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The markers of one transport and direction, indexed by a flow's first byte. */
final class MarkerSet {
    private static final Entry[] NONE = {};
    private static final int BYTE_VALUES = 256;

    private final Entry[][] byFirstByte = new Entry[BYTE_VALUES][];
    private Entry[] floating = NONE;
    private int depth;

    /** A marker and the protocol that it gives away. */
    record Entry(Marker marker, @Nullable Probe confirmation, Candidate candidate) {
        boolean isIn(byte[] data, int from, int to) {
            String bytes = marker.bytes();
            int end = Math.min(to, from + marker.depth());
            for (int at = from + marker.offset(); at + bytes.length() <= end; at++) {
                if (marker.ignoreCase()
                        ? Bytes.startsWithIgnoreCase(data, at, end, bytes)
                        : Bytes.startsWith(data, at, end, bytes)) {
                    return true;
                }
            }
            return false;
        }
    }

    MarkerSet() {
        Arrays.fill(byFirstByte, NONE);
    }

    void add(Entry entry) {
        Marker marker = entry.marker();
        depth = Math.max(depth, marker.depth());
        if (marker.depth() > marker.bytes().length()) {
            floating = insert(floating, entry);
            return;
        }
        int first = Bytes.lower(marker.bytes().charAt(0));
        byFirstByte[first] = insert(byFirstByte[first], entry);
    }

    /** Looks for a marker, and leaves in {@code attempt} what it found or whether more bytes could change that. */
    boolean search(Direction direction, byte[] data, int from, int to, Attempt attempt) {
        attempt.undecided |= to - from < depth;
        if (from == to) {
            return false;
        }
        return search(byFirstByte[Bytes.lower(Bytes.u8(data, from))], direction, data, from, to, attempt)
                || search(floating, direction, data, from, to, attempt);
    }

    private static boolean search(
            Entry[] entries, Direction direction, byte[] data, int from, int to, Attempt attempt) {
        for (Entry entry : entries) {
            if (entry.isIn(data, from, to)) {
                Probe confirmation = entry.confirmation();
                Verdict verdict = confirmation == null ? Verdict.YES : confirmation.judge(direction, data, from, to);
                if (attempt.take(entry.candidate(), verdict)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A marker that needs confirming goes first, since it is the more particular. */
    private static Entry[] insert(Entry[] entries, Entry entry) {
        Entry[] longer = Arrays.copyOf(entries, entries.length + 1);
        int place = entry.confirmation() == null ? entries.length : 0;
        System.arraycopy(entries, place, longer, place + 1, entries.length - place);
        longer[place] = entry;
        return longer;
    }
}
