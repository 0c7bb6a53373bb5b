package dev.weir.engine.file;

/**
 * When and how much of a body rules see.
 *
 * @param limit how many bytes of the body are inspected at all; 0 for all of them
 * @param minimal how many bytes are gathered before the first inspection, unless the body ends sooner
 * @param window how many of the latest bytes each later inspection covers
 */
public record WindowSizes(long limit, int minimal, int window) {
    /** For the files of a protocol that has no settings of its own. */
    public static final WindowSizes DEFAULTS = new WindowSizes(0, 32 * 1024, 4 * 1024);
}
