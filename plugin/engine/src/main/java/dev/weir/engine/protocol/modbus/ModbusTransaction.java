package dev.weir.engine.protocol.modbus;

import dev.weir.engine.app.PairedTransaction;
import dev.weir.engine.app.RecordWriter;
import org.jspecify.annotations.Nullable;

/** A request and its response, either of which may be missing. */
final class ModbusTransaction extends PairedTransaction {
    @Nullable
    ModbusMessage request;

    @Nullable
    ModbusMessage response;

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("modbus");
        record.number("id", id() + 1);
        if (request != null) {
            request.describe(record);
        }
        if (response != null) {
            response.describe(record);
        }
        record.endObject();
    }
}
