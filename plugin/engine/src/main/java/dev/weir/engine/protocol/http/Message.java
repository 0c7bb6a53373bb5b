package dev.weir.engine.protocol.http;

import dev.weir.engine.file.BodyWindow;
import dev.weir.engine.file.TrackedFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request or a response. */
final class Message {
    /** Shared by the messages that have not begun or are released. Nothing writes to it. */
    private static final Head NO_HEAD = new Head();

    Head head = NO_HEAD;
    int progress;
    int version = HttpText.NOT_A_VERSION;

    /** Whether the stream ended inside this message. */
    boolean isCutOff;

    /** The body's bytes on the wire, with its chunk framing. */
    long bodyLength;

    @Nullable
    BodyWindow body;

    List<TrackedFile> files = List.of();

    void begin(HttpHandler handler) {
        head = handler.newHead();
        progress = Stage.LINE;
    }

    void add(TrackedFile file) {
        if (files.isEmpty()) {
            files = new ArrayList<>(1);
        }
        files.add(file);
    }

    void inspected() {
        if (body != null) {
            body.inspected();
            for (int i = 0; i < files.size(); i++) {
                files.get(i).inspected();
            }
        }
    }

    /** Gives the arrays back, unless a reader may still write to them. */
    void release(HttpHandler handler) {
        if ((progress != Stage.COMPLETE && !isCutOff) || head == NO_HEAD) {
            return;
        }
        handler.recycle(head);
        head = NO_HEAD;
        if (body != null) {
            body.release();
            for (int i = 0; i < files.size(); i++) {
                files.get(i).release();
            }
        }
    }
}
