package dev.weir.engine.pipeline;

import java.util.Arrays;

/**
 * A reused run of captured frames: one array that a source may read straight into, and where each frame lies in it.
 * Bytes between frames, such as a file's record headers, do no harm.
 */
public final class FrameBatch {
    /** Small enough to stay in a core's second-level cache between reading and inspection. */
    public static final int USUAL_BYTES = 256 * 1024;

    public static final int MAX_FRAMES = 1024;

    private byte[] data = new byte[USUAL_BYTES];
    private final int[] offsets = new int[MAX_FRAMES];
    private final int[] lengths = new int[MAX_FRAMES];
    private final int[] wireLengths = new int[MAX_FRAMES];
    private final long[] times = new long[MAX_FRAMES];
    private final int[] linkTypes = new int[MAX_FRAMES];
    private final int[] interfaces = new int[MAX_FRAMES];
    private int count;
    private long clock;
    private String file = "";

    public byte[] data() {
        return data;
    }

    /** Grows the array, keeping its bytes, for a frame that would not fit. The source caps a frame's size. */
    public byte[] ensureCapacity(int bytes) {
        if (bytes > data.length) {
            data = Arrays.copyOf(data, bytes);
        }
        return data;
    }

    /**
     * Records a frame that lies in {@link #data}. The batch must not be {@link #isFull full}.
     *
     * @param micros microseconds since 1970
     * @param linkType the LINKTYPE number of capture files
     */
    public void add(int offset, int length, int wireLength, long micros, int linkType, int interfaceId) {
        offsets[count] = offset;
        lengths[count] = length;
        wireLengths[count] = wireLength;
        times[count] = micros;
        linkTypes[count] = linkType;
        interfaces[count] = interfaceId;
        count++;
    }

    /** Where the last frame ends: the place for the next one, for a source that copies frames in. */
    public int end() {
        return count == 0 ? 0 : offsets[count - 1] + lengths[count - 1];
    }

    public boolean isFull() {
        return count == MAX_FRAMES;
    }

    /** Keeps only the frames whose places are marked. */
    public void retain(boolean[] marked) {
        int before = count;
        count = 0;
        for (int i = 0; i < before; i++) {
            if (marked[i]) {
                add(offsets[i], lengths[i], wireLengths[i], times[i], linkTypes[i], interfaces[i]);
            }
        }
    }

    public void clear() {
        count = 0;
        clock = 0;
        file = "";
    }

    /** Says that time has reached this point, in microseconds since 1970, after the frames of this batch. */
    public void setClock(long micros) {
        clock = micros;
    }

    /** The time given to {@link #setClock}, or 0. */
    public long clock() {
        return clock;
    }

    /** Names the capture file that all frames of this batch come from. */
    public void setFile(String file) {
        this.file = file;
    }

    public String file() {
        return file;
    }

    public int count() {
        return count;
    }

    public int offset(int frame) {
        return offsets[frame];
    }

    public int length(int frame) {
        return lengths[frame];
    }

    public int wireLength(int frame) {
        return wireLengths[frame];
    }

    public long micros(int frame) {
        return times[frame];
    }

    public int linkType(int frame) {
        return linkTypes[frame];
    }

    public int interfaceId(int frame) {
        return interfaces[frame];
    }
}
