package dev.weir.engine.app;

import dev.weir.engine.base.Settings;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The transactions of a flow that wait for an answer, oldest first. Past a limit, the oldest is given up. */
public final class Backlog<T extends PlainTransaction> {
    public static final String OVERFLOW = "too_many_transactions";

    private final ArrayDeque<T> waiting = new ArrayDeque<>(2);
    private final ParserContext context;
    private final int limit;

    public Backlog(ParserContext context, int limit) {
        this.context = context;
        this.limit = limit;
    }

    /** Reads a protocol's {@code max-tx}. */
    public static int limit(Settings settings, String protocol, int fallback) {
        return settings.limit("app-layer.protocols." + protocol + ".max-tx", fallback);
    }

    /** Opens a transaction, and keeps it until it is finished. */
    public T open(T transaction) {
        if (oldest() != null && waiting.size() > limit) {
            T abandoned = waiting.removeFirst();
            abandoned.raise(OVERFLOW);
            abandoned.finish();
        }
        context.open(transaction);
        if (!transaction.isFinished()) {
            waiting.addLast(transaction);
        }
        return transaction;
    }

    public @Nullable T oldest() {
        while (!waiting.isEmpty() && waiting.getFirst().isFinished()) {
            waiting.removeFirst();
        }
        return waiting.peekFirst();
    }

    /** Finds the oldest unfinished transaction that an answer fits. */
    public @Nullable T find(int key, ToIntFunction<T> keyOf) {
        for (Iterator<T> each = waiting.iterator(); each.hasNext(); ) {
            T transaction = each.next();
            if (transaction.isFinished()) {
                each.remove();
            } else if (keyOf.applyAsInt(transaction) == key) {
                return transaction;
            }
        }
        return null;
    }
}
