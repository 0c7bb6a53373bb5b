package dev.weir.engine.protocol.ssh;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Direction;
import java.util.List;

/** One connection. */
final class SshTransaction extends Transaction {
    static final int BANNER_DONE = 2;

    private static final int FINISHED = 3;
    private static final List<String> REQUEST_STAGES =
            List.of("request_in_progress", "request_banner_wait_eol", "request_banner_done", "request_finished");
    private static final List<String> RESPONSE_STAGES =
            List.of("response_in_progress", "response_banner_wait_eol", "response_banner_done", "response_finished");
    private static final byte[] NOTHING = {};

    final boolean fingerprinted;

    private final Side client = new Side();
    private final Side server = new Side();

    /** What one end has said; whatever it has not is empty. */
    static final class Side {
        byte[] version = NOTHING;
        byte[] software = NOTHING;
        byte[] algorithms = NOTHING;
        byte[] hassh = NOTHING;
        boolean bannerEnded;
        boolean encrypting;
        /** How much of a long record has yet to pass. */
        long skipping;
    }

    SshTransaction(boolean fingerprinted) {
        this.fingerprinted = fingerprinted;
    }

    Side side(Direction direction) {
        return direction == Direction.TO_SERVER ? client : server;
    }

    @Override
    public int progress(Direction direction) {
        if (isComplete(direction)) {
            return FINISHED;
        }
        return side(direction).bannerEnded ? BANNER_DONE : 0;
    }

    static List<String> stages(Direction direction) {
        return direction == Direction.TO_SERVER ? REQUEST_STAGES : RESPONSE_STAGES;
    }

    @Override
    public String progressName(Direction direction) {
        return stages(direction).get(progress(direction));
    }

    @Override
    public boolean isComplete(Direction direction) {
        return client.encrypting && server.encrypting;
    }

    @Override
    public boolean isReadyToLog() {
        return fingerprinted ? super.isReadyToLog() : client.bannerEnded && server.bannerEnded;
    }

    @Override
    public void log(TransactionLog log) {
        if (hasBanner()) {
            super.log(log);
        }
    }

    @Override
    public void describe(RecordWriter record) {
        if (hasBanner()) {
            record.beginObject("ssh");
            describe("client", client, record);
            describe("server", server, record);
            record.endObject();
        }
    }

    private boolean hasBanner() {
        return client.version.length > 0 || server.version.length > 0;
    }

    private static void describe(String key, Side side, RecordWriter record) {
        if (side.version.length == 0) {
            return;
        }
        record.beginObject(key);
        record.text("proto_version", side.version);
        if (side.software.length > 0) {
            record.text("software_version", side.software);
        }
        if (side.hassh.length > 0) {
            record.beginObject("hassh");
            record.text("hash", side.hassh);
            record.text("string", side.algorithms);
            record.endObject();
        }
        record.endObject();
    }
}
