package dev.weir.cli.base;

/**
 * Lets a command take its everyday flags without picocli. Java's start-up cache cannot hold picocli's classes, whose
 * format is too old, so they add a fifth of a second to a run. Any other command line is parsed by picocli alone.
 */
public interface EverydayFlags {
    /** Takes a flag and its value as picocli would, or returns false if the flag is not an everyday one. */
    boolean take(String flag, String value);

    /** Whether every word was taken. If not, some may have been, and this instance must not be used. */
    default boolean takeAll(String[] words) {
        for (int i = 0; i < words.length; i += 2) {
            if (i + 1 == words.length || words[i + 1].startsWith("-") || !take(words[i], words[i + 1])) {
                return false;
            }
        }
        return true;
    }
}
