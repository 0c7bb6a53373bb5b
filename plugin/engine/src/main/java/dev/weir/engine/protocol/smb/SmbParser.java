package dev.weir.engine.protocol.smb;

import static dev.weir.engine.base.Direction.TO_CLIENT;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;

/** Cuts the stream into NetBIOS records, and hands their messages to the reader of their version. */
final class SmbParser implements Parser {
    private static final int PREFIX = Layer.NBSS.headerLength;
    private static final int SESSION_MESSAGE = 0;

    /** So much of a record holds the whole header of a read or a write. */
    private static final int ENOUGH_TO_START = 512;

    private final SmbConnection connection;
    private final ParserContext context;
    private final Smb1Commands first;
    private final Smb2Commands second;
    private final Side[] sides = {new Side(), new Side()};

    /** Where one direction stands. */
    private static final class Side {
        /** How many bytes are still to come of a record that is read as it arrives. */
        long missing;

        Layer layer = Layer.SMB2;
        /** Whether the start of the next record has to be searched for. */
        boolean lost = true;
    }

    SmbParser(SmbConnection connection) {
        this.connection = connection;
        context = connection.context;
        first = new Smb1Commands(connection);
        second = new Smb2Commands(connection);
    }

    /** Where the first record with a message starts, or else the first place at which one still could. */
    static int findRecord(byte[] data, int from, int to) {
        int at = from;
        while (to - at >= PREFIX + Layer.MAGIC_LENGTH && Layer.at(data, at + PREFIX, to) == null) {
            at++;
        }
        return at;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        Side side = sides[direction.ordinal()];
        int at = side.missing > 0 ? proceed(direction, data, from, to) : from;
        if (side.lost) {
            at = findRecord(data, at, to);
            side.lost = to - at < PREFIX + Layer.MAGIC_LENGTH;
        }
        while (!side.lost && to - at >= PREFIX) {
            int end = at + PREFIX + Bytes.u24(data, at + 1);
            if (end > to) {
                return (startEarly(direction, data, at, to, end) ? to : at) - from;
            }
            frames(Layer.NBSS, direction, data, at, end);
            if (data[at] == SESSION_MESSAGE && !readMessages(direction, data, at + PREFIX, end)) {
                connection.raise(SmbEvent.MALFORMED_DATA);
                return FAILED;
            }
            connection.transfers.endRecord(direction);

            at = end;
        }
        return at - from;
    }

    @Override
    public boolean skipGap(Direction direction, long length) {
        Side side = sides[direction.ordinal()];
        connection.transfers.skipGap(direction, length);
        side.lost = length > side.missing;
        if (side.missing > 0 && length >= side.missing) {
            endFrames(side, direction);
        }
        side.missing = Math.max(0, side.missing - length);
        if (side.lost && direction == TO_CLIENT) {
            connection.abandonRequests();
        }
        return true;
    }

    @Override
    public void end(Direction direction) {
        connection.transfers.endStream(direction);
    }

    private boolean readMessages(Direction direction, byte[] data, int from, int to) {
        Layer layer = Layer.at(data, from, to);
        if (layer == null || to - from < layer.headerLength) {
            return layer == null;
        }
        if (layer == Layer.SMB3) {
            frames(layer, direction, data, from, to);
            return true;
        }
        int at = from;
        while (Layer.at(data, at, to) == layer) {
            SmbHeader header = SmbHeader.read(layer, new FieldCursor(data, at, to));
            if (header == null || header.next() > to - at) {
                return false;
            }
            int end = header.next() < layer.headerLength ? to : at + (int) header.next();
            frames(layer, direction, data, at, end);
            dispatch(header, direction, new FieldCursor(data, at, end).skip(layer.headerLength));
            at = end;
        }
        return true;
    }

    private void dispatch(SmbHeader header, Direction direction, FieldCursor in) {
        if (header.response() != (direction == TO_CLIENT)) {
            connection.raise(header.response() ? SmbEvent.RESPONSE_TO_SERVER : SmbEvent.REQUEST_TO_CLIENT);
        } else if (header.version() == 1) {
            first.read(header, in.littleEndian(true));
        } else {
            second.read(header, in.littleEndian(true));
        }
    }

    /** Starts on a record that has not all arrived, if it is a file's content or is encrypted. */
    private boolean startEarly(Direction direction, byte[] data, int from, int to, int end) {
        int start = from + PREFIX;
        Layer layer = to - from < ENOUGH_TO_START || data[from] != SESSION_MESSAGE ? null : Layer.at(data, start, to);
        if (layer == null) {
            return false;
        }
        if (layer != Layer.SMB3) {
            FieldCursor in = new FieldCursor(data, start, to);
            SmbHeader header = SmbHeader.read(layer, in);
            if (header == null || !isContent(header, in) || connection.transfers.isPipe(header)) {
                return false;
            }
            dispatch(header, direction, in);
        }
        Side side = sides[direction.ordinal()];
        side.layer = layer;
        side.missing = (long) end - to;
        startFrames(Layer.NBSS, direction, data, from, to);
        startFrames(layer, direction, data, start, to);
        return true;
    }

    /** Whether a message is a read or a write with no other command after it. */
    private static boolean isContent(SmbHeader header, FieldCursor in) {
        if (header.version() == 1) {
            boolean last = in.data[in.at() + 1] == -1;
            return last && header.command() == (header.response() ? Smb1Commands.READ_ANDX : Smb1Commands.WRITE_ANDX);
        }
        return header.next() == 0 && header.command() == (header.response() ? Smb2Commands.READ : Smb2Commands.WRITE);
    }

    private int proceed(Direction direction, byte[] data, int from, int to) {
        Side side = sides[direction.ordinal()];
        int end = from + (int) Math.min(side.missing, to - from);
        connection.transfers.proceed(direction, data, from, end);
        context.growFrame(Layer.NBSS.pdu, direction, data, from, end, null);
        context.growFrame(Layer.NBSS.data, direction, data, from, end, null);
        context.growFrame(side.layer.pdu, direction, data, from, end, null);
        context.growFrame(side.layer.data, direction, data, from, end, null);
        side.missing -= end - from;
        if (side.missing == 0) {
            connection.transfers.endRecord(direction);
            endFrames(side, direction);
        }
        return end;
    }

    private void frames(Layer layer, Direction direction, byte[] data, int from, int to) {
        context.frame(layer.pdu, direction, data, from, to, null);
        context.frame(layer.header, direction, data, from, from + layer.headerLength, null);
        context.frame(layer.data, direction, data, from + layer.headerLength, to, null);
    }

    private void startFrames(Layer layer, Direction direction, byte[] data, int from, int to) {
        context.growFrame(layer.pdu, direction, data, from, to, null);
        context.frame(layer.header, direction, data, from, from + layer.headerLength, null);
        context.growFrame(layer.data, direction, data, from + layer.headerLength, to, null);
    }

    private void endFrames(Side side, Direction direction) {
        context.endFrame(Layer.NBSS.pdu, direction);
        context.endFrame(Layer.NBSS.data, direction);
        context.endFrame(side.layer.pdu, direction);
        context.endFrame(side.layer.data, direction);
    }
}
