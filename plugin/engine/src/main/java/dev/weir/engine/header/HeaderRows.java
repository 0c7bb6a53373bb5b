package dev.weir.engine.header;

import dev.weir.engine.app.PacketRows;
import dev.weir.engine.app.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** All the rows that need no application protocol. */
public final class HeaderRows implements PacketRows {
    @Override
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (IpField field : IpField.values()) {
            rows.add(new Row.PacketField(field.keyword, field.help, field.shape(), Map.of(), field));
        }
        for (TransportField field : TransportField.values()) {
            rows.add(new Row.PacketField(field.keyword, field.help, Row.Shape.SINGLE, Map.of(), field));
        }
        for (FlowField field : FlowField.values()) {
            rows.add(new Row.PacketField(field.keyword, field.help, Row.Shape.SINGLE, field.symbols(), field));
        }
        for (HeaderBuffer buffer : HeaderBuffer.values()) {
            rows.add(new Row.PacketBuffer(buffer.keyword, buffer.help, buffer));
        }
        return rows;
    }
}
