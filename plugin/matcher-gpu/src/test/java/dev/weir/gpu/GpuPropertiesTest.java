package dev.weir.gpu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.gpu.scan.Tally;
import dev.weir.gpu.scan.WorkSizes;
import dev.weir.gpu.tables.DeviceEngine;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.Matches;
import dev.weir.matcher.ScanBatch;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import dev.weir.matcher.contract.BackendProperties;
import dev.weir.matcher.contract.RandomCase;
import dev.weir.matcher.contract.Reference;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each try takes the next engine. The property {@code weir.rounds} multiplies the work. */
class GpuPropertiesTest {
    private static final int ROUNDS = Integer.getInteger("weir.rounds", 1);
    private static final int STREAMS = 6;

    private int tries;

    private interface Check {
        void run(TestBackend backend, long seed) throws Exception;
    }

    @Property(tries = 21, seed = "1")
    void everyEngineEqualsTheReference(@ForAll long seed) throws Exception {
        check(TestBackend.SMALL, seed, BackendProperties::everyEngineEqualsTheReferenceHoweverTheInputIsCut);
    }

    @Property(tries = 7, seed = "2")
    void batchesEqualASequentialScan(@ForAll long seed) throws Exception {
        check(TestBackend.SMALL, seed, BackendProperties::batchesOnSeveralThreadsEqualASequentialScanByNfas);
    }

    @Property(tries = 42, seed = "3")
    void streamsLoseNothingAsTheyMoveBetweenTheDeviceAndTheCpu(@ForAll long seed) throws Exception {
        check(new WorkSizes(700, 40, 1 << 13, 1 << 12, 1 << 12), seed, GpuPropertiesTest::interleaveStreams);
    }

    private void check(WorkSizes limits, long seed, Check check) throws Exception {
        DeviceEngine engine = DeviceEngine.values()[tries++ % DeviceEngine.values().length];
        TestBackend backend = TestBackend.of(engine, limits);
        for (int round = 0; round < ROUNDS; round++) {
            check.run(backend, seed + round);
        }
        assertEquals(List.of(), backend.warnings);
        assertTrue(backend.count(Tally.Count.LAUNCHES) > 0);
    }

    /** Streams of two sets share batches, and now and then one takes a piece by itself. */
    private static void interleaveStreams(TestBackend backend, long seed) throws CompileException {
        Random random = new Random(seed);
        RandomCase sample = new RandomCase(random);
        CompileOptions small = CompileOptions.DEFAULT.withMaxDfaStates(200);
        List<Matcher> matchers = List.of(
                backend.load(PatternCompiler.compile(sample.patterns, backend.tune(small))),
                backend.load(PatternCompiler.compile(sample.patterns, small.withMaxDfaBytes(0))));
        List<Feed> feeds = IntStream.range(0, STREAMS)
                .mapToObj(i -> new Feed(matchers.get(i % 2).newUnit(), sample.input(600)))
                .toList();
        Scanner scanner = backend.newScanner();
        while (feeds.stream().anyMatch(feed -> feed.at < feed.data.length)) {
            ScanBatch batch = new ScanBatch();
            List<Feed> owners =
                    random.ints(STREAMS, 0, STREAMS).mapToObj(feeds::get).toList();
            owners.forEach(feed -> batch.add(feed.unit, feed.data, feed.at, feed.advance(random.nextInt(300))));
            scanner.submit(batch);
            scanner.collect();
            for (int job = 0; job < batch.size(); job++) {
                owners.get(job).matches.addAll(batch.matches(), batch.firstMatch(job), batch.endMatch(job));
            }
            Feed alone = owners.get(0);
            scanner.scan(alone.unit, alone.data, alone.at, alone.advance(random.nextInt(60)), alone.matches);
        }
        for (Feed feed : feeds) {
            scanner.finish(feed.unit, feed.matches);
            assertEquals(Reference.matches(sample.patterns, feed.data), Reference.texts(feed.matches));
        }
    }

    private static final class Feed {
        private final StateUnit unit;
        private final byte[] data;
        private final Matches matches = new Matches();
        private int at;

        Feed(StateUnit unit, byte[] data) {
            this.unit = unit;
            this.data = data;
        }

        int advance(int bytes) {
            at = Math.min(data.length, at + bytes);
            return at;
        }
    }
}
