package dev.weir.engine.protocol.dcerpc;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Bounds;
import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Row.TransactionTest;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The keywords of every protocol whose transactions are {@link Call.Carrier}s. */
public final class DcerpcRows {
    private static final int MAX_SHORT = 0xFFFF;
    private static final int UUID_LENGTH = 36;

    private DcerpcRows() {}

    public static void declare(Declarations rows) {
        rows.test("dcerpc.iface", "the interface of a call: UUID[,version][,any_frag]", DcerpcRows::parseInterface)
                .test("dcerpc.opnum", "the operation of a call, as numbers and ranges", DcerpcRows::parseOperations)
                .buffer("dcerpc.stub_data", "the arguments or results of a call", DcerpcRows::stub);
    }

    private static @Nullable Call call(Transaction transaction) {
        return ((Call.Carrier) transaction).call();
    }

    private static boolean stub(Transaction transaction, Direction direction, int index, BufferView out) {
        Call call = call(transaction);
        if (call == null) {
            return false;
        }
        ByteBuilder stub = (direction == TO_SERVER ? call.request : call.response).stub;
        return stub.length() > 0 && out.set(stub);
    }

    private static TransactionTest parseInterface(String argument) {
        String[] parts = argument.split(",", -1);
        String text = parts[0].strip();
        if (text.length() != UUID_LENGTH) {
            throw new IllegalArgumentException("expected a UUID, not '" + text + "'");
        }
        Bounds versions = Bounds.ANY;
        boolean anyFragment = false;
        for (int i = 1; i < parts.length; i++) {
            if (parts[i].strip().equals("any_frag")) {
                anyFragment = true;
            } else {
                versions = Bounds.parse(parts[i], MAX_SHORT);
            }
        }
        return new InterfaceTest(UUID.fromString(text), versions, anyFragment);
    }

    private record InterfaceTest(UUID uuid, Bounds versions, boolean anyFragment) implements TransactionTest {
        @Override
        public boolean holds(Transaction transaction, Direction direction) {
            Call call = call(transaction);
            if (call == null || !call.isRequest()) {
                return false;
            }
            List<BoundInterfaces.Entry> entries = call.interfaces.all();
            for (int i = 0; i < entries.size(); i++) {
                BoundInterfaces.Entry entry = entries.get(i);
                if (entry.context == call.context
                        && entry.result == 0
                        && (anyFragment || entry.fromFirstFragment)
                        && entry.uuid.equals(uuid)
                        && versions.includes(entry.major)) {
                    return true;
                }
            }
            return false;
        }
    }

    private static TransactionTest parseOperations(String argument) {
        List<Bounds> ranges = new ArrayList<>();
        for (String part : argument.split(",", -1)) {
            int dash = part.indexOf('-');
            long first = Bounds.number(dash < 0 ? part : part.substring(0, dash), MAX_SHORT);
            long last = Bounds.number(part.substring(dash + 1), MAX_SHORT);
            if (last < first) {
                throw new IllegalArgumentException("the range '" + part.strip() + "' runs backwards");
            }
            ranges.add(new Bounds(first, last, false));
        }
        return (transaction, direction) -> {
            Call call = call(transaction);
            for (int i = 0; call != null && call.isRequest() && i < ranges.size(); i++) {
                if (ranges.get(i).includes(call.opnum)) {
                    return true;
                }
            }
            return false;
        };
    }
}
