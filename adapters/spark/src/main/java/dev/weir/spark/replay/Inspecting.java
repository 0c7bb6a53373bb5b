package dev.weir.spark.replay;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.pipeline.Feed;
import dev.weir.ids.rule.InputException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The second stage: merges one partition's blocks, which come in the order of their first frames, and runs the rules. */
final class Inspecting extends AbstractIterator<Tuple2<ShuffleKey, Match>> {
    private final PeekingIterator<Tuple2<ShuffleKey, byte[]>> waiting;

    /** At most one block of each file. */
    private final Queue<FrameBlock> begun = new PriorityQueue<>(Comparator.comparing(FrameBlock::place));

    private final Counters counters = new Counters();
    private final MatchQueue found;
    private final Feed feed;
    private final Consumer<Counters.Loss> losses;
    private boolean ended;

    Inspecting(
            Job job,
            int partition,
            Iterator<Tuple2<ShuffleKey, byte[]>> blocks,
            Consumer<String> warnings,
            Consumer<Counters.Loss> losses)
            throws InputException {
        this.losses = losses;
        waiting = Iterators.peekingIterator(blocks);
        found = new MatchQueue(job, partition);
        Settings settings = job.settings();
        Ruleset ruleset = job.rules().restore(settings).ruleset();
        ruleset.withoutData().forEach(rule -> warnings.accept("a rule is off on an executor: " + rule.cause()));
        feed = new Feed(settings, Catalog.standard(), counters, List.of(found), warnings, ruleset);
    }

    @Override
    protected @Nullable Tuple2<ShuffleKey, Match> computeNext() {
        while (found.matches.isEmpty() && !ended) {
            FrameBlock block = earliest();
            if (block == null) {
                found.place = Place.END;
                feed.finish();
                counters.losses().forEach(losses);
                ended = true;
            } else {
                found.place = block.place();
                if (block.feedNext(feed)) {
                    begun.add(block);
                }
            }
        }
        return found.matches.isEmpty() ? endOfData() : found.matches.remove();
    }

    private @Nullable FrameBlock earliest() {
        FrameBlock head = begun.peek();
        if (waiting.hasNext()) {
            Tuple2<ShuffleKey, byte[]> next = Objects.requireNonNull(waiting.peek());
            if (head == null || next._1().place().compareTo(head.place()) < 0) {
                waiting.next();
                return new FrameBlock(next._1().place().file(), next._2());
            }
        }
        return begun.poll();
    }
}
