package dev.weir.engine.protocol.ssh;

import dev.weir.engine.app.EncryptionHandling;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Digest;
import dev.weir.engine.base.Direction;
import dev.weir.engine.protocol.ssh.SshTransaction.Side;
import java.util.Arrays;

/** Reads each side's banner line, then its records. */
final class SshParser implements Parser {
    static final String BANNER_START = "SSH-";
    static final String HEADER_FRAME = "ssh.record.hdr";
    static final String DATA_FRAME = "ssh.record.data";
    static final String RECORD_FRAME = "ssh.record.pdu";

    private static final int MAX_BANNER_LENGTH = 256;
    private static final int MAX_HELD_RECORD_LENGTH = 65_535;
    /** The record's length, the padding's length and the message's code. */
    private static final int HEADER_LENGTH = 6;

    private static final int KEY_EXCHANGE_INIT = 20;
    private static final int NEW_KEYS = 21;
    private static final int COOKIE_LENGTH = 16;
    private static final int NAME_LISTS = 10;
    /** The lists that make a HASSH, as bits: key exchange, then that side's ciphers, MACs and compressions. */
    private static final int CLIENT_LISTS = 0b0101_0101;

    private static final int SERVER_LISTS = 0b1010_1001;

    private final ParserContext context;
    private final EncryptionHandling encryption;
    private final SshTransaction connection;
    private final boolean showsFrames;

    SshParser(ParserContext context, EncryptionHandling encryption, boolean fingerprinted) {
        this.context = context;
        this.encryption = encryption;
        connection = new SshTransaction(fingerprinted);
        showsFrames = context.wants(HEADER_FRAME) || context.wants(DATA_FRAME) || context.wants(RECORD_FRAME);
        context.open(connection);
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        Side side = connection.side(direction);
        int at = from;
        while (at < to) {
            int used;
            if (side.skipping > 0) {
                used = (int) Math.min(side.skipping, to - at);
                side.skipping -= used;
            } else {
                used = side.bannerEnded ? readRecord(direction, data, at, to) : readBanner(direction, data, at, to);
            }
            if (used <= 0) {
                return used == FAILED ? FAILED : at - from;
            }
            at += used;
        }
        return at - from;
    }

    private int readBanner(Direction direction, byte[] data, int from, int to) {
        Side side = connection.side(direction);
        int end = from;
        while (end < to && data[end] != '\r' && data[end] != '\n') {
            end++;
        }
        boolean ended = end < to && (data[end] == '\n' || end + 1 < to);
        if (side.version.length == 0) {
            if (!ended && to - from < MAX_BANNER_LENGTH) {
                return 0;
            }
            if (!splitBanner(side, data, from, end)) {
                connection.raise("invalid_banner");
                return FAILED;
            }
            if (end - from >= MAX_BANNER_LENGTH) {
                connection.raise("long_banner");
            }
        }
        if (!ended) {
            return end - from;
        }
        side.bannerEnded = true;
        connection.touch(direction);
        context.inspectRawStream(direction);
        return end - from + (data[end] == '\r' && data[end + 1] == '\n' ? 2 : 1);
    }

    private static boolean splitBanner(Side side, byte[] data, int from, int to) {
        int version = from + BANNER_START.length();
        int dash = Bytes.startsWith(data, from, to, BANNER_START) ? Bytes.indexOf(data, version, to, '-') : -1;
        if (dash <= version) {
            return false;
        }
        side.version = Arrays.copyOfRange(data, version, dash);
        int comments = Bytes.indexOf(data, dash, to, ' ');
        side.software = Arrays.copyOfRange(data, dash + 1, comments < 0 ? to : comments);
        return true;
    }

    private int readRecord(Direction direction, byte[] data, int from, int to) {
        if (to - from < HEADER_LENGTH) {
            return 0;
        }
        long length = Integer.BYTES + Bytes.u32(data, from);
        if (length < HEADER_LENGTH) {
            connection.raise("invalid_record");
            return FAILED;
        }
        int code = data[from + HEADER_LENGTH - 1];
        boolean fingerprints = code == KEY_EXCHANGE_INIT && connection.fingerprinted;
        boolean whole = length <= to - from;
        if (!whole && (fingerprints || showsFrames) && length <= MAX_HELD_RECORD_LENGTH) {
            return 0;
        }
        int end = whole ? from + (int) length : to;
        connection.side(direction).skipping = length - (end - from);
        showFrames(direction, data, from, end);
        if (code == NEW_KEYS) {
            startEncrypting(direction);
        } else if (fingerprints && whole) {
            fingerprint(direction, data, from + HEADER_LENGTH + COOKIE_LENGTH, end);
        } else if (fingerprints) {
            connection.raise("long_kex_record");
        }
        return end - from;
    }

    private void showFrames(Direction direction, byte[] data, int from, int to) {
        if (showsFrames) {
            context.frame(HEADER_FRAME, direction, data, from, from + HEADER_LENGTH, connection);
            context.frame(DATA_FRAME, direction, data, from + HEADER_LENGTH, to, connection);
            context.frame(RECORD_FRAME, direction, data, from, to, connection);
        }
    }

    private void startEncrypting(Direction direction) {
        connection.side(direction).encrypting = true;
        if (connection.isComplete(direction)) {
            connection.touch(Direction.TO_SERVER);
            connection.touch(Direction.TO_CLIENT);
            encryption.applyTo(context, ParserContext.Encrypted.HEADERS_ONLY);
        }
    }

    private void fingerprint(Direction direction, byte[] data, int from, int to) {
        int chosen = direction == Direction.TO_SERVER ? CLIENT_LISTS : SERVER_LISTS;
        ByteBuilder text = new ByteBuilder();
        int at = from;
        for (int list = 0; list < NAME_LISTS; list++) {
            int start = at + Integer.BYTES;
            if (start > to || Bytes.u32(data, at) > to - start) {
                return;
            }
            at = start + Bytes.i32(data, at);
            if ((chosen >> list & 1) != 0) {
                text.appendAscii(list == 0 ? "" : ";");
                text.append(data, start, at);
            }
        }
        Side side = connection.side(direction);
        side.algorithms = text.copy();
        side.hassh = Digest.MD5.hexOf(side.algorithms);
        connection.touch(direction);
    }
}
