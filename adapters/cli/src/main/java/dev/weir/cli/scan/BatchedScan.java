package dev.weir.cli.scan;

import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.Matches;
import dev.weir.matcher.ScanBatch;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Scans inputs for a backend that wants batches: one is read while the other is on the device. */
final class BatchedScan implements InputScan {
    private static final int PIECES_PER_BATCH = 64;

    private final Scanner scanner;
    private final StateUnit unit;
    private final Matches matches;
    private final List<Load> loads = List.of(new Load(), new Load());
    private boolean submitted;

    BatchedScan(MatcherBackend backend, Matcher matcher, Consumer<Matches> sink) {
        scanner = backend.newScanner();
        unit = matcher.newUnit();
        matches = new Matches(sink);
    }

    @Override
    public void scan(Input input) throws IOException {
        unit.reset();
        try {
            for (int turn = 0; loads.get(turn).fill(input); turn = 1 - turn) {
                collect();
                scanner.submit(loads.get(turn).batch);
                submitted = true;
            }
        } finally {
            collect();
        }
        scanner.finish(unit, matches);
        matches.flush();
    }

    private void collect() {
        if (submitted) {
            submitted = false;
            Matches found = scanner.collect().matches();
            matches.addAll(found, 0, found.size());
            matches.flush();
        }
    }

    /** A batch, and the buffers that its jobs lie in. */
    private final class Load {
        private final ScanBatch batch = new ScanBatch();
        private final List<Input.Piece> pieces = new ArrayList<>();

        /** Reads until the batch is full or the input pauses, and returns false if there was nothing more. */
        boolean fill(Input input) throws IOException {
            batch.clear();
            do {
                if (pieces.size() == batch.size()) {
                    pieces.add(new Input.Piece());
                }
                Input.Piece piece = pieces.get(batch.size());
                if (!input.isReady()) {
                    // The read may block, and matches must not wait for it.
                    collect();
                }
                if (!input.read(piece)) {
                    break;
                }
                batch.add(unit, piece.data, 0, piece.length);
            } while (batch.size() < PIECES_PER_BATCH && input.isReady());
            return batch.size() > 0;
        }
    }
}
