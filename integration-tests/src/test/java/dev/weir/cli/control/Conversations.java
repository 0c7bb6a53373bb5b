package dev.weir.cli.control;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** Talks the control socket's protocol with no socket. */
public final class Conversations {
    private Conversations() {}

    /** Returns all the replies. */
    public static byte[] hold(byte[] requests, CommandTable commands) throws IOException {
        ByteArrayOutputStream replies = new ByteArrayOutputStream();
        new Conversation(new ByteArrayInputStream(requests), replies, commands).hold();
        return replies.toByteArray();
    }
}
