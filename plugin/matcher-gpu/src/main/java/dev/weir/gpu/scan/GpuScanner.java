package dev.weir.gpu.scan;

import dev.weir.matcher.Matcher;
import dev.weir.matcher.Matches;
import dev.weir.matcher.ScanBatch;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the device every batch, and any single piece that is worth a launch. The CPU takes the rest at once. */
final class GpuScanner implements Scanner {
    private final DeviceSession session;
    private final Scanner cpu;
    private final BatchRunner runner;
    private final List<Piece> pieces = new ArrayList<>();
    private final ScanBatch single = new ScanBatch();
    private @Nullable ScanBatch submitted;

    GpuScanner(DeviceSession session) {
        this.session = session;
        cpu = session.cpu.newScanner();
        runner = new BatchRunner(session, cpu);
    }

    @Override
    public void scan(StateUnit unit, byte[] data, int from, int to, Matches matches) {
        if (staysOnCpu(to - from)) {
            cpu.scan(((GpuUnit) unit).moveToCpu(), data, from, to, matches);
        } else {
            single.clear();
            single.add(unit, data, from, to);
            runSingle(matches);
        }
    }

    @Override
    public void finish(StateUnit unit, Matches matches) {
        GpuUnit own = (GpuUnit) unit;
        if (own.matcher.hasLatePatterns) {
            cpu.finish(own.moveToCpu(), matches);
        }
    }

    @Override
    public void scanWhole(Matcher matcher, byte[] data, int from, int to, Matches matches) {
        if (staysOnCpu(to - from)) {
            cpu.scanWhole(((GpuMatcher) matcher).onCpu, data, from, to, matches);
        } else {
            single.clear();
            single.addWhole(matcher, data, from, to);
            runSingle(matches);
        }
    }

    @Override
    public void submit(ScanBatch batch) {
        if (submitted != null) {
            throw new IllegalStateException("collect the last batch first");
        }
        submitted = batch;
        pieces.clear();
        for (int job = 0; job < batch.size(); job++) {
            StateUnit given = batch.unit(job);
            GpuUnit unit = (GpuUnit) (given == null ? batch.matcher(job).newUnit() : given);
            for (int at = batch.from(job); at < batch.to(job); ) {
                int end = at + Math.min(session.limits.launchBytes(), batch.to(job) - at);
                pieces.add(new Piece(job, unit, batch.data(job), at, end));
                at = end;
            }
        }
        runner.begin(pieces);
    }

    @Override
    public ScanBatch collect() {
        ScanBatch batch = submitted;
        if (batch == null) {
            throw new IllegalStateException("no batch was submitted");
        }
        submitted = null;
        runner.complete();
        batch.matches().clear();
        int next = 0;
        for (int job = 0; job < batch.size(); job++) {
            for (; next < pieces.size() && pieces.get(next).job == job; next++) {
                Piece piece = pieces.get(next);
                batch.matches().addAll(runner.found, piece.firstMatch, piece.endMatch);
                if (batch.unit(job) == null && piece.to == batch.to(job)) {
                    finish(piece.unit, batch.matches());
                }
            }
            batch.completeJob(job);
        }
        pieces.clear();
        return batch;
    }

    private boolean staysOnCpu(int length) {
        boolean stays = length < session.limits.leastDirectBytes() || submitted != null;
        if (stays) {
            session.tally.add(Tally.Count.CPU_SHORT, length);
        }
        return stays;
    }

    private void runSingle(Matches into) {
        submit(single);
        into.addAll(collect().matches(), 0, single.endMatch(0));
    }
}
