package dev.weir.engine.detect;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.index.Candidates;
import dev.weir.engine.detect.index.Lane;
import dev.weir.engine.detect.index.TriggerSet;
import dev.weir.engine.detect.rule.BufferPart;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.detect.state.TransactionMemory;
import dev.weir.engine.session.Frame;
import dev.weir.engine.session.Session;
import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import java.util.IdentityHashMap;
import java.util.List;

/** Finds and confirms the rules that inspect a flow's transactions and frames. */
final class TransactionDetection {
    private final Ruleset rules;
    private final Scene scene;
    private final Confirmation confirmation;
    private final Scanner scanner;
    private final Candidates candidates;
    private final Matches matches = new Matches();
    private final ByteView fresh = new ByteView();
    private final IdentityHashMap<Protocol, TransactionLane[]> lanes = new IdentityHashMap<>();

    TransactionDetection(Ruleset rules, Scene scene, Confirmation confirmation, Scanner scanner) {
        this.rules = rules;
        this.scene = scene;
        this.confirmation = confirmation;
        this.scanner = scanner;
        this.candidates = new Candidates(rules.size());
    }

    void inspectFrames(Session session) {
        List<Frame> frames = session.frames(scene.direction);
        for (int i = 0; i < frames.size(); i++) {
            Frame frame = frames.get(i);
            for (int rule : rules.index().lane(Lane.ofFrame(frame.name())).untriggered()) {
                confirmation.ofFrame(rule, frame);
            }
        }
    }

    /** Runs the rules on each transaction that has changed; with {@code passed}, only moves the transactions on. */
    void inspect(Session session, Protocol protocol, boolean passed) {
        Direction direction = scene.direction;
        TransactionLane lane = lane(protocol, direction);
        boolean ended = session.hasEnded(direction);
        for (int i = 0; i < session.transactionCount(); i++) {
            Transaction transaction = session.transaction(i);
            if (transaction.isInspectionOver(direction)) {
                continue;
            }
            boolean complete = ended || transaction.isComplete(direction);
            if (!transaction.takeChange(direction) && !complete) {
                continue;
            }
            scene.transaction = transaction;
            scene.progress = complete ? Integer.MAX_VALUE : transaction.progress(direction);
            if (!passed && !lane.isEmpty()) {
                inspect(transaction, protocol, lane);
            }
            if (scene.observer != null) {
                scene.observer.transactionInspected(scene);
            }
            if (transaction.keepsFiles(direction) || (scene.memory != null && scene.memory.keepsFiles(direction))) {
                transaction.keepFiles(direction);
            }
            transaction.inspected(direction);
            if (complete) {
                transaction.endInspection(direction);
            }
        }
        scene.transaction = null;
    }

    private TransactionLane lane(Protocol protocol, Direction direction) {
        TransactionLane[] both = lanes.get(protocol);
        if (both == null) {
            both = new TransactionLane[] {
                rules.transactionLane(protocol, Direction.TO_SERVER),
                rules.transactionLane(protocol, Direction.TO_CLIENT)
            };
            lanes.put(protocol, both);
        }
        return both[direction.ordinal()];
    }

    private void inspect(Transaction transaction, Protocol protocol, TransactionLane lane) {
        TransactionMemory memory = TransactionMemory.of(transaction, scene.direction, rules.identity());
        boolean sameStage = memory.scannedStage == scene.progress;
        if (transaction.takeRevision(scene.direction)) {
            sameStage = false;
            memory.reopen();
        }
        scene.buffers.forget();
        candidates.clear();
        for (int rule : lane.untriggered) {
            candidates.add(rule);
        }
        for (int i = 0; i < lane.buffers.length; i++) {
            int stage = lane.buffers[i].stage();
            if (stage >= memory.scannedStage && stage <= scene.progress) {
                scan(transaction, lane.buffers[i], lane.triggers[i], memory);
            }
        }
        memory.scannedStage = scene.progress;
        for (int entry = 0; entry < memory.size(); entry++) {
            candidates.add(memory.rule(entry));
        }
        candidates.sort();
        for (int i = 0; i < candidates.size(); i++) {
            int rule = candidates.get(i);
            int awaited = memory.awaited(rule);
            if (awaited != TransactionMemory.SETTLED && !(sameStage && sleeps(awaited, transaction))) {
                confirmation.ofTransaction(rule, protocol, transaction, memory);
            }
        }
    }

    private boolean sleeps(int awaited, Transaction transaction) {
        return awaited == TransactionMemory.NEXT_STAGE
                || (awaited >= 0 && !scene.buffers.isShowing(awaited, scene, transaction));
    }

    private void scan(Transaction transaction, BufferPart buffer, Triggers triggers, TransactionMemory memory) {
        int known = candidates.size();
        int count = buffer.count(scene, transaction);
        for (int index = 0; index < count; index++) {
            BufferView view = buffer.read(scene, transaction, index);
            if (view != null && view.bytes().length() > 0) {
                ByteView bytes = view.bytes();
                int skipped = buffer.isBulk() ? Math.max(0, view.seenBefore() - TriggerSet.REACH_IN_BODIES) : 0;
                fresh.set(bytes.data(), bytes.from() + skipped, bytes.to());
                triggers.collect(scanner, fresh, matches, candidates);
            }
        }
        for (int i = known; buffer.isBulk() && i < candidates.size(); i++) {
            memory.keepCandidate(candidates.get(i));
        }
    }
}
