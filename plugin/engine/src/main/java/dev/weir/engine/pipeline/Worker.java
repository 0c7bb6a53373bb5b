package dev.weir.engine.pipeline;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Detector;
import dev.weir.engine.detect.Lookahead;
import dev.weir.engine.detect.RuleProfile;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.detect.rule.Observer;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowTable;
import dev.weir.engine.output.Logbook;
import dev.weir.engine.output.Output;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Sessions;
import dev.weir.engine.session.Turn;
import dev.weir.engine.stream.TcpTracker;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The owner of the flows that the {@link Roster} gives it. It inspects its share of each batch, on one thread at a time. */
final class Worker implements Turn, Lookahead {
    /** A flow's rank has room for the depth of its tunnel below the number of its first packet. */
    private static final int TUNNEL_DEPTH_BITS = 8;

    private static final int ITEMS_BETWEEN_REPORTS = 32;

    private final int index;
    private final Turns turns;
    private final Faults faults;
    private final List<Output> outputs;
    private final SpoolJournal journal = new SpoolJournal();
    private final Prefetcher prefetcher = new Prefetcher();
    private final FlowTable flows;
    private final Sessions sessions;
    private final Detector detector;
    private final Logbook logbook;
    private final PacketPath path;
    private final Shedder shedder;
    private Ruleset ruleset;
    private Batch.Share share = new Batch.Share();
    private int position;
    private long firstItem;
    private long nowMicros;
    private boolean sweeping;

    Worker(int index, Crew crew) {
        Pipeline.Setup setup = crew.setup();
        Settings settings = setup.settings();
        Counters counters = setup.counters();
        int workers = crew.roster().workers();
        this.index = index;
        turns = crew.turns();
        faults = crew.faults();
        outputs = setup.outputs();
        ruleset = crew.ruleset().get();
        flows = new FlowTable(settings, counters, workers, this::endFlow);
        sessions = new Sessions(setup.catalog().protocols(), settings, counters, crew.announcements(), this);
        detector = new Detector(ruleset, crew.shared(), this, settings, counters);
        detector.scanAhead(this, crew.schedule(), setup.threads() - 1);
        for (Output output : outputs) {
            if (output instanceof Observer observer) {
                detector.observe(observer);
            }
        }
        logbook = new Logbook(outputs, journal, crew.source().isLive() ? crew.source()::interfaceName : null);
        TcpTracker tracker = new TcpTracker(settings, counters, workers, sessions);
        path = new PacketPath(tracker, sessions, detector, logbook);
        shedder = new Shedder(flows, tracker, crew, crew.roster().kindOfWorker(index));
        tellParsersWhatIsWanted();
    }

    void inspect(Batch batch) {
        if (batch.ruleset() != ruleset) {
            ruleset = batch.ruleset();
            detector.setRuleset(ruleset);
            flows.forEach(Detector::releaseRules);
            tellParsersWhatIsWanted();
        }
        if (!batch.frames.file().isEmpty()) {
            logbook.setCaptureFile(batch.frames.file());
        }
        share = batch.shares[index];
        firstItem = batch.firstItem;
        journal.spool = share.spool;
        int sweep = 0;
        for (position = 0; position < share.count; position++) {
            journal.item = share.items[position];
            journal.rank = 0;
            if (position % ITEMS_BETWEEN_REPORTS == 0) {
                // A report makes the core finish its pending writes; a late one only keeps a waiting worker longer.
                reportProgress();
            }
            if (position % Prefetcher.RUN == 0) {
                prefetcher.forReading(share.packets, position, share.count);
            }
            Packet packet = share.packets[position];
            if (packet != null) {
                process(packet);
            } else {
                sweep(batch, sweep++);
            }
        }
        reach(batch.items(), 0);
    }

    @Nullable
    RuleProfile profile() {
        return detector.profile();
    }

    @Override
    public void awaitTurn() {
        reportProgress();
        turns.await(index);
    }

    @Override
    public void awaitItem(long earlier, long workers) {
        reportProgress();
        turns.awaitItem(index, earlier, workers);
    }

    @Override
    public long item() {
        return firstItem + journal.item;
    }

    @Override
    public long rank() {
        return journal.rank;
    }

    @Override
    public @Nullable Packet peek(int ahead) {
        int at = position + 1 + ahead;
        return at < share.count ? share.packets[at] : null;
    }

    @Override
    public @Nullable Flow flowOf(Packet packet) {
        return flows.peek(packet);
    }

    private void process(Packet packet) {
        nowMicros = packet.micros;
        shedder.beforePacket();
        try {
            path.process(packet, flows.lookUp(packet));
        } catch (RuntimeException fault) {
            faults.note(packet.number, fault);
        }
    }

    private void sweep(Batch batch, int sweep) {
        nowMicros = batch.sweepMicros(sweep);
        // No two workers may wait for their turn at the same place, and this rank comes before every flow's.
        journal.rank = index;
        shedder.yieldToOthers();
        sweeping = true;
        if (batch.isFinalSweep(sweep)) {
            flows.drain();
        } else {
            flows.expire(nowMicros);
        }
        sweeping = false;
    }

    private void endFlow(Flow flow) {
        if (sweeping) {
            reach(journal.item, flow.firstPacketNumber() << TUNNEL_DEPTH_BITS | flow.tunnelDepth());
        }
        try {
            path.end(flow, nowMicros);
        } catch (RuntimeException fault) {
            faults.note(flow.firstPacketNumber(), fault);
        }
    }

    private void reach(int item, long rank) {
        journal.item = item;
        journal.rank = rank;
        reportProgress();
    }

    private void reportProgress() {
        turns.reach(index, item(), rank());
    }

    private void tellParsersWhatIsWanted() {
        Set<String> wanted = new HashSet<>(ruleset.wanted());
        for (Output output : outputs) {
            wanted.addAll(output.wantedRows());
        }
        sessions.setWanted(wanted);
    }
}
