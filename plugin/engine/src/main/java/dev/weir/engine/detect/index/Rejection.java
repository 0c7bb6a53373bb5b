package dev.weir.engine.detect.index;

/**
 * A rule that the engine turned off.
 *
 * @param source its place in the list that was indexed
 * @param culprit the text in the rule that is wrong, or empty if the rule is sound and the engine lacks something
 * @param position where in that text the fault lies
 */
public record Rejection(int source, String cause, String culprit, int position) {
    public boolean isFault() {
        return !culprit.isEmpty();
    }
}
