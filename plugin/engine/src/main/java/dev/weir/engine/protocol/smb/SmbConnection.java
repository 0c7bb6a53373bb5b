package dev.weir.engine.protocol.smb;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.RecentMap;
import org.jspecify.annotations.Nullable;

/** What both versions of the protocol remember about one connection. */
final class SmbConnection {
    static final byte[] UNKNOWN = Bytes.ascii("<unknown>");

    final SmbHandler handler;
    final ParserContext context;
    final RecentMap<SmbKey, Detail.Tree> trees;
    final RecentMap<SmbKey, byte[]> fileNames;
    final Pipes pipes;
    final Transfers transfers;
    byte[] dialect = Bytes.ascii("unknown");
    long maxRead;
    long maxWrite;

    @Nullable
    SmbTransaction negotiation;

    private final RecentMap<SmbKey, SmbTransaction> unanswered;
    private @Nullable SmbTransaction latest;

    SmbConnection(SmbHandler handler, ParserContext context) {
        this.handler = handler;
        this.context = context;
        trees = new RecentMap<>(handler.maxTrees, handler.evictions);
        fileNames = new RecentMap<>(handler.maxHandles, handler.evictions);
        unanswered = new RecentMap<>(handler.maxTransactions, handler.evictions);
        maxRead = handler.reads.chunk();
        maxWrite = handler.writes.chunk();
        pipes = new Pipes(this, handler);
        transfers = new Transfers(this, handler);
    }

    SmbTransaction open(SmbHeader header, @Nullable Detail detail) {
        SmbTransaction transaction = new SmbTransaction(this, header, detail);
        context.open(transaction);
        latest = transaction;
        return transaction;
    }

    /** Opens the transaction of a whole request, which then waits for its answer. */
    SmbTransaction request(SmbHeader header, @Nullable Detail detail) {
        SmbTransaction transaction = open(header, detail);
        transaction.finish(TO_SERVER);
        keep(unanswered, SmbKey.ofRequest(header), transaction);
        return transaction;
    }

    /** Puts a transaction into a table, and ends the one that has to make room. */
    void keep(RecentMap<SmbKey, SmbTransaction> table, SmbKey key, SmbTransaction transaction) {
        boolean replaces = table.get(key) != null;
        SmbTransaction displaced = table.put(key, transaction);
        if (displaced != null) {
            if (!replaces) {
                displaced.raise(SmbEvent.TOO_MANY_TRANSACTIONS);
            }
            displaced.finish();
        }
    }

    /** Gives a response to its request, and returns that if it was seen. */
    @Nullable
    SmbTransaction answer(SmbHeader response) {
        SmbKey key = SmbKey.ofRequest(response);
        boolean interim = response.version() == 2 && response.status() == SmbCodes.PENDING;
        SmbTransaction transaction = interim ? unanswered.get(key) : unanswered.remove(key);
        if (transaction != null) {
            transaction.response = response;
            if (!interim) {
                transaction.finish(TO_CLIENT);
            }
        }
        return transaction;
    }

    /** Gives up on the answers that a gap may have held. */
    void abandonRequests() {
        unanswered.drain(SmbTransaction::finish);
    }

    void negotiate(SmbHeader header, Detail.Negotiation offer) {
        if (negotiation != null && negotiation.header.version() == header.version() && !negotiation.isReadyToLog()) {
            negotiation.raise(SmbEvent.DUPLICATE_NEGOTIATE);
        } else {
            if (negotiation != null && negotiation.detail instanceof Detail.Negotiation earlier) {
                offer.maxRead = earlier.maxRead;
                offer.maxWrite = earlier.maxWrite;
            }
            negotiation = request(header, offer);
        }
    }

    void logOn(SmbHeader header, SessionSetup setup, FieldCursor token) {
        SmbEvent oddity = setup.readToken(token);
        SmbTransaction transaction = request(header, setup);
        if (oddity != null) {
            transaction.raise(oddity);
        }
    }

    void opened(Detail.Create create, SmbKey handle) {
        create.handle = handle;
        fileNames.put(handle, create.name);
    }

    byte[] nameOf(SmbKey handle) {
        byte[] name = fileNames.get(handle);
        return name == null ? UNKNOWN : name;
    }

    /** An event that belongs to no transaction goes to the latest, and shows only if that is still open. */
    void raise(SmbEvent event) {
        if (latest != null) {
            latest.raise(event);
        }
    }
}
