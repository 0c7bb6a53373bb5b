package dev.weir.engine.header;

import dev.weir.engine.app.PacketRows;
import dev.weir.engine.app.Row;
import dev.weir.engine.packet.PacketEvent;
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
            rows.add(new Row.PacketField(field.keyword, field.help, Row.Shape.SINGLE, Map.of(), field));
        }
        for (RpcField field : RpcField.values()) {
            rows.add(new Row.PacketField(
                    field.keyword, "a number of an ONC RPC call", Row.Shape.SINGLE, Map.of(), field));
        }
        for (HeaderBuffer buffer : HeaderBuffer.values()) {
            rows.add(new Row.PacketBuffer(buffer.keyword, buffer.help, buffer));
        }
        for (PacketEvent event : PacketEvent.values()) {
            boolean ofStream = event.isStreamEvent();
            String help = ofStream ? "something odd in a TCP session" : "something odd in a header";
            rows.add(new Row.Event(event.fullName(), help, ofStream ? "stream" : "decoder"));
        }
        return rows;
    }
}
