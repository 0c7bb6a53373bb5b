package dev.weir.engine.session;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.stream.TcpSession;

/** The frames that one flow's parser has marked and rules have yet to see. Only a flow with a wanted frame has this. */
final class FlowFrames {
    private final FrameQueue toServer;
    private final FrameQueue toClient;

    FlowFrames(Counters.Counter dropped) {
        toServer = new FrameQueue(Direction.TO_SERVER, dropped);
        toClient = new FrameQueue(Direction.TO_CLIENT, dropped);
    }

    FrameQueue of(Direction direction) {
        return direction == Direction.TO_SERVER ? toServer : toClient;
    }

    /** The frame of a whole stream comes first in the numbering, though others end before it. */
    void beginStreams(String name, TcpSession tcp) {
        for (Direction direction : Direction.values()) {
            of(direction).grow(name, new byte[0], 0, 0, tcp.stream(direction).consumed(), null);
        }
    }

    void endAll() {
        toServer.endAll();
        toClient.endAll();
    }
}
