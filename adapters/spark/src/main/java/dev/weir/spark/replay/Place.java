package dev.weir.spark.replay;

import java.io.Serializable;

/**
 * Where a frame stands in the order of a whole archive.
 *
 * @param time the latest time in its file so far, so that a file's own order is kept; 0 if files go by name
 * @param file its file's place in the order of names
 * @param frame its number in that file, from 1
 */
record Place(long time, int file, long frame) implements Comparable<Place>, Serializable {
    static final Place END = new Place(Long.MAX_VALUE, Integer.MAX_VALUE, 0);

    @Override
    public int compareTo(Place other) {
        if (time != other.time) {
            return Long.compare(time, other.time);
        }
        return file != other.file ? Integer.compare(file, other.file) : Long.compare(frame, other.frame);
    }
}
