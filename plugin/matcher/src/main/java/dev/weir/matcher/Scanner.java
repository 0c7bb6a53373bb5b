package dev.weir.matcher;

/**
 * One thread's working memory for scanning. It allocates nothing once its buffers have grown to fit the work.
 *
 * <p>Matches are appended in the order of their end offsets, and then of their patterns. The exception is a pattern
 * that must see what follows it ({@code $}, or a last {@code \b}): it is reported two bytes later, or by {@link
 * #finish}.
 */
public interface Scanner {
    /** Scans the next piece of a stream. End offsets count from the start of the stream. */
    void scan(StateUnit unit, byte[] data, int from, int to, Matches matches);

    /** Ends a stream, and reports what only its end decides. Reset the unit before using it again. */
    void finish(StateUnit unit, Matches matches);

    /** Scans a complete input. End offsets count from {@code from}. */
    void scanWhole(Matcher matcher, byte[] data, int from, int to, Matches matches);

    /**
     * Does the part of the next {@link #scan} that needs no unit, so that threads can work on several pieces of one
     * stream at once and then scan them in turn. That scan must be of this same range, with its bytes unchanged.
     */
    default void prepare(Matcher matcher, byte[] data, int from, int to) {}

    /** Starts on a batch. Its jobs, bytes and units belong to the scanner until {@link #collect} returns. */
    void submit(ScanBatch batch);

    /**
     * Completes the submitted batch at least as far as one job, while helpers go on with the rest, and returns how many
     * jobs are complete. Once all are, the batch counts as collected.
     */
    default int collectThrough(int job) {
        return collect().size();
    }

    /** Completes the submitted batch, and returns it with its matches filled in. */
    ScanBatch collect();
}
