package dev.weir.engine.detect.state;

import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.Packet;
import org.jspecify.annotations.Nullable;

/** What rules have stored in one flow. It is kept across reloads. */
public class FlowMemory {
    private int keepsFiles;
    private boolean muted;
    private @Nullable FlowVariables variables;
    private @Nullable Tag tag;
    private @Nullable StreamTail tailToServer;
    private @Nullable StreamTail tailToClient;

    /** The flow's variables, or null if no rule has set one. */
    public final @Nullable FlowVariables variables() {
        return variables;
    }

    public final FlowVariables variablesToChange() {
        variables = variables == null ? new FlowVariables() : variables;
        return variables;
    }

    public final @Nullable StreamTail tail(Direction direction) {
        return direction == Direction.TO_SERVER ? tailToServer : tailToClient;
    }

    public final StreamTail tailToChange(Direction direction) {
        if (direction == Direction.TO_SERVER) {
            tailToServer = tailToServer == null ? new StreamTail() : tailToServer;
            return tailToServer;
        }
        tailToClient = tailToClient == null ? new StreamTail() : tailToClient;
        return tailToClient;
    }

    public final void setTag(Tag tag) {
        this.tag = tag;
    }

    /** Counts a packet against the flow's tag, and says whether that still holds. */
    public final boolean isTagged(Packet packet) {
        if (tag != null && !tag.covers(packet)) {
            tag = null;
        }
        return tag != null;
    }

    /** Keeps the records of the flow's transactions out of the logs from now on. */
    public final void mute() {
        muted = true;
    }

    public final boolean isMuted() {
        return muted;
    }

    /** Asks for all later files that travel in this direction to be kept in the file store. */
    public void keepFiles(Direction direction) {
        keepsFiles |= 1 << direction.ordinal();
    }

    public boolean keepsFiles(Direction direction) {
        return (keepsFiles & 1 << direction.ordinal()) != 0;
    }
}
