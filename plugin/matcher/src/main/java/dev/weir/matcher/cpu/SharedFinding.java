package dev.weir.matcher.cpu;

import dev.weir.matcher.ScanBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Shares the first stage of a batch between the scanner's thread and its helpers. Blocks are grouped into tasks, and
 * whoever is free claims the next one, so the scanner waits only for a task that another thread is running.
 */
final class SharedFinding {
    /** A task takes about ten microseconds, which is worth a claim. */
    private static final int TASK_BYTES = 32 * 1_024;

    private static final int SPINS_BEFORE_SLEEP = 256;

    private static final class Task {
        private int firstBlock;
        private int endBlock;
        private volatile boolean done;
    }

    /** A helper that starts late joins in whatever batch is then under way, or finds nothing to claim. */
    private final class Helper implements Runnable {
        private final BlockFinder finder = new BlockFinder();
        private final AtomicBoolean engaged = new AtomicBoolean();

        @Override
        public void run() {
            try {
                boolean claimed = true;
                while (claimed) {
                    claimed = runOneTask(finder);
                }
            } finally {
                engaged.set(false);
            }
        }
    }

    private final Executor executor;
    private final Helper[] helpers;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Task> tasks = new ArrayList<>();
    /** The number of tasks in the high half, and the next to claim in the low. Writing it publishes the lists. */
    private final AtomicLong claims = new AtomicLong();

    private int nextTask;
    private int nextBlock;
    private int readyBlocks;

    SharedFinding(Executor executor, int helperCount) {
        this.executor = executor;
        helpers = new Helper[helperCount];
        Arrays.setAll(helpers, unused -> new Helper());
    }

    /** Sets helpers to work on a batch, or returns false if it is too small to share. */
    boolean start(ScanBatch batch) {
        if (batch.bytes() < 2 * TASK_BYTES) {
            return false;
        }
        int taskCount = groupIntoTasks(cutIntoBlocks(batch));
        nextTask = 0;
        nextBlock = 0;
        readyBlocks = 0;
        claims.set((long) taskCount << Integer.SIZE);
        for (int i = 0; i < Math.min(helpers.length, taskCount); i++) {
            engage(helpers[i]);
        }
        return true;
    }

    /** Returns the batch's next block, and works on unclaimed tasks while it is not ready. */
    Block next(BlockFinder finder) {
        if (nextBlock == readyBlocks) {
            Task task = tasks.get(nextTask++);
            int spins = 0;
            while (!task.done) {
                if (runOneTask(finder)) {
                    spins = 0;
                } else if (++spins < SPINS_BEFORE_SLEEP) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(1);
                }
            }
            readyBlocks = task.endBlock;
        }
        return blocks.get(nextBlock++);
    }

    private void engage(Helper helper) {
        if (helper.engaged.compareAndSet(false, true)) {
            try {
                executor.execute(helper);
            } catch (RejectedExecutionException e) {
                // The scanner's own thread claims whatever no helper does.
                helper.engaged.set(false);
            }
        }
    }

    private boolean runOneTask(BlockFinder finder) {
        long claim;
        do {
            claim = claims.get();
            if ((int) claim == (int) (claim >>> Integer.SIZE)) {
                return false;
            }
        } while (!claims.compareAndSet(claim, claim + 1));
        Task task = tasks.get((int) claim);
        try {
            for (int i = task.firstBlock; i < task.endBlock; i++) {
                finder.find(blocks.get(i));
            }
        } finally {
            // After a failure the blocks are still marked as not found, and the scanner's thread does them again.
            task.done = true;
        }
        return true;
    }

    @SuppressWarnings("ReferenceEquality")
    private int cutIntoBlocks(ScanBatch batch) {
        int count = 0;
        Block previous = null;
        for (int job = 0; job < batch.size(); job++) {
            if (job > 0 && (batch.unit(job) == null || batch.unit(job) != batch.unit(job - 1))) {
                previous = null;
            }
            CpuMatcher matcher = (CpuMatcher) batch.matcher(job);
            for (int at = batch.from(job); at < batch.to(job); ) {
                if (count == blocks.size()) {
                    blocks.add(new Block(matcher));
                }
                int end = at + Math.min(TASK_BYTES, batch.to(job) - at);
                Block block = blocks.get(count++);
                block.cover(matcher, batch.data(job), at, end);
                if (previous != null && previous.to - previous.from >= matcher.historyLength) {
                    block.previous = previous;
                }
                previous = block;
                at = end;
            }
        }
        return count;
    }

    private int groupIntoTasks(int blockCount) {
        int count = 0;
        for (int block = 0; block < blockCount; ) {
            if (count == tasks.size()) {
                tasks.add(new Task());
            }
            Task task = tasks.get(count++);
            task.firstBlock = block;
            for (int bytes = 0; block < blockCount && bytes < TASK_BYTES; block++) {
                bytes += blocks.get(block).to - blocks.get(block).from;
            }
            task.endBlock = block;
            task.done = false;
        }
        return count;
    }
}
