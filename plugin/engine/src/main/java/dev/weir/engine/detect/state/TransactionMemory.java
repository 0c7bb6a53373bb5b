package dev.weir.engine.detect.state;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What detection remembers about one direction of one transaction. */
public final class TransactionMemory {
    /** The progress of a rule that has matched or never will. */
    public static final int SETTLED = -1;

    /** What a rule awaits if any change may matter to it. */
    public static final int NOTHING = -2;

    /** What a rule awaits if only more progress matters to it. */
    public static final int NEXT_STAGE = -3;

    /** The progress of a candidate whose packet tests have yet to pass. */
    private static final int UNJUDGED = -2;

    /** In place of the count of files, marks a rule that was settled without having matched. */
    private static final int NEVER_MATCHED = -1;

    private static final int[] NONE = {};
    private static final int RULE = 0;
    private static final int PARTS_HELD = 1;
    private static final int FILES_MATCHED = 2;
    private static final int AWAITED = 3;
    private static final int STRIDE = 4;

    /** Buffers of earlier stages than this have been scanned in their final form. */
    public int scannedStage;

    private final Object rules;
    private int[] entries = NONE;
    private int used;
    private @Nullable TransactionMemory response;
    private @Nullable FlowVariables variables;

    private TransactionMemory(Object rules) {
        this.rules = rules;
    }

    /** Finds or makes the memory. It starts afresh if {@code rules}, whose numbers it holds, is a new rule set. */
    @SuppressWarnings("ReferenceEquality")
    public static TransactionMemory of(Transaction transaction, Direction direction, Object rules) {
        TransactionMemory request = (TransactionMemory) transaction.detectionState();
        if (request == null || request.rules != rules) {
            request = new TransactionMemory(rules);
            transaction.setDetectionState(request);
        }
        if (direction == Direction.TO_SERVER) {
            return request;
        }
        request.response = request.response == null ? new TransactionMemory(rules) : request.response;
        return request.response;
    }

    /** The transaction's own bits, which both directions share. */
    public static FlowVariables variables(Transaction transaction, Object rules) {
        TransactionMemory request = of(transaction, Direction.TO_SERVER, rules);
        request.variables = request.variables == null ? new FlowVariables() : request.variables;
        return request.variables;
    }

    public int size() {
        return used / STRIDE;
    }

    public int rule(int entry) {
        return entries[entry * STRIDE + RULE];
    }

    /** Whether the rule has passed its packet tests on this transaction. */
    public boolean knows(int rule) {
        int at = find(rule);
        return at >= 0 && entries[at + PARTS_HELD] != UNJUDGED;
    }

    /** Keeps a rule a candidate, since its trigger will not be looked for again. */
    public void keepCandidate(int rule) {
        if (find(rule) < 0) {
            remember(rule, UNJUDGED, 0);
        }
    }

    /** A bit for each part of the rule that has held so far, or {@link #SETTLED}. */
    public int partsHeld(int rule) {
        int at = find(rule);
        return at < 0 || entries[at + PARTS_HELD] == UNJUDGED ? 0 : entries[at + PARTS_HELD];
    }

    /** How many files the transaction had when the rule last alerted; it may alert again on a later one. */
    public int filesMatched(int rule) {
        int at = find(rule);
        return at < 0 ? 0 : entries[at + FILES_MATCHED];
    }

    public void remember(int rule, int partsHeld, int filesMatched) {
        int at = find(rule);
        if (at < 0) {
            entries = used < entries.length ? entries : Arrays.copyOf(entries, 2 * used + 2 * STRIDE);
            at = ~at;
            System.arraycopy(entries, at, entries, at + STRIDE, used - at);
            used += STRIDE;
        }
        entries[at + RULE] = rule;
        entries[at + PARTS_HELD] = partsHeld;
        entries[at + FILES_MATCHED] = filesMatched;
        entries[at + AWAITED] = NOTHING;
    }

    /** Notes that a remembered rule can get no further until a body shows more bytes, or the progress changes. */
    public void await(int rule, int bufferSlot) {
        entries[find(rule) + AWAITED] = bufferSlot;
    }

    /** The buffer slot given to {@link #await}, {@link #NEXT_STAGE}, {@link #SETTLED} or {@link #NOTHING}. */
    public int awaited(int rule) {
        int at = find(rule);
        if (at < 0) {
            return NOTHING;
        }
        return entries[at + PARTS_HELD] == SETTLED ? SETTLED : entries[at + AWAITED];
    }

    /** Settles a rule that cannot match any more. */
    public void giveUp(int rule) {
        int files = filesMatched(rule);
        remember(rule, SETTLED, files == 0 ? NEVER_MATCHED : files);
    }

    /** Has every buffer scanned again, and gives the rules that were given up another try. */
    public void reopen() {
        scannedStage = 0;
        for (int at = 0; at < used; at += STRIDE) {
            if (entries[at + FILES_MATCHED] == NEVER_MATCHED) {
                remember(entries[at + RULE], UNJUDGED, 0);
            }
        }
    }

    /** Where a rule's entry starts, or else the complement of where it would. Entries are sorted by rule. */
    private int find(int rule) {
        int low = 0;
        int high = used / STRIDE;
        while (low < high) {
            int middle = (low + high) >>> 1;
            int found = entries[middle * STRIDE + RULE];
            if (found == rule) {
                return middle * STRIDE;
            } else if (found < rule) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return ~(low * STRIDE);
    }
}
