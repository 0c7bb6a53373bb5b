package dev.weir.engine.detect;

import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import org.jspecify.annotations.Nullable;

/** Shows a worker the packets that it will be given next. They are decoded, but have no flow yet. */
public interface Lookahead {
    /** The packet so many places after the next one, or null if it has not been read yet. */
    @Nullable
    Packet peek(int index);

    /** The flow that has a packet's addresses and ports now, if any. */
    @Nullable
    Flow flowOf(Packet packet);
}
