package dev.weir.spark.replay;

import com.google.common.io.ByteStreams;
import dev.weir.engine.detect.state.SharedState;
import dev.weir.engine.detect.state.Ticket;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * An alert that thresholds have yet to judge.
 *
 * @param file the capture that held its packet, or null if it was raised when its flow ended
 * @param ticket empty if its rule has no threshold
 */
record Match(long micros, @Nullable String file, String json, byte[] ticket) implements Serializable {
    boolean isAdmittedBy(SharedState thresholds) {
        try {
            return ticket.length == 0 || thresholds.admit(new Ticket(ByteStreams.newDataInput(ticket)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
