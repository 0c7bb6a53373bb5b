package dev.weir.engine.detect.rule;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.state.TransactionMemory;
import dev.weir.model.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How one rule inspects the transactions of one protocol in one direction: its parts, earliest stage first. */
public final class Plan {
    /** Parts are remembered as bits of an int, whose sign is taken. */
    private static final int REMEMBERED_PARTS = Integer.SIZE - 1;

    private final Protocol protocol;
    private final Direction direction;
    private final Part[] parts;

    /** Tests of a file's name, size and the like, which must all hold for one file. */
    private final Part[] fileParts;

    /** Tests of a file's content, each alone in its array: each may hold in another file or another window. */
    private final Part[][] contentParts;

    private final Map<Integer, BufferPart> byInspection;
    private final boolean remembersParts;

    /** See {@link Row.TransactionTest#lastStage}. */
    private final int lastTry;

    private final boolean repeats;

    /** Parts that pass numbers to one another all run each time, in the order written. */
    Plan(RowBinder owner, List<Part> all, Map<Integer, BufferPart> byInspection, boolean sharesVariables) {
        this.protocol = owner.protocol();
        this.direction = owner.direction();
        this.byInspection = byInspection;
        this.remembersParts = !sharesVariables && all.size() <= REMEMBERED_PARTS;
        List<Part> whole = new ArrayList<>();
        List<Part> ofFile = new ArrayList<>();
        List<Part[]> ofContent = new ArrayList<>();
        for (Part part : all) {
            if (part.perFile && !sharesVariables && part instanceof BufferPart buffer && buffer.isBulk()) {
                ofContent.add(new Part[] {part});
                continue;
            }
            List<Part> list = part.perFile ? ofFile : whole;
            int at = list.size();
            while (!sharesVariables && at > 0 && list.get(at - 1).stage > part.stage) {
                at--;
            }
            list.add(at, part);
        }
        parts = whole.toArray(new Part[0]);
        fileParts = ofFile.toArray(new Part[0]);
        contentParts = ofContent.toArray(new Part[0][]);
        lastTry = lastTry(all);
        repeats = all.size() == 1
                && all.get(0).ownTest != null
                && all.get(0).ownTest.repeats();
    }

    private static int lastTry(List<Part> all) {
        int last = 0;
        for (Part part : all) {
            last = Math.max(last, part.ownTest == null ? Integer.MAX_VALUE : part.ownTest.lastStage());
        }
        return last;
    }

    /** Whether a rule's choice of side includes a direction. */
    public static boolean allows(Side side, Direction direction) {
        return side == Side.EITHER || (side == Side.TO_SERVER) == (direction == Direction.TO_SERVER);
    }

    public Protocol protocol() {
        return protocol;
    }

    public Direction direction() {
        return direction;
    }

    /** The part for the rule's inspection of this number, if it reads a transaction's buffer. */
    public @Nullable BufferPart buffer(int inspection) {
        return byInspection.get(inspection);
    }

    /**
     * Runs the parts that have not held yet, and notes in the memory how far the rule got.
     *
     * @return whether the rule has now matched
     */
    public boolean advance(Scene scene, Transaction transaction, TransactionMemory memory, int rule) {
        int held = memory.partsHeld(rule);
        int filesMatched = memory.filesMatched(rule);
        for (int i = 0; i < parts.length; i++) {
            Part part = parts[i];
            int bit = remembersParts ? 1 << i : 0;
            if ((held & bit) == 0 && (scene.progress < part.stage || !part.holds(scene, transaction, 0))) {
                if (scene.progress <= Math.min(part.lastStage, lastTry)) {
                    memory.remember(rule, held, filesMatched);
                    await(part, scene, memory, rule);
                } else if (scene.progress > lastTry || memory.knows(rule)) {
                    memory.giveUp(rule);
                }
                return false;
            }
            held |= bit;
        }
        if (fileParts.length == 0 && contentParts.length == 0) {
            memory.remember(rule, repeats && scene.progress <= lastTry ? 0 : TransactionMemory.SETTLED, 0);
            return true;
        }
        int files = transaction.files(direction).size();
        int heldOfFiles = held;
        boolean matched = true;
        Part blocking = null;
        for (int i = 0; i < contentParts.length && matched; i++) {
            int bit = remembersParts ? 1 << (parts.length + i) : 0;
            matched = (held & bit) != 0 || anyFileMatches(contentParts[i], scene, transaction, filesMatched, files);
            heldOfFiles |= matched ? bit : 0;
            blocking = matched ? null : contentParts[i][0];
        }
        matched = matched && anyFileMatches(fileParts, scene, transaction, filesMatched, files);
        memory.remember(rule, matched ? held & ((1 << parts.length) - 1) : heldOfFiles, matched ? files : filesMatched);
        if (blocking != null) {
            await(blocking, scene, memory, rule);
        }
        return matched;
    }

    /** Lets the rule sleep through the packets of a long body that cannot change a part's mind. */
    private static void await(Part failed, Scene scene, TransactionMemory memory, int rule) {
        if (scene.progress < failed.stage) {
            memory.await(rule, TransactionMemory.NEXT_STAGE);
        } else if (failed instanceof BufferPart buffer && buffer.isAwaitable()) {
            memory.await(rule, scene.buffers.noteAwaited(buffer));
        }
    }

    private static boolean anyFileMatches(Part[] tests, Scene scene, Transaction transaction, int first, int end) {
        for (int file = first; file < end; file++) {
            int holding = 0;
            while (holding < tests.length
                    && scene.progress >= tests[holding].stage
                    && tests[holding].holds(scene, transaction, file)) {
                holding++;
            }
            if (holding == tests.length) {
                return true;
            }
        }
        return false;
    }
}
