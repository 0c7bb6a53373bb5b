package dev.weir.engine.protocol.smb;

import static dev.weir.engine.base.Direction.TO_CLIENT;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import java.util.HexFormat;

/** Reads the commands of SMB 2 and 3 (MS-SMB2, 2.2). Each cursor starts at its message's header. */
final class Smb2Commands {
    static final int READ = 8;
    static final int WRITE = 9;

    private static final int NEGOTIATE = 0;
    private static final int SESSION_SETUP = 1;
    private static final int TREE_CONNECT = 3;
    private static final int TREE_DISCONNECT = 4;
    private static final int CREATE = 5;
    private static final int CLOSE = 6;
    private static final int IOCTL = 11;
    private static final int GET_INFO = 16;
    private static final int SET_INFO = 17;
    private static final long PIPE_TRANSCEIVE = 0x11C017;
    private static final int PIPE_SHARE = 2;
    private static final int FILE_INFO = 1;
    private static final int RENAME_INFO = 10;
    private static final int DISPOSITION_INFO = 13;
    private static final int HANDLE_LENGTH = 16;

    /** In a compound, this stands for the file that has just been opened. */
    private static final SmbKey PREVIOUS_HANDLE = new SmbKey(-1, -1);

    private final SmbConnection connection;

    Smb2Commands(SmbConnection connection) {
        this.connection = connection;
    }

    void read(SmbHeader header, FieldCursor in) {
        in.skip(2); // the structure's size
        if (header.response()) {
            readResponse(header, in);
        } else {
            readRequest(header, in);
        }
        if (in.isOverrun()) {
            connection.raise(SmbEvent.MALFORMED_DATA);
        }
    }

    private void readRequest(SmbHeader header, FieldCursor in) {
        switch (header.command()) {
            case NEGOTIATE -> offerDialects(header, in);
            case SESSION_SETUP -> connection.logOn(header, new SessionSetup(), buffer(in.skip(10)));
            case TREE_CONNECT -> connection.request(header, new Detail.Tree(Names.of(buffer(in.skip(2)))));
            case CREATE -> {
                long disposition = in.skip(34).u32();
                long options = in.u32();
                byte[] name = Names.of(buffer(in));
                connection.fileNames.put(PREVIOUS_HANDLE, name);
                connection.request(header, new Detail.Create(name, disposition, options));
            }
            case READ -> askToRead(header, in);
            case WRITE -> write(header, in);
            case IOCTL -> control(header, in);
            case SET_INFO -> setInfo(header, in);
            case GET_INFO -> {}
            case CLOSE -> {
                connection.transfers.close(SmbKey.ofFile(header, in.skip(6)));
                connection.request(header, null);
            }
            case TREE_DISCONNECT -> {
                connection.trees.remove(SmbKey.ofTree(header));
                connection.request(header, null);
            }
            default -> connection.request(header, null);
        }
    }

    /** The bytes that a 16-bit offset and length point to. */
    private static FieldCursor buffer(FieldCursor in) {
        int offset = in.u16();
        int length = in.u16();
        return (length == 0 ? in : in.seek(offset)).slice(length);
    }

    private void offerDialects(SmbHeader header, FieldCursor in) {
        Detail.Negotiation offer = new Detail.Negotiation();
        int count = Math.min(in.u16(), Detail.Negotiation.MAX_DIALECTS);
        offer.client = SmbKey.ofFile(header, in.skip(8));
        in.skip(8);
        for (int i = 0; i < count && in.remaining() >= 2; i++) {
            offer.dialects.add(dialect(in.u16()));
        }
        connection.negotiate(header, offer);
    }

    private static byte[] dialect(int code) {
        return Bytes.ascii(SmbCodes.DIALECTS.name(code, HexFormat.of().toHexDigits((short) code)));
    }

    private void askToRead(SmbHeader header, FieldCursor in) {
        long length = in.skip(2).u32();
        long offset = in.i64();
        if (length > connection.maxRead) {
            connection.raise(SmbEvent.READ_REQUEST_TOO_LARGE);
        } else {
            connection.transfers.askToRead(header, SmbKey.ofFile(header, in), offset);
        }
    }

    private void write(SmbHeader header, FieldCursor in) {
        int start = in.u16();
        long length = in.u32();
        long offset = in.i64();
        SmbKey handle = SmbKey.ofFile(header, in);
        if (length > connection.maxWrite) {
            connection.raise(SmbEvent.WRITE_REQUEST_TOO_LARGE);
        } else {
            connection.transfers.write(header, handle, offset, in.seek(start), length);
        }
    }

    private void control(SmbHeader header, FieldCursor in) {
        long code = in.skip(2).u32();
        SmbKey handle = SmbKey.ofFile(header, in);
        long start = in.u32();
        long length = in.u32();
        if (code == PIPE_TRANSCEIVE && length > 0) {
            connection.pipes.write(header, handle, in.seek(start).slice(length));
        } else {
            connection.request(header, new Detail.Control(code));
        }
    }

    private void setInfo(SmbHeader header, FieldCursor in) {
        int kind = in.u8();
        int level = in.u8();
        int start = in.skip(4).u16();
        SmbKey handle = SmbKey.ofFile(header, in.skip(6));
        if (kind == FILE_INFO && level == RENAME_INFO) {
            byte[] newName = Names.of(in.slice(in.seek(start).skip(16).u32()));
            connection.request(header, new Detail.Rename(connection.nameOf(handle), newName, handle));
        } else if (kind == FILE_INFO && level == DISPOSITION_INFO) {
            boolean delete = (in.seek(start).u8() & 1) != 0;
            connection.request(header, new Detail.Disposal(connection.nameOf(handle), delete, handle));
        }
    }

    private void readResponse(SmbHeader header, FieldCursor in) {
        boolean hasData = header.status() == 0 || header.status() == SmbCodes.BUFFER_OVERFLOW;
        if (header.command() == READ && hasData) {
            takeRead(header, in);
        } else if (header.command() == READ && header.status() == SmbCodes.END_OF_FILE) {
            connection.transfers.readPastEnd(header);
        } else if (header.command() == WRITE) {
            connection.transfers.wrote(header);
        } else if (header.command() == IOCTL && hasData && in.skip(2).u32() == PIPE_TRANSCEIVE) {
            long start = in.skip(HANDLE_LENGTH + 8).u32();
            long length = in.u32();
            connection.pipes.read(header, in.seek(start).slice(length));
        } else if (header.command() == NEGOTIATE && header.status() == 0) {
            chooseDialect(header, in);
        }
        SmbTransaction transaction = connection.answer(header);
        if (transaction != null) {
            complete(transaction, header, in);
        }
    }

    private void complete(SmbTransaction transaction, SmbHeader header, FieldCursor in) {
        if (transaction.detail instanceof SessionSetup) {
            transaction.header = header;
        } else if (header.status() == 0 && transaction.detail instanceof Detail.Tree tree) {
            tree.type = in.u8();
            tree.pipe = tree.type == PIPE_SHARE;
            transaction.header = header;
            connection.trees.put(SmbKey.ofTree(header), tree);
        } else if (header.status() == 0 && transaction.detail instanceof Detail.Create create) {
            create.readTimes(in.skip(6));
            create.size = in.skip(8).i64();
            connection.opened(create, SmbKey.ofFile(header, in.skip(8)));
        }
    }

    private void takeRead(SmbHeader header, FieldCursor in) {
        int start = in.u8();
        long length = in.skip(1).u32();
        if (length > connection.maxRead) {
            connection.raise(SmbEvent.READ_RESPONSE_TOO_LARGE);
        } else {
            connection.transfers.read(header, in.seek(start), length);
        }
    }

    /** The offer may have been made in SMB 1. */
    private void chooseDialect(SmbHeader header, FieldCursor in) {
        connection.dialect = dialect(in.skip(2).u16());
        SmbKey server = SmbKey.ofFile(header, in.skip(2));
        long maxRead = in.skip(8).u32();
        long maxWrite = in.u32();
        if (maxRead > connection.handler.reads.chunk()) {
            connection.raise(SmbEvent.NEGOTIATE_MAX_READ_SIZE_TOO_LARGE);
        }
        if (maxWrite > connection.handler.writes.chunk()) {
            connection.raise(SmbEvent.NEGOTIATE_MAX_WRITE_SIZE_TOO_LARGE);
        }
        connection.maxRead = maxRead == 0 ? connection.maxRead : maxRead;
        connection.maxWrite = maxWrite == 0 ? connection.maxWrite : maxWrite;
        SmbTransaction transaction = connection.negotiation;
        if (transaction != null && transaction.detail instanceof Detail.Negotiation offer) {
            offer.server = server;
            offer.maxRead = maxRead;
            offer.maxWrite = maxWrite;
            transaction.response = header;
            transaction.finish(TO_CLIENT);
        }
    }
}
