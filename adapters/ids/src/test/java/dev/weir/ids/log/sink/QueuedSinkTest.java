package dev.weir.ids.log.sink;

import static dev.weir.ids.log.sink.SinkFixture.send;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QueuedSinkTest {
    private static final int ROOM_FOR_TWO = 4;
    private static final long PATIENT = 60_000;

    private final SinkFixture fixture = new SinkFixture();
    private final CountDownLatch entered = new CountDownLatch(1);
    private final CountDownLatch released = new CountDownLatch(1);
    private final List<String> received = new CopyOnWriteArrayList<>();

    @Test
    void aStuckReaderCostsALiveCaptureRecordsButNoTime() {
        Sink sink = start(true, PATIENT);
        send(sink, "a");
        Uninterruptibles.awaitUninterruptibly(entered);
        send(sink, "b", "c", "d", "e");
        released.countDown();
        sink.close();
        assertEquals(List.of("a", "b", "c"), received);
        assertEquals(2, fixture.count(Sink.OVERFLOW_COUNTER));
    }

    @Test
    void aReplayWaitsForAReaderThatKeepsReading() {
        released.countDown();
        List<String> records =
                IntStream.range(0, 500).mapToObj(Integer::toString).toList();
        Sink sink = start(false, PATIENT);
        send(sink, records.toArray(String[]::new));
        sink.close();
        assertEquals(records, received);
    }

    @Test
    void aReplayGivesUpOnAStuckReaderAndCountsEveryRecord() {
        Sink sink = start(false, 10);
        send(sink, "a");
        Uninterruptibles.awaitUninterruptibly(entered);
        send(sink, "b", "c", "d", "e");
        sink.close();
        assertEquals(5, fixture.count(Sink.OVERFLOW_COUNTER));
        released.countDown();
    }

    private Sink start(boolean live, long patienceMillis) {
        LogEnvironment environment = fixture.environment(Path.of(""), live);
        return QueuedSink.start(
                new Reconnector(new HeldReader(), environment), environment, ROOM_FOR_TWO, patienceMillis);
    }

    private final class HeldReader implements Destination {
        @Override
        public String name() {
            return "the reader";
        }

        @Override
        public void open() {}

        @Override
        public void send(RecordBlock block) {
            entered.countDown();
            Uninterruptibles.awaitUninterruptibly(released);
            for (int i = 0; i < block.count(); i++) {
                received.add(new String(block.message(i), StandardCharsets.UTF_8));
            }
            block.markSentUpTo(block.length());
        }

        @Override
        public void close() {}
    }
}
