package dev.weir.engine.pipeline;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.decode.Decoder;
import dev.weir.engine.detect.RuleProfile;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.detect.state.SharedState;
import dev.weir.engine.output.Output;
import dev.weir.engine.session.Announcements;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the engine over one source. The caller opens and closes the source and the logs. */
public final class Pipeline {
    /** The counter of alerts that passed their thresholds. */
    public static final String ALERTS_COUNTER = "detect.alert";

    public static final int MOST_THREADS = 256;

    private final Crew crew;
    private final Schedule schedule;
    private final boolean sourceMayBlock;
    private final Intake intake;
    private final Merger merger;
    private final Worker callersWorker;
    private final List<RuleProfile> profiles = Collections.synchronizedList(new ArrayList<>());
    private volatile Ruleset ruleset;
    private volatile boolean stopping;
    private volatile @Nullable Throwable failure;

    /**
     * What a run is made of, besides its rules and its source.
     *
     * @param threads how many threads work, the caller's included
     * @param warnings takes one line for the user, from any thread
     */
    public record Setup(
            Settings settings,
            Catalog catalog,
            Counters counters,
            List<Output> outputs,
            int threads,
            Consumer<String> warnings) {
        public Setup {
            outputs = List.copyOf(outputs);
            if (threads < 1 || threads > MOST_THREADS) {
                throw new IllegalArgumentException("threads must be from 1 to " + MOST_THREADS + ", not " + threads);
            }
        }
    }

    /** How many frames have been read, and how many bytes they held. */
    public record Traffic(long packets, long bytes) {}

    /** Sets every stage up, so that a bad setting shows before a packet is read. */
    public Pipeline(Setup setup, Ruleset ruleset, PacketSource source) {
        this.ruleset = ruleset;
        SharedState shared = new SharedState(setup.settings(), setup.counters());
        Faults faults = new Faults(setup.counters(), setup.warnings());
        sourceMayBlock = source.isLive() || source.size() < 0;
        schedule = new Schedule(setup.threads(), sourceMayBlock);
        crew = new Crew(
                setup,
                source,
                () -> this.ruleset,
                shared,
                new Announcements(setup.catalog().protocols(), setup.counters()),
                schedule,
                new Turns(setup.threads(), this::readIfFree),
                faults);
        intake = new Intake(source, new Decoder(setup.settings(), setup.counters()), crew.announcements(), faults);
        merger = new Merger(setup.outputs(), shared, setup.counters());
        callersWorker = new Worker(0, crew);
    }

    /**
     * Works until the source ends or {@link #stop} is called, then ends every flow. With one thread, it starts none.
     *
     * @throws IOException if the source failed; all that it gave before has been inspected and logged
     */
    public void run() throws IOException {
        List<Thread> others = new ArrayList<>();
        for (int i = 1; i < crew.setup().threads(); i++) {
            int index = i;
            Thread thread = new Thread(() -> work(index), "weir-worker-" + index);
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
        work(0);
        for (Thread thread : others) {
            Uninterruptibles.joinUninterruptibly(thread);
        }
        Throwable thrown = failure;
        if (thrown != null) {
            Throwables.throwIfUnchecked(thrown);
        }
        intake.rethrowFailure();
    }

    /** Has {@link #run} finish what has been read, and return. Any thread may call it. */
    public void stop() {
        stopping = true;
    }

    /** Has the packets of the next batch on meet other rules. Flows and sets are kept. Any thread may call it. */
    public synchronized void setRuleset(Ruleset ruleset) {
        ruleset.intelligence().inherit(this.ruleset.intelligence());
        this.ruleset = ruleset;
    }

    /** Any thread may ask. */
    public Traffic traffic() {
        return intake.traffic();
    }

    /** What each rule cost, the costliest first, once a run with {@code detect.profile-rules} is over. */
    public List<RuleProfile.Cost> ruleCosts() {
        return profiles.isEmpty() ? List.of() : RuleProfile.combine(profiles);
    }

    /** In place of {@link #run}, for one thread: takes one batch through every stage. */
    void step(Batch batch, boolean last) {
        intake.fill(batch, last);
        batch.setRuleset(ruleset);
        callersWorker.inspect(batch);
        boolean flushIsDue = batch.shares[0].spool.hasNext() || batch.items() > batch.frames.count();
        merger.merge(batch);
        if (flushIsDue) {
            merger.flush();
        }
    }

    private void work(int index) {
        try {
            Worker worker = index == 0 ? callersWorker : new Worker(index, crew);
            RuleProfile profile = worker.profile();
            if (profile != null) {
                profiles.add(profile);
            }
            for (Schedule.Job job = schedule.claim(index); job != Schedule.Job.STOP; job = schedule.claim(index)) {
                switch (job) {
                    case READ -> read();
                    case MERGE -> merge();
                    case ERRAND -> runErrand();
                    default -> {
                        worker.inspect(schedule.nextToInspect(index));
                        schedule.finishInspecting(index);
                    }
                }
            }
        } catch (RuntimeException | Error e) {
            failure = e;
            schedule.abandon();
        } finally {
            crew.turns().reach(index, Long.MAX_VALUE, 0);
        }
    }

    private void read() {
        Batch batch = schedule.blankBatch();
        intake.fill(batch, stopping || Thread.currentThread().isInterrupted());
        batch.setRuleset(ruleset);
        schedule.publish(batch, batch.isLast());
    }

    private boolean readIfFree() {
        boolean free = schedule.claimSpareRead();
        try {
            if (free) {
                read();
            }
        } catch (RuntimeException e) {
            // It must not be taken for a fault of the packet in hand.
            failure = e;
            schedule.abandon();
        }
        return free;
    }

    private void merge() {
        boolean flushIsDue = sourceMayBlock;
        for (Batch batch = schedule.nextToMerge(); batch != null; batch = schedule.nextToMerge()) {
            flushIsDue |= batch.isLast();
            merger.merge(batch);
            batch.setRuleset(null);
            schedule.recycle(batch);
        }
        if (flushIsDue) {
            merger.flush();
        } else {
            merger.flushNowAndThen();
        }
        schedule.finishMerging();
    }

    private void runErrand() {
        Runnable errand = schedule.nextErrand();
        if (errand != null) {
            errand.run();
        }
    }
}
