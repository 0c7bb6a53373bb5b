package dev.weir.engine.protocol.modbus;

import dev.weir.engine.app.Bounds;
import dev.weir.engine.app.Row.TransactionTest;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code modbus} keyword: a unit, and a function or an access to data. Addresses in rules count from 1. */
final class RequestTest implements TransactionTest {
    private static final int MAX_BYTE = 0xFF;
    private static final int MAX_WORD = 0xFFFF;
    private static final Map<String, Integer> ACCESS_WORDS = Map.of(
            "read",
            Functions.READ,
            "write",
            Functions.WRITE,
            "discretes",
            Functions.DISCRETES,
            "coils",
            Functions.COILS,
            "input",
            Functions.INPUT,
            "holding",
            Functions.HOLDING);

    private Bounds units = Bounds.ANY;
    private Bounds functions = Bounds.ANY;
    private Bounds subfunctions = Bounds.ANY;
    private Set<Functions.Category> categories = EnumSet.allOf(Functions.Category.class);
    private int access;
    private @Nullable Bounds addresses;
    private @Nullable Bounds values;

    RequestTest(String argument) {
        for (String clause : argument.replace("\"", "").split(",", -1)) {
            String[] words = clause.strip().split("\\s+", 2);
            String rest = words.length > 1 ? words[1] : "";
            switch (words[0]) {
                case "unit" -> units = Bounds.parse(rest, MAX_BYTE);
                case "function" -> readFunction(rest);
                case "subfunction" -> subfunctions = Bounds.parse(rest, MAX_WORD);
                case "access" -> readAccess(rest);
                case "address" -> addresses = Bounds.parse(rest, MAX_WORD + 1);
                case "value" -> values = Bounds.parse(rest, MAX_WORD);
                default ->
                    throw new IllegalArgumentException("expected unit, function or access, not '" + words[0] + "'");
            }
        }
        if ((addresses != null && access == 0)
                || (values != null && (addresses == null || (access & Functions.WRITE) == 0))) {
            throw new IllegalArgumentException("an address needs an access, and a value needs a write to an address");
        }
    }

    private void readFunction(String text) {
        if (text.isEmpty() || Character.isDigit(text.charAt(0))) {
            functions = Bounds.parse(text, MAX_BYTE);
            return;
        }
        EnumSet<Functions.Category> named =
                switch (text.replace("!", "").strip()) {
                    case "assigned" -> EnumSet.of(Functions.Category.PUBLIC_ASSIGNED);
                    case "unassigned" -> EnumSet.of(Functions.Category.PUBLIC_UNASSIGNED);
                    case "public" ->
                        EnumSet.of(Functions.Category.PUBLIC_ASSIGNED, Functions.Category.PUBLIC_UNASSIGNED);
                    case "user" -> EnumSet.of(Functions.Category.USER_DEFINED);
                    case "reserved" -> EnumSet.of(Functions.Category.RESERVED);
                    case "all" -> EnumSet.complementOf(EnumSet.of(Functions.Category.NONE));
                    default ->
                        throw new IllegalArgumentException(
                                "expected a function's number or category, not '" + text + "'");
                };
        categories = text.startsWith("!") ? EnumSet.complementOf(named) : named;
    }

    private void readAccess(String text) {
        for (String word : text.split("\\s+", -1)) {
            Integer bit = ACCESS_WORDS.get(word);
            if (bit == null) {
                throw new IllegalArgumentException("expected read or write, and a kind of data, not '" + word + "'");
            }
            access |= bit;
        }
    }

    @Override
    public boolean holds(Transaction transaction, Direction direction) {
        ModbusMessage request = ((ModbusTransaction) transaction).request;
        return request != null
                && units.includes(request.unit)
                && functions.includes(request.function)
                && subfunctions.includes(request.subfunction)
                && categories.contains(Functions.category(request.function, request.subfunction))
                && (request.access & access) == access
                && (addresses == null || touches(request, addresses));
    }

    private boolean touches(ModbusMessage request, Bounds wanted) {
        boolean writes = (access & Functions.WRITE) != 0;
        long first = 1L + (writes ? request.writeAddress : request.readAddress);
        int quantity = Math.min(writes ? request.writeQuantity : request.readQuantity, ModbusMessage.MAX_BITS);
        for (int i = 0; i < quantity; i++) {
            if (wanted.includes(first + i) && (values == null || values.includes(request.written(i)))) {
                return true;
            }
        }
        return false;
    }
}
