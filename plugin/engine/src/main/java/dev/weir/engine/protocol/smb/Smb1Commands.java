package dev.weir.engine.protocol.smb;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import java.util.Arrays;

/** Reads the commands of SMB 1 (MS-CIFS, 2.2.4). Each has a count of words, the words, a count of bytes and the bytes. */
final class Smb1Commands {
    static final int READ_ANDX = 0x2E;
    static final int WRITE_ANDX = 0x2F;

    private static final int CLOSE = 0x04;
    private static final int RENAME = 0x07;
    private static final int WRITE = 0x0B;
    private static final int LOCKING_ANDX = 0x24;
    private static final int TRANSACTION = 0x25;
    private static final int WRITE_AND_CLOSE = 0x2C;
    private static final int OPEN_ANDX = 0x2D;
    private static final int TRANSACTION2 = 0x32;
    private static final int TRANSACTION2_SECONDARY = 0x33;
    private static final int TREE_DISCONNECT = 0x71;
    private static final int NEGOTIATE = 0x72;
    private static final int SESSION_SETUP_ANDX = 0x73;
    private static final int LOGOFF_ANDX = 0x74;
    private static final int TREE_CONNECT_ANDX = 0x75;
    private static final int NT_CREATE_ANDX = 0xA2;
    private static final int NT_CANCEL = 0xA4;
    private static final int NO_COMMAND = 0xFF;
    private static final int SET_PATH_INFO = 6;
    private static final int SET_FILE_INFO = 8;
    private static final int RENAME_INFO = 1010;
    private static final int DISPOSITION_INFO = 1013;
    private static final int ANDX_LENGTH = 4;
    private static final int EXTENDED_SETUP_LENGTH = 24;

    private final SmbConnection connection;

    Smb1Commands(SmbConnection connection) {
        this.connection = connection;
    }

    /** Reads a command and those that are chained to it. A chain only runs forwards, so it ends. */
    void read(SmbHeader first, FieldCursor in) {
        SmbHeader header = first;
        while (true) {
            int start = in.at() - in.from;
            FieldCursor words = in.slice(2L * in.u8());
            boolean chains = isChaining(header.command()) && words.remaining() >= ANDX_LENGTH;
            int chained = chains ? words.u8() : NO_COMMAND;
            int next = chains ? words.skip(1).u16() : 0;
            in.skip(2); // the count of bytes, which large writes get wrong
            if (header.response()) {
                readResponse(header, words, in);
            } else {
                readRequest(header, words, in);
            }
            if (in.isOverrun()) {
                connection.raise(SmbEvent.MALFORMED_DATA);
            }
            if (chained == NO_COMMAND || next <= start || in.seek(next).remaining() == 0) {
                return;
            }
            header = header.withCommand(chained);
        }
    }

    private static boolean isChaining(int command) {
        return switch (command) {
            case LOCKING_ANDX,
                    OPEN_ANDX,
                    READ_ANDX,
                    WRITE_ANDX,
                    SESSION_SETUP_ANDX,
                    LOGOFF_ANDX,
                    TREE_CONNECT_ANDX,
                    NT_CREATE_ANDX -> true;
            default -> false;
        };
    }

    private void readRequest(SmbHeader header, FieldCursor words, FieldCursor in) {
        switch (header.command()) {
            case NEGOTIATE -> offerDialects(header, in);
            case SESSION_SETUP_ANDX -> logOn(header, words, in);
            case TREE_CONNECT_ANDX -> connect(header, in.skip(words.skip(2).u16()));
            case NT_CREATE_ANDX -> {
                long disposition = words.skip(31).u32();
                connection.request(header, new Detail.Create(name(header, in), disposition, words.u32()));
            }
            case RENAME ->
                connection.request(header, new Detail.Rename(name(header, in.skip(1)), name(header, in.skip(1)), null));
            case READ_ANDX -> {
                SmbKey handle = SmbKey.ofFile(header, words);
                connection.transfers.askToRead(
                        header, handle, words.u32() | words.skip(10).u32() << Integer.SIZE);
            }
            case WRITE_ANDX -> write(header, words, in);
            case WRITE, WRITE_AND_CLOSE -> writePlainly(header, words, in);
            case TRANSACTION -> transact(header, words, in);
            case TRANSACTION2 -> setInfo(header, words, in);
            case CLOSE -> {
                connection.transfers.close(SmbKey.ofFile(header, words));
                connection.request(header, null);
            }
            case TREE_DISCONNECT -> {
                connection.trees.remove(SmbKey.ofTree(header));
                connection.request(header, null);
            }
            case NT_CANCEL, TRANSACTION2_SECONDARY, LOCKING_ANDX ->
                connection.open(header, null).finish();
            default -> connection.request(header, null);
        }
    }

    private static byte[] name(SmbHeader header, FieldCursor in) {
        return Names.terminated(in, header.isUnicode());
    }

    private void offerDialects(SmbHeader header, FieldCursor in) {
        Detail.Negotiation offer = new Detail.Negotiation();
        boolean malformed = false;
        while (in.remaining() > 0 && offer.dialects.size() < Detail.Negotiation.MAX_DIALECTS) {
            byte[] dialect = Names.terminated(in.skip(1), false);
            malformed |= dialect.length == 0;
            offer.dialects.add(dialect);
        }
        connection.negotiate(header.withIds(0, 0), offer);
        if (malformed) {
            connection.raise(SmbEvent.NEGOTIATE_MALFORMED_DIALECTS);
        }
    }

    private void logOn(SmbHeader header, FieldCursor words, FieldCursor in) {
        SessionSetup setup = new SessionSetup();
        FieldCursor token = in.slice(words.skip(10).u16());
        if (words.to - words.from > EXTENDED_SETUP_LENGTH) {
            // Without extended security, a second password, the account and its domain come first.
            name(header, in.skip(words.u16()));
            name(header, in);
        }
        setup.readSoftware(in, header);
        connection.logOn(header, setup, token);
    }

    private void connect(SmbHeader header, FieldCursor in) {
        byte[] path = name(header, in);
        // Suricata drops one of the two leading backslashes, and rules are written for that.
        Detail.Tree tree = new Detail.Tree(path.length > 1 ? Arrays.copyOfRange(path, 1, path.length) : path);
        tree.askedService = Names.terminated(in, false);
        connection.request(header, tree);
    }

    private void write(SmbHeader header, FieldCursor words, FieldCursor in) {
        SmbKey handle = SmbKey.ofFile(header, words);
        long offset = words.u32();
        long length = (long) words.skip(8).u16() << Short.SIZE | words.u16();
        int start = words.u16();
        connection.transfers.write(header, handle, offset | words.u32() << Integer.SIZE, in.seek(start), length);
    }

    private void writePlainly(SmbHeader header, FieldCursor words, FieldCursor in) {
        SmbKey handle = SmbKey.ofFile(header, words);
        int length = words.u16();
        boolean closes = header.command() == WRITE_AND_CLOSE;
        connection.transfers.write(header, handle, words.u32(), in.skip(closes ? 1 : 3), length);
        if (closes) {
            connection.transfers.close(handle);
        }
    }

    private void transact(SmbHeader header, FieldCursor words, FieldCursor in) {
        int length = words.skip(22).u16();
        int start = words.u16();
        boolean namesPipe = words.u8() == 2; // two words of setup: the function and the handle
        if (namesPipe && length > 0) {
            connection.pipes.write(
                    header, SmbKey.ofFile(header, words.skip(3)), in.seek(start).slice(length));
        }
    }

    private void setInfo(SmbHeader header, FieldCursor words, FieldCursor in) {
        int parameters = words.skip(20).u16();
        int values = words.skip(2).u16();
        int function = words.skip(2).u16();
        if (function != SET_PATH_INFO && function != SET_FILE_INFO) {
            return;
        }
        in.seek(parameters);
        SmbKey handle = function == SET_FILE_INFO ? SmbKey.ofFile(header, in) : null;
        int level = in.u16();
        byte[] name = handle == null ? name(header, in.skip(4)) : connection.nameOf(handle);
        if (level == DISPOSITION_INFO) {
            connection.request(
                    header, new Detail.Disposal(name, (in.seek(values).u8() & 1) != 0, handle));
        } else if (level == RENAME_INFO) {
            byte[] newName = Names.of(in.slice(in.seek(values).skip(8).u32()));
            connection.request(header, new Detail.Rename(name, newName, handle));
        }
    }

    private void readResponse(SmbHeader header, FieldCursor words, FieldCursor in) {
        if (header.command() == READ_ANDX && words.remaining() > 0) {
            int low = words.skip(6).u16();
            int start = words.u16();
            connection.transfers.read(header, in.seek(start), (long) words.u16() << Short.SIZE | low);
        } else if (header.command() == TRANSACTION && words.remaining() > 0) {
            int length = words.skip(12).u16();
            connection.pipes.read(header, in.seek(words.u16()).slice(length));
        }
        SmbTransaction transaction = connection.answer(header);
        if (transaction != null && transaction.detail instanceof SessionSetup setup) {
            transaction.header = header;
            if (words.remaining() > 0) {
                setup.readSoftware(in.skip(words.skip(2).u16()), header);
            }
        } else if (transaction != null && header.status() == 0) {
            complete(transaction, header, words, in);
        }
    }

    private void complete(SmbTransaction transaction, SmbHeader header, FieldCursor words, FieldCursor in) {
        if (transaction.detail instanceof Detail.Negotiation offer) {
            int chosen = words.u16();
            connection.dialect = chosen < offer.dialects.size() ? offer.dialects.get(chosen) : connection.dialect;
            offer.server = in.remaining() < 2 * Long.BYTES ? null : new SmbKey(in.i64(), in.i64());
        } else if (transaction.detail instanceof Detail.Tree tree) {
            tree.givenService = Names.terminated(in, false);
            tree.pipe = Bytes.equalsIgnoreCase(tree.givenService, 0, tree.givenService.length, "IPC");
            transaction.header = header;
            connection.trees.put(SmbKey.ofTree(header), tree);
        } else if (transaction.detail instanceof Detail.Create create) {
            connection.opened(create, SmbKey.ofFile(header, words.skip(1)));
            create.readTimes(words.skip(4));
            create.size = words.skip(4).i64();
        }
    }
}
