package dev.weir.engine.protocol.ldap;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.PairedTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Direction;
import java.util.ArrayList;
import java.util.List;

/** A request, unless it was missed, and its responses. */
final class LdapTransaction extends PairedTransaction {
    final List<LdapMessage> requests = new ArrayList<>(1);
    final List<LdapMessage> responses = new ArrayList<>();
    long responseBytes;
    private final List<byte[]> requestTypes = new ArrayList<>();
    private final List<byte[]> responseTypes = new ArrayList<>();
    private final int[] collected = new int[2];

    List<LdapMessage> messages(Direction direction) {
        return direction == TO_SERVER ? requests : responses;
    }

    List<byte[]> attributeTypes(Direction direction) {
        List<byte[]> types = direction == TO_SERVER ? requestTypes : responseTypes;
        while (collected[direction.ordinal()] < messages(direction).size()) {
            messages(direction).get(collected[direction.ordinal()]++).collectAttributeTypes(types);
        }
        return types;
    }

    @Override
    public void describe(RecordWriter record) {
        LdapRecords writer = new LdapRecords(record);
        record.beginObject("ldap");
        for (LdapMessage request : requests) {
            record.beginObject("request");
            writer.write(request, true);
            record.endObject();
        }
        if (!responses.isEmpty()) {
            record.beginArray("responses");
            for (LdapMessage response : responses) {
                record.beginObject();
                writer.write(response, requests.isEmpty());
                record.endObject();
            }
            record.endArray();
        }
        record.endObject();
    }
}
