package dev.weir.engine.protocol.dht;

import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.Addresses;
import java.util.HexFormat;
import java.util.List;

/** A query, a response or an error. */
final class DhtMessage extends PlainTransaction {
    static final String MALFORMED = "malformed_packet";

    private static final int ID_BYTES = 20;
    private static final int IPV6_BYTES = 16;

    private final Bencode in;

    DhtMessage(Direction direction, byte[] data) {
        super(direction);
        in = new Bencode(data);
        boolean hasBody = in.member(in.member(0, "a"), "id") != Bencode.NONE
                || in.member(in.member(0, "r"), "id") != Bencode.NONE
                || in.is(in.member(0, "e"), 'l');
        if (in.end(0) == Bencode.NONE
                || !hasBody
                || in.member(0, "t") == Bencode.NONE
                || in.member(0, "y") == Bencode.NONE) {
            raise(MALFORMED);
        }
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("bittorrent_dht");
        writeHex(record, "transaction_id", in.member(0, "t"));
        writeHex(record, "client_version", in.member(0, "v"));
        writeText(record, "request_type", in.member(0, "q"));
        writeBody(record, "request", in.member(0, "a"));
        writeBody(record, "response", in.member(0, "r"));
        int error = in.member(0, "e");
        if (in.is(error, 'l')) {
            record.beginObject("error");
            writeNumber(record, "num", error + 1);
            writeText(record, "msg", in.end(error + 1));
            record.endObject();
        }
        record.endObject();
    }

    private void writeBody(RecordWriter record, String name, int body) {
        if (body == Bencode.NONE) {
            return;
        }
        record.beginObject(name);
        for (String key : List.of("id", "target", "info_hash", "token")) {
            writeHex(record, key, in.member(body, key));
        }
        for (String key : List.of("implied_port", "port")) {
            writeNumber(record, key, in.member(body, key));
        }
        writeNodes(record, "nodes", body, Integer.BYTES);
        writeNodes(record, "nodes6", body, IPV6_BYTES);
        writePeers(record, in.member(body, "values"));
        record.endObject();
    }

    private void writeNodes(RecordWriter record, String key, int body, int addressBytes) {
        byte[] nodes = in.text(in.member(body, key));
        int size = ID_BYTES + addressBytes + Short.BYTES;
        if (nodes == null || nodes.length < size) {
            return;
        }
        record.beginArray(key);
        for (int at = 0; at + size <= nodes.length; at += size) {
            record.beginObject();
            record.text("id", HexFormat.of().formatHex(nodes, at, at + ID_BYTES));
            writeContact(record, nodes, at + ID_BYTES, addressBytes);
            record.endObject();
        }
        record.endArray();
    }

    private void writePeers(RecordWriter record, int list) {
        if (!in.is(list, 'l')) {
            return;
        }
        record.beginArray("values");
        int at = list + 1;
        for (byte[] peer = in.text(at); peer != null; peer = in.text(at)) {
            int addressBytes = peer.length - Short.BYTES;
            if (addressBytes == Integer.BYTES || addressBytes == IPV6_BYTES) {
                record.beginObject();
                writeContact(record, peer, 0, addressBytes);
                record.endObject();
            }
            at = in.end(at);
        }
        record.endArray();
    }

    private static void writeContact(RecordWriter record, byte[] data, int at, int addressBytes) {
        record.text(
                "ip",
                addressBytes == IPV6_BYTES
                        ? Addresses.format(6, Bytes.i64(data, at), Bytes.i64(data, at + Long.BYTES))
                        : Addresses.format(4, 0, Bytes.u32(data, at)));
        record.number("port", Bytes.u16(data, at + addressBytes));
    }

    private void writeHex(RecordWriter record, String name, int value) {
        byte[] bytes = in.text(value);
        if (bytes != null) {
            record.text(name, HexFormat.of().formatHex(bytes));
        }
    }

    private void writeText(RecordWriter record, String name, int value) {
        byte[] bytes = in.text(value);
        if (bytes != null) {
            record.text(name, bytes);
        }
    }

    private void writeNumber(RecordWriter record, String name, int value) {
        if (in.number(value) >= 0) {
            record.number(name, in.number(value));
        }
    }
}
