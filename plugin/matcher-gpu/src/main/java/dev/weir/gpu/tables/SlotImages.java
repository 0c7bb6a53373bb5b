package dev.weir.gpu.tables;

import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.freme.RelationTable;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.matcher.cpu.UnitSnapshot;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns the CPU's state of a stream into the contents of a device's slot, and back. */
public final class SlotImages {
    private static final int MIN_BUCKETS = 16;
    /** The room for entries in the least slot, in longs. */
    private static final int MIN_ROOM = 128;

    private final CompiledPatterns patterns;
    private final List<DeviceDfa> dfas;
    private final int buckets;

    SlotImages(CompiledPatterns patterns, List<DeviceDfa> dfas) {
        this.patterns = patterns;
        this.dfas = dfas;
        buckets = Layout.S_DFAS
                + dfas.size()
                + patterns.nfas().stream().mapToInt(nfa -> nfa.nfa().words()).sum();
    }

    /** Returns where the hash buckets start. */
    int buckets() {
        return buckets;
    }

    /** Returns the size, in longs, of a slot that leaves an image room to grow. */
    public int slotSizeFor(long[] image) {
        return image.length + Math.max(MIN_ROOM, image.length - buckets);
    }

    public long[] encode(UnitSnapshot snapshot) {
        int bucketCount =
                Math.max(MIN_BUCKETS, 2 * Integer.highestOneBit(snapshot.links().size()));
        int top = buckets + bucketCount;
        long[] image = new long
                [top + snapshot.links().stream().mapToInt(this::lengthOf).sum()];
        image[Layout.S_OFFSET] = snapshot.offset();
        image[Layout.S_TOP] = image.length;
        image[Layout.S_RUNNING] = Layout.END_OF_LIST;
        image[Layout.S_BUCKET_MASK] = bucketCount - 1L;
        asLongs(snapshot.history()).get(image, Layout.S_HISTORY, Layout.S_DFAS - Layout.S_HISTORY);
        int at = Layout.S_DFAS;
        for (int i = 0; i < dfas.size(); i++) {
            image[at++] = dfas.get(i).codeOf(snapshot.dfaStates()[i]);
        }
        for (long[] row : snapshot.nfaStates()) {
            System.arraycopy(row, 0, image, at, row.length);
            at += row.length;
        }
        for (UnitSnapshot.Link link : snapshot.links()) {
            encode(link, image, top);
            top += lengthOf(link);
        }
        return image;
    }

    public UnitSnapshot decode(long[] image) {
        byte[] history = new byte[Layout.HISTORY_BYTES];
        asLongs(history).put(image, Layout.S_HISTORY, Layout.S_DFAS - Layout.S_HISTORY);
        int[] dfaStates = new int[dfas.size()];
        Arrays.setAll(dfaStates, i -> dfas.get(i).stateOf((int) image[Layout.S_DFAS + i]));
        long[][] nfaStates = new long[patterns.nfas().size()][];
        int at = Layout.S_DFAS + dfas.size();
        for (int i = 0; i < nfaStates.length; i++) {
            nfaStates[i] = Arrays.copyOfRange(
                    image, at, at + patterns.nfas().get(i).nfa().words());
            at += nfaStates[i].length;
        }
        List<UnitSnapshot.Link> links = new ArrayList<>();
        for (int bucket = 0; bucket <= image[Layout.S_BUCKET_MASK]; bucket++) {
            for (int entry = (int) image[buckets + bucket]; entry != 0; entry = (int) image[entry + Layout.E_NEXT]) {
                links.add(decode(image, entry));
            }
        }
        return new UnitSnapshot(image[Layout.S_OFFSET], history, dfaStates, nfaStates, links);
    }

    /** A counted gap gets room for as many spans again, and a bridge a second row to work in. */
    private int lengthOf(UnitSnapshot.Link link) {
        if (patterns.relations().bridgeOf(link.link()) != null) {
            return Layout.E_CELLS + 2 * link.cells().length;
        }
        return isCounted(link.link()) ? Layout.E_COUNTED_LENGTH + 2 * link.cells().length : Layout.E_GAP_LENGTH;
    }

    private void encode(UnitSnapshot.Link link, long[] image, int entry) {
        int bucket = buckets + (link.link() / RelationTable.LINK_LENGTH & (int) image[Layout.S_BUCKET_MASK]);
        long[] cells = link.cells();
        image[entry + Layout.E_LINK] = link.link();
        image[entry + Layout.E_NEXT] = image[bucket];
        image[entry + Layout.E_POSITION] = link.position();
        image[bucket] = entry;
        if (patterns.relations().bridgeOf(link.link()) != null) {
            image[entry + Layout.E_ACCEPTS] = link.accepts();
            System.arraycopy(cells, 0, image, entry + Layout.E_CELLS, cells.length);
            if (link.position() == image[Layout.S_OFFSET]) {
                image[entry + Layout.E_NEXT_RUNNING] = image[Layout.S_RUNNING];
                image[Layout.S_RUNNING] = entry;
            }
        } else if (isCounted(link.link())) {
            int spans = entry + Layout.E_COUNTED_LENGTH;
            image[entry + Layout.E_SPANS] = spans;
            image[entry + Layout.E_SPAN_ROOM] = 2L * cells.length;
            image[entry + Layout.E_FIRST_SPAN] = spans;
            image[entry + Layout.E_END_SPAN] = (long) spans + cells.length;
            System.arraycopy(cells, 0, image, spans, cells.length);
        }
    }

    private UnitSnapshot.Link decode(long[] image, int entry) {
        int link = (int) image[entry + Layout.E_LINK];
        long position = image[entry + Layout.E_POSITION];
        BitNfa bridge = patterns.relations().bridgeOf(link);
        if (bridge != null) {
            long[] cells = Arrays.copyOfRange(image, entry + Layout.E_CELLS, entry + Layout.E_CELLS + bridge.words());
            return new UnitSnapshot.Link(link, position, image[entry + Layout.E_ACCEPTS], cells);
        }
        long[] spans = isCounted(link)
                ? Arrays.copyOfRange(
                        image, (int) image[entry + Layout.E_FIRST_SPAN], (int) image[entry + Layout.E_END_SPAN])
                : new long[0];
        return new UnitSnapshot.Link(link, position, 0, spans);
    }

    private boolean isCounted(int link) {
        return patterns.relations().links()[link + RelationTable.MAX] != Layout.UNBOUNDED;
    }

    private static LongBuffer asLongs(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    }
}
