package dev.weir.engine.protocol.pop3;

import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;

/** A command and its response, or the greeting. */
final class Pop3Transaction extends PlainTransaction {
    boolean success;
    boolean hasLongResponse;
    boolean startsTls;

    enum Part {
        COMMAND,
        ARGUMENT,
        HEADER,
        LINE
    }

    @Override
    public void log(TransactionLog log) {
        describe(log.begin(log.protocol()));
        log.end();
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("pop3");
        if (parts().has(Part.COMMAND)) {
            record.beginObject("request");
            parts().write(record, "command", Part.COMMAND);
            writeList(record, "args", Part.ARGUMENT);
            record.endObject();
        }
        if (parts().has(Part.HEADER)) {
            record.beginObject("response");
            record.flag("success", success);
            record.text("status", success ? "OK" : "ERR");
            parts().write(record, "header", Part.HEADER);
            writeList(record, "data", Part.LINE);
            record.endObject();
        }
        record.endObject();
    }

    private void writeList(RecordWriter record, String name, Part part) {
        if (parts().has(part)) {
            parts().writeAll(record, name, part);
        } else {
            record.beginArray(name);
            record.endArray();
        }
    }
}
