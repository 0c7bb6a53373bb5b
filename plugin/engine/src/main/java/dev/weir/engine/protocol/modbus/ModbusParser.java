package dev.weir.engine.protocol.modbus;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Unanswered;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;

/** Cuts messages out of the stream, and pairs them by number, unit and function. */
final class ModbusParser implements Parser {
    private static final int FUNCTION_BITS = 0x7F;

    private final ParserContext context;
    private final Unanswered<ModbusTransaction> unanswered;
    private final long flood;

    ModbusParser(ParserContext context, long flood, Counter evictions) {
        this.context = context;
        this.flood = flood;
        unanswered = new Unanswered<>(flood + 1, evictions);
    }

    static Verdict judge(Direction direction, byte[] data, int from, int to) {
        if (to - from < ModbusMessage.PREFIX_LENGTH + 2) {
            return Verdict.NEED_MORE;
        }
        return Bytes.u16(data, from + 2) == 0 && Bytes.u16(data, from + 4) >= 2 ? Verdict.YES : Verdict.NO;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        int at = from;
        while (to - at >= ModbusMessage.PREFIX_LENGTH) {
            int end = at + ModbusMessage.PREFIX_LENGTH + Bytes.u16(data, at + 4);
            if (end > to) {
                break;
            }
            ModbusMessage message = new ModbusMessage(new FieldCursor(data, at, end), direction == TO_SERVER);
            long key = (long) message.id << Short.SIZE | message.unit << Byte.SIZE | (message.function & FUNCTION_BITS);
            ModbusTransaction transaction = direction == TO_SERVER ? request(key, message) : respond(key, message);
            for (ModbusMessage.Flaw flaw : message.flaws) {
                boolean mismatch =
                        flaw == ModbusMessage.Flaw.DATA_VALUE && direction == TO_CLIENT && message.access != 0;
                transaction.raise(mismatch ? "value_mismatch" : flaw.event);
            }
            transaction.finish(direction);

            at = end;
        }
        return at - from;
    }

    private ModbusTransaction request(long key, ModbusMessage message) {
        ModbusTransaction transaction = new ModbusTransaction();
        context.open(transaction);
        transaction.request = message;
        unanswered.add(key, transaction);
        if (unanswered.size() > flood) {
            transaction.raise("flooded");
        }
        return transaction;
    }

    private ModbusTransaction respond(long key, ModbusMessage message) {
        ModbusTransaction transaction = unanswered.take(key);
        if (transaction == null) {
            transaction = new ModbusTransaction();
            context.open(transaction);
            transaction.raise("unsolicited_response");
            transaction.finish();
        } else if (transaction.request != null && !message.agreesWith(transaction.request)) {
            message.flaws.add(ModbusMessage.Flaw.DATA_VALUE);
        }
        transaction.response = message;
        context.inspectRawStream(TO_CLIENT);
        return transaction;
    }
}
