package dev.weir.engine.protocol.dnp3;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import org.jspecify.annotations.Nullable;

/** Checks link frames, and joins their transport segments into messages. */
final class Dnp3Parser implements Parser {
    private static final String START = "\5\144";
    private static final int HEADER_LENGTH = 10;
    private static final int COUNTED_HEADER = 5;
    private static final int BLOCK_LENGTH = 16;
    private static final int CRC_LENGTH = 2;
    private static final int CRC_POLYNOMIAL = 0xA6BC;
    private static final int CONFIRMED_DATA = 3;
    private static final int UNCONFIRMED_DATA = 4;
    private static final int FROM_MASTER = 0x80;
    private static final int CONFIRM = 0;
    private static final int LAST_SEGMENT = 0x80;
    private static final int FIRST_SEGMENT = 0x40;
    private static final int MAX_MESSAGE = 63 * 255;

    private final ParserContext context;
    private final long maxObjects;
    private final long maxPoints;
    private final @Nullable Dnp3Message[] unfinished = new Dnp3Message[2];
    private final ByteBuilder segment = new ByteBuilder();
    private @Nullable Dnp3Message latest;

    Dnp3Parser(ParserContext context, long maxObjects, long maxPoints) {
        this.context = context;
        this.maxObjects = maxObjects;
        this.maxPoints = maxPoints;
    }

    static Verdict judge(Direction direction, byte[] data, int from, int to) {
        if (to - from < HEADER_LENGTH) {
            return Verdict.NEED_MORE;
        }
        boolean frame = Bytes.startsWith(data, from, to, START) && Bytes.u8(data, from + 2) >= COUNTED_HEADER;
        if (!frame) {
            return isBanner(data, from, to) ? Verdict.YES : Verdict.NO;
        }
        return ((data[from + 3] & FROM_MASTER) != 0) == (direction == TO_SERVER) ? Verdict.YES : Verdict.YES_REVERSED;
    }

    /** Some outstations greet in plain text. */
    private static boolean isBanner(byte[] data, int from, int to) {
        int at = Bytes.indexOf(data, from, to, 'D');
        return at >= 0 && Bytes.startsWith(data, at, to, "DNP3");
    }

    static int crc(byte[] data, int from, int to) {
        int crc = 0;
        for (int at = from; at < to; at++) {
            crc ^= Bytes.u8(data, at);
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = crc >>> 1 ^ (crc & 1) * CRC_POLYNOMIAL;
            }
        }
        return ~crc & 0xFFFF;
    }

    private static boolean isIntact(byte[] data, int from, int to) {
        return crc(data, from, to) == Bytes.u16le(data, to);
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        int at = from;
        while (to - at >= HEADER_LENGTH) {
            if (!Bytes.startsWith(data, at, to, START)) {
                return isBanner(data, at, to) ? to - from : FAILED;
            }
            int length = Bytes.u8(data, at + 2) - COUNTED_HEADER;
            if (length < 0 || !isIntact(data, at, at + HEADER_LENGTH - CRC_LENGTH)) {
                raise(length < 0 ? "len_too_small" : "bad_link_crc");
                return FAILED;
            }
            int end = at + HEADER_LENGTH + length + (length + BLOCK_LENGTH - 1) / BLOCK_LENGTH * CRC_LENGTH;
            if (end > to) {
                break;
            }
            int function = data[at + 3] & 0x0F;
            if (function == CONFIRMED_DATA || function == UNCONFIRMED_DATA) {
                readSegment(direction, data, at, end);
            }
            at = end;
        }
        return at - from;
    }

    private void readSegment(Direction direction, byte[] data, int from, int to) {
        segment.clear();
        for (int at = from + HEADER_LENGTH; at < to; at += BLOCK_LENGTH + CRC_LENGTH) {
            int end = Math.min(at + BLOCK_LENGTH, to - CRC_LENGTH);
            if (!isIntact(data, at, end)) {
                raise("bad_transport_crc");
                return;
            }
            segment.append(data, at, end);
        }
        int control = segment.length() == 0 ? FIRST_SEGMENT : segment.data()[0];
        if ((control & FIRST_SEGMENT) != 0) {
            if (segment.length() < 3) {
                raise("len_too_small");
                return;
            }
            if (direction == TO_SERVER && segment.data()[2] == CONFIRM) {
                return;
            }
            finish(direction);
            latest = new Dnp3Message(direction, new FieldCursor(data, from + 3, to).littleEndian(true));
            context.open(latest);
            unfinished[direction.ordinal()] = latest;
        }
        Dnp3Message message = unfinished[direction.ordinal()];
        if (message != null) {
            extend(message, direction, (control & LAST_SEGMENT) != 0);
        }
    }

    private void extend(Dnp3Message message, Direction direction, boolean last) {
        message.bytes.append(segment.data(), 1, segment.length());
        message.touch(direction);
        if (message.bytes.length() > MAX_MESSAGE) {
            message.raise("too_long_reassembly");
            finish(direction);
        } else if (last) {
            message.decode(maxObjects, maxPoints);
            finish(direction);
        }
    }

    private void finish(Direction direction) {
        Dnp3Message message = unfinished[direction.ordinal()];
        if (message != null) {
            message.end();
            unfinished[direction.ordinal()] = null;
            context.inspectRawStream(direction);
        }
    }

    private void raise(String event) {
        if (latest != null) {
            latest.raise(event);
        }
    }
}
