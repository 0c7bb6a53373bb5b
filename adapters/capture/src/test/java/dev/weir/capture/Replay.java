package dev.weir.capture;

import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** All that reading a capture yields: frames, warnings, and the failure's message or an empty string. */
final class Replay {
    /** A frame's bytes are held as Latin-1 text, so that records compare by value. */
    record Frame(long micros, int linkType, String bytes) {}

    final List<Frame> frames = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    String failure = "";
    long size;
    long position;

    static Replay of(byte[] capture) {
        return of(new ByteArrayInputStream(capture));
    }

    static Replay of(InputStream stream) {
        Replay replay = new Replay();
        try (PacketSource source = Captures.open(stream, "in", replay.warnings::add)) {
            replay.drain(source);
        } catch (IOException e) {
            replay.failure = e.getMessage();
        }
        return replay;
    }

    static Replay of(Path path) {
        Replay replay = new Replay();
        try (PacketSource source = Captures.open(path, replay.warnings::add)) {
            replay.drain(source);
        } catch (IOException e) {
            replay.failure = e.getMessage();
        }
        return replay;
    }

    List<String> payloads() {
        return frames.stream().map(Frame::bytes).toList();
    }

    private void drain(PacketSource source) throws IOException {
        FrameBatch batch = new FrameBatch();
        for (boolean more = true; more; ) {
            try {
                more = source.fill(batch);
            } finally {
                take(batch);
            }
        }
        size = source.size();
        position = source.position();
    }

    private void take(FrameBatch batch) {
        for (int i = 0; i < batch.count(); i++) {
            String bytes = new String(batch.data(), batch.offset(i), batch.length(i), StandardCharsets.ISO_8859_1);
            frames.add(new Frame(batch.micros(i), batch.linkType(i), bytes));
        }
        // The batch is no longer the reader's: it must keep nothing there.
        Arrays.fill(batch.data(), (byte) 0xEE);
        batch.clear();
    }
}
