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
    private final Seats seats;

    /** Each is made by the first thread that runs it. */
    private final @Nullable Worker[] workers;

    private final List<RuleProfile> profiles = Collections.synchronizedList(new ArrayList<>());
    private volatile Ruleset ruleset;
    private volatile boolean stopping;
    private volatile @Nullable Throwable failure;

    /**
     * What a run is made of, besides its rules and its source.
     *
     * @param threads how many threads work at once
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
        sourceMayBlock = Roster.mayBlock(source);
        Roster roster = Roster.of(setup.threads(), source, ruleset.backend());
        schedule = new Schedule(roster);
        seats = new Seats(setup.threads());
        crew = new Crew(
                setup,
                source,
                () -> this.ruleset,
                shared,
                new Announcements(setup.catalog().protocols(), setup.counters()),
                roster,
                schedule,
                new Turns(roster.workers(), seats),
                new Holdings(),
                faults);
        intake = new Intake(
                source,
                new Decoder(setup.settings(), setup.counters()),
                roster,
                crew.announcements().announcers(),
                faults);
        merger = new Merger(setup.outputs(), shared, setup.counters());
        workers = new Worker[roster.workers()];
        worker(0);
    }

    /**
     * Works until the source ends or {@link #stop} is called, then ends every flow. With one thread, it starts none.
     *
     * @throws IOException if the source failed; all that it gave before has been inspected and logged
     */
    public void run() throws IOException {
        if (workers.length == 1) {
            work(0);
        } else {
            workOnThreads();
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
        worker(0).inspect(batch);
        boolean flushIsDue = batch.shares[0].spool.hasNext() || batch.items() > batch.frames.count();
        merger.merge(batch);
        if (flushIsDue) {
            merger.flush();
        }
    }

    private void workOnThreads() {
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < workers.length; i++) {
            int index = i;
            Thread thread = new Thread(() -> work(index), "weir-worker-" + index);
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
        try {
            threads.get(0).join();
        } catch (InterruptedException e) {
            stop();
            Thread.currentThread().interrupt();
        }
        threads.forEach(Uninterruptibles::joinUninterruptibly);
    }

    private void work(int firstWorker) {
        Schedule.Desk desk = new Schedule.Desk(firstWorker);
        seats.take();
        try {
            while (doNextJob(desk)) {
                if (seats.leaveIfCrowded()) {
                    schedule.wakeSleepers();
                    seats.take();
                }
            }
        } catch (RuntimeException | Error e) {
            failure = e;
            schedule.abandon();
            crew.turns().abandon();
        } finally {
            seats.leave();
        }
    }

    private boolean doNextJob(Schedule.Desk desk) {
        Schedule.Job job = schedule.claim(desk);
        switch (job) {
            case READ -> read();
            case INSPECT -> inspect(desk.worker);
            case MERGE -> merge();
            case ERRAND -> runErrand();
            case STOP -> {}
        }
        return job != Schedule.Job.STOP;
    }

    private Worker worker(int index) {
        Worker worker = workers[index];
        if (worker == null) {
            worker = new Worker(index, crew);
            workers[index] = worker;
            RuleProfile profile = worker.profile();
            if (profile != null) {
                profiles.add(profile);
            }
        }
        return worker;
    }

    private void inspect(int index) {
        Worker worker = worker(index);
        for (Batch batch = schedule.nextToInspect(index); batch != null; batch = schedule.finishInspecting(index)) {
            worker.inspect(batch);
        }
    }

    private void read() {
        Batch batch = schedule.blankBatch();
        intake.fill(batch, stopping || Thread.currentThread().isInterrupted());
        batch.setRuleset(ruleset);
        schedule.publish(batch, batch.isLast());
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
