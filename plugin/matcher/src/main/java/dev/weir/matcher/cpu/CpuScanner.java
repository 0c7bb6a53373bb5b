package dev.weir.matcher.cpu;

import dev.weir.matcher.Matcher;
import dev.weir.matcher.Matches;
import dev.weir.matcher.ScanBatch;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Cuts input into blocks and takes each through the two stages. */
final class CpuScanner implements Scanner {
    /** A block of this length stays in the second-level cache from one pass to the next. */
    static final int BLOCK = 64 * 1_024;

    private final BlockFinder finder = new BlockFinder();
    private final BlockJoiner joiner = new BlockJoiner();
    private final @Nullable SharedFinding sharing;
    private @Nullable Block scratch;
    private @Nullable Block prepared;
    private @Nullable CpuUnit wholeUnit;
    private @Nullable ScanBatch submitted;
    private boolean submittedIsShared;
    private int completed;

    CpuScanner(@Nullable Executor helpers, int helperCount) {
        sharing = helpers == null || helperCount <= 0 ? null : new SharedFinding(helpers, helperCount);
    }

    @Override
    public void scan(StateUnit unit, byte[] data, int from, int to, Matches matches) {
        Objects.checkFromToIndex(from, to, data.length);
        CpuUnit own = (CpuUnit) unit;
        Block ready = prepared;
        if (ready != null && ready.found && ready.data == data && ready.from == from && ready.to == to) {
            ready.found = ready.matcher == own.matcher;
            join(own, ready, true, matches);
            ready.found = false;
        } else {
            scanBlocks(own, data, from, to, BLOCK, true, matches);
        }
    }

    @Override
    public void finish(StateUnit unit, Matches matches) {
        CpuUnit own = (CpuUnit) unit;
        if (own.matcher.hasLatePatterns && own.offset > 0) {
            joiner.finish(own, scratchFor(own.matcher), matches);
        }
    }

    @Override
    public void scanWhole(Matcher matcher, byte[] data, int from, int to, Matches matches) {
        Objects.checkFromToIndex(from, to, data.length);
        CpuMatcher own = (CpuMatcher) matcher;
        Block block = scratchFor(own);
        int end = from + Math.min(BLOCK, to - from);
        block.cover(own, data, from, end);
        finder.find(block);
        if (end == to && own.needsFloatingWord && block.hits.size() == 0) {
            return;
        }
        CpuUnit unit = startWhole(own);
        if (from < end) {
            join(unit, block, end < to, matches);
        }
        scanBlocks(unit, data, end, to, BLOCK, false, matches);
        finish(unit, matches);
    }

    @Override
    public void prepare(Matcher matcher, byte[] data, int from, int to) {
        Objects.checkFromToIndex(from, to, data.length);
        if (prepared == null) {
            prepared = new Block((CpuMatcher) matcher);
        }
        prepared.cover((CpuMatcher) matcher, data, from, to);
        finder.find(prepared);
    }

    @Override
    public void submit(ScanBatch batch) {
        if (submitted != null) {
            throw new IllegalStateException("collect the last batch first");
        }
        submitted = batch;
        completed = 0;
        batch.matches().clear();
        submittedIsShared = sharing != null && sharing.start(batch);
    }

    @Override
    public ScanBatch collect() {
        ScanBatch batch = requireSubmitted();
        collectThrough(batch.size() - 1);
        return batch;
    }

    private ScanBatch requireSubmitted() {
        if (submitted == null) {
            throw new IllegalStateException("no batch was submitted");
        }
        return submitted;
    }

    @Override
    public int collectThrough(int lastJob) {
        ScanBatch batch = requireSubmitted();
        if (lastJob >= batch.size() - 1) {
            submitted = null;
        }
        while (completed <= lastJob) {
            int job = completed++;
            StateUnit unit = batch.unit(job);
            if (sharing != null && submittedIsShared) {
                joinShared(sharing, batch, job);
            } else if (unit == null) {
                scanWhole(batch.matcher(job), batch.data(job), batch.from(job), batch.to(job), batch.matches());
            } else {
                scan(unit, batch.data(job), batch.from(job), batch.to(job), batch.matches());
            }
            batch.completeJob(job);
        }
        return completed;
    }

    private void joinShared(SharedFinding blocks, ScanBatch batch, int job) {
        StateUnit given = batch.unit(job);
        CpuUnit unit = given == null ? startWhole(batch.matcher(job)) : (CpuUnit) given;
        for (int at = batch.from(job); at < batch.to(job); ) {
            Block block = blocks.next(finder);
            at = block.to;
            join(unit, block, given != null || at < batch.to(job), batch.matches());
        }
        if (given == null) {
            finish(unit, batch.matches());
        }
    }

    private void scanBlocks(CpuUnit unit, byte[] data, int from, int to, int size, boolean more, Matches matches) {
        Block block = scratchFor(unit.matcher);
        for (int at = from; at < to; ) {
            int end = at + Math.min(size, to - at);
            block.cover(unit.matcher, data, at, end);
            finder.find(block);
            join(unit, block, more || end < to, matches);
            at = end;
        }
    }

    /** Joins a block; {@code more} says that the stream may go on after it. */
    private void join(CpuUnit unit, Block block, boolean more, Matches matches) {
        if (!block.found) {
            scanBlocks(unit, block.data, block.from, block.to, BlockFinder.SHORT_BLOCK, more, matches);
            return;
        }
        joiner.join(unit, block, matches);
        if (more) {
            unit.remember(block.data, block.from, block.to);
        }
    }

    private Block scratchFor(CpuMatcher matcher) {
        if (scratch == null) {
            scratch = new Block(matcher);
        }
        return scratch;
    }

    private CpuUnit startWhole(Matcher matcher) {
        if (wholeUnit == null) {
            wholeUnit = new CpuUnit((CpuMatcher) matcher);
        }
        wholeUnit.restart((CpuMatcher) matcher);
        return wholeUnit;
    }
}
