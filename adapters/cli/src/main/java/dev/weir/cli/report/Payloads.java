package dev.weir.cli.report;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import dev.weir.model.ByteString;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps each distinct payload once, in chunks, so that the page unpacks only the chunk that is being looked at. */
final class Payloads {
    static final int LONGEST = 4 << 10;

    /** A payload's place is its offset in all chunks together. */
    static final int CHUNK = 1 << 18;

    static final int NOT_KEPT = -1;
    private static final int BUDGET = 64 << 20;

    private final Map<HashCode, Integer> places = new HashMap<>();
    private final List<byte[]> chunks = new ArrayList<>();
    private Packed chunk = new Packed();
    private int used;
    private long dropped;

    Payloads() throws IOException {}

    /** Returns the place. A rule's first payload may use a reserve, so that a noisy rule cannot crowd out the rest. */
    int add(ByteString payload, boolean firstOfRule) throws IOException {
        if (payload.length() == 0) {
            return NOT_KEPT;
        }
        byte[] bytes = Arrays.copyOf(payload.toArray(), Math.min(payload.length(), LONGEST));
        HashCode digest = Hashing.sha256().hashBytes(bytes);
        Integer known = places.get(digest);
        if (known != null) {
            return known;
        }
        if (chunks.size() * CHUNK >= (firstOfRule ? 2 * BUDGET : BUDGET)) {
            dropped++;
            return NOT_KEPT;
        }
        if (used + bytes.length > CHUNK) {
            chunks.add(chunk.finish());
            chunk = new Packed();
            used = 0;
        }
        int place = chunks.size() * CHUNK + used;
        chunk.out().write(bytes);
        used += bytes.length;
        places.put(digest, place);
        return place;
    }

    /** How many alerts lost their payload to the budget. */
    long dropped() {
        return dropped;
    }

    /** Ends the last chunk, and gives them all in base64. */
    List<byte[]> finish() throws IOException {
        chunks.add(chunk.finish());
        return chunks;
    }
}
