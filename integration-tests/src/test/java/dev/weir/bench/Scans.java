package dev.weir.bench;

import dev.weir.automata.dfa.Automaton;
import dev.weir.matcher.pararegex.Reducer;
import dev.weir.matcher.pararegex.UnitBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.IntConsumer;

/** Ways to run one automaton over one input. */
final class Scans {
    /** A digest of the accepting states and where they were reached, and the last state. */
    record Outcome(long digest, int state) {}

    private Scans() {}

    static Outcome sequential(Automaton automaton, byte[] data) {
        int firstAccepting = automaton.firstAccepting();
        int state = automaton.start();
        long digest = 0;
        for (int at = 0; at < data.length; at++) {
            state = automaton.step(state, data[at]);
            if (state >= firstAccepting) {
                digest = digest(digest, state, at + 1);
            }
        }
        return new Outcome(digest, state);
    }

    /** As the scanner does it: whichever thread is free maps the next block, and blocks are reduced in order. */
    static Outcome paraRegex(Automaton automaton, List<UnitBlock> blocks, byte[] data, Executor pool) {
        int count = Math.min(blocks.size(), data.length);
        CompletableFuture<Outcome> outcome = CompletableFuture.completedFuture(new Outcome(0, automaton.start()));
        for (int i = 0; i < count; i++) {
            UnitBlock block = blocks.get(i);
            int from = edge(data, i, count);
            int to = edge(data, i + 1, count);
            outcome = outcome.thenCombine(
                    CompletableFuture.runAsync(() -> block.map(data, from, to, automaton.start()), pool),
                    (before, mapped) -> reduce(new Reducer(block), before, to));
        }
        return outcome.join();
    }

    static Outcome reduce(Reducer reducer, Outcome before, int to) {
        long digest = before.digest();
        reducer.start(before.state());
        while (reducer.next(to)) {
            digest = digest(digest, reducer.state(), reducer.position());
        }
        return new Outcome(digest, reducer.state());
    }

    /** The baseline: every block is stepped from every state, with no merging. It yields only the last state. */
    static int enumeration(Automaton automaton, byte[] data, Executor pool, int threads) {
        int[] all = automaton.allStates();
        int[][] outcomes = new int[threads][];
        inParallel(pool, threads, block -> {
            int[] states = all.clone();
            for (int at = edge(data, block, threads); at < edge(data, block + 1, threads); at++) {
                for (int i = 0; i < states.length; i++) {
                    states[i] = automaton.step(states[i], data[at]);
                }
            }
            outcomes[block] = states;
        });
        int state = automaton.start();
        for (int[] outcome : outcomes) {
            state = outcome[Arrays.binarySearch(all, state)];
        }
        return state;
    }

    private static void inParallel(Executor pool, int threads, IntConsumer work) {
        List<CompletableFuture<?>> others = new ArrayList<>();
        for (int i = 1; i < threads; i++) {
            int block = i;
            others.add(CompletableFuture.runAsync(() -> work.accept(block), pool));
        }
        work.accept(0);
        others.forEach(CompletableFuture::join);
    }

    private static int edge(byte[] data, int block, int blocks) {
        return (int) ((long) data.length * block / blocks);
    }

    private static long digest(long before, int state, int end) {
        return (before * 31 + state) * 31 + end;
    }
}
