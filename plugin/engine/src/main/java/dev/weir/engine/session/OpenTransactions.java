package dev.weir.engine.session;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import java.util.Arrays;

/** The transactions of one parser that rules or logs still need, oldest first. */
final class OpenTransactions {
    private Transaction[] open = new Transaction[2];
    private int count;
    private long nextId;

    long opened() {
        return nextId;
    }

    int count() {
        return count;
    }

    Transaction get(int index) {
        return open[index];
    }

    void add(Transaction transaction) {
        if (count == open.length) {
            open = Arrays.copyOf(open, 2 * count);
        }
        transaction.setId(nextId++);
        open[count++] = transaction;
    }

    /** Forgets the oldest ones without releasing them, since their parser may still be writing to them. */
    void dropOldest(int dropped) {
        System.arraycopy(open, dropped, open, 0, count - dropped);
        shrinkTo(count - dropped);
    }

    void releaseFinished() {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            Transaction transaction = open[i];
            if (isFinished(transaction)) {
                transaction.release();
            } else {
                open[kept++] = transaction;
            }
        }
        shrinkTo(kept);
    }

    void releaseAll() {
        for (int i = 0; i < count; i++) {
            open[i].release();
        }
        shrinkTo(0);
        nextId = 0;
    }

    private static boolean isFinished(Transaction transaction) {
        return transaction.isLogged()
                && transaction.isInspectionOver(Direction.TO_SERVER)
                && transaction.isInspectionOver(Direction.TO_CLIENT);
    }

    private void shrinkTo(int kept) {
        while (count > kept) {
            open[--count] = null;
        }
    }
}
