/**
 * A rule that the engine cannot evaluate.
 *
 * @param source its place in the list that was indexed
 */
public record Rejection(int source, String cause) {}
