/** Shows a worker the packets that it will be given next. They are decoded, but have no flow yet. */
@FunctionalInterface
public interface Lookahead {
    /** The packet so many places after the next one, or null if it has not been read yet. */
    @Nullable
    Packet peek(int index);
}
