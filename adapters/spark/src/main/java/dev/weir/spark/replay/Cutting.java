package dev.weir.spark.replay;

import com.google.common.collect.AbstractIterator;
import dev.weir.engine.base.Texts;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The first stage: cuts one capture into blocks of frames, each for one partition. Damage ends only this file. */
final class Cutting extends AbstractIterator<Tuple2<ShuffleKey, byte[]>> {
    private static final int LARGEST_BLOCK_BYTES = 256 << 10;
    private static final int MOST_UNFINISHED_BYTES = 64 << 20;

    private final Job job;
    private final int file;
    private final Consumer<String> warnings;
    private final OuterPacket outer;
    private final int blockBytes;
    private final FrameBatch batch = new FrameBatch();
    private final FrameBlock.@Nullable Writer[] unfinished;
    private final Queue<Tuple2<ShuffleKey, byte[]>> finished = new ArrayDeque<>();
    private @Nullable PacketSource source;
    private boolean more = true;
    private long time;
    private long number;

    Cutting(Job job, int file, Consumer<String> warnings) {
        this.job = job;
        this.file = file;
        this.warnings = warnings;
        outer = new OuterPacket(job.settings());
        blockBytes = Math.min(LARGEST_BLOCK_BYTES, MOST_UNFINISHED_BYTES / job.partitions());
        unfinished = new FrameBlock.Writer[job.partitions()];
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close());
    }

    @Override
    protected @Nullable Tuple2<ShuffleKey, byte[]> computeNext() {
        while (finished.isEmpty() && more) {
            read();
            for (int frame = 0; frame < batch.count(); frame++) {
                route(frame);
            }
            for (int partition = 0; !more && partition < unfinished.length; partition++) {
                finish(partition);
            }
        }
        return finished.isEmpty() ? endOfData() : finished.remove();
    }

    private void read() {
        batch.clear();
        try {
            if (source == null) {
                source = job.archive().open(file, warnings);
            }
            more = source.fill(batch);
        } catch (IOException e) {
            warnings.accept(Texts.cause(e) + "; skipped");
            more = false;
        }
    }

    private void route(int frame) {
        number++;
        time = job.byTime() ? Math.max(time, batch.micros(frame)) : 0;
        int partition = Math.floorMod(OuterPacket.hashOfHosts(outer.decode(batch, frame)), unfinished.length);
        FrameBlock.Writer block = unfinished[partition];
        if (block == null) {
            block = new FrameBlock.Writer(new Place(time, file, number));
            unfinished[partition] = block;
        }
        block.add(time, number, batch, frame);
        if (block.bytes.length() >= blockBytes) {
            finish(partition);
        }
    }

    private void finish(int partition) {
        FrameBlock.Writer block = unfinished[partition];
        if (block != null) {
            byte[] packed = Arrays.copyOf(block.bytes.data(), block.bytes.length());
            finished.add(new Tuple2<>(new ShuffleKey(partition, block.first, 0), packed));
            unfinished[partition] = null;
        }
    }

    private void close() {
        try {
            if (source != null) {
                source.close();
            }
        } catch (IOException e) {
            warnings.accept(job.archive().files().get(file) + ": " + Texts.cause(e));
        }
    }
}
