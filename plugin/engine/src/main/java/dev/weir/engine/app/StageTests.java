package dev.weir.engine.app;

import dev.weir.engine.base.Direction;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads tests of how far a transaction has come, such as {@code client_hello_done} or {@code >request_headers}. */
record StageTests(Protocol protocol) implements Row.TestParser {
    static final String KEYWORD = "app-layer-state";

    private static final int COMPLETE = Integer.MAX_VALUE;

    /** The order is {@code <} for before the stage, {@code >} for past it, and {@code =} for at or past it. */
    private record StageTest(Direction way, char order, int stage) implements Row.TransactionTest {
        @Override
        public boolean holds(Transaction transaction, Direction direction) {
            int progress = transaction.isComplete(direction) ? COMPLETE : transaction.progress(direction);
            return direction == way
                    && (order == '<' ? progress < stage : order == '>' ? progress > stage : progress >= stage);
        }

        @Override
        public int lastStage() {
            return Math.min(stage, COMPLETE - 1);
        }

        @Override
        public boolean repeats() {
            return order == '=';
        }
    }

    @Override
    public Row.TransactionTest parse(String argument) {
        String text = argument.strip();
        char order = text.startsWith("<") || text.startsWith(">") ? text.charAt(0) : '=';
        String name = text.substring(order == '=' ? 0 : 1).strip();
        Set<String> known = new LinkedHashSet<>();
        for (Direction direction : Direction.values()) {
            Map<String, Integer> stages = stages(direction);
            if (stages.containsKey(name)) {
                return new StageTest(direction, order, stages.get(name));
            }
            known.addAll(stages.keySet());
        }
        throw new IllegalArgumentException("the stages of " + protocol.name() + " are " + String.join(", ", known));
    }

    private Map<String, Integer> stages(Direction direction) {
        String side = direction == Direction.TO_SERVER ? "request_" : "response_";
        Map<String, Integer> stages = new LinkedHashMap<>(Map.of(side + "started", 0));
        List<String> names = protocol.stageNames(direction);
        for (int stage = 0; stage < names.size(); stage++) {
            stages.put(names.get(stage), stage);
        }
        stages.put(side + "complete", COMPLETE);
        return stages;
    }
}
