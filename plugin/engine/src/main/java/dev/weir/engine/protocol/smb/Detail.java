package dev.weir.engine.protocol.smb;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.protocol.dcerpc.Call;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a transaction knows beyond its header, by the kind of its command. */
interface Detail {
    /** The word for this kind in the log's {@code types} option. */
    String kind();

    void describe(RecordWriter record, int version);

    /** The choice of a dialect. */
    final class Negotiation implements Detail {
        static final int MAX_DIALECTS = 256;

        final List<byte[]> dialects = new ArrayList<>();

        @Nullable
        SmbKey client;

        @Nullable
        SmbKey server;

        long maxRead;
        long maxWrite;

        @Override
        public String kind() {
            return "negotiate";
        }

        @Override
        public void describe(RecordWriter record, int version) {
            record.beginArray("client_dialects");
            dialects.forEach(dialect -> record.item(dialect, 0, dialect.length));
            record.endArray();
            if (client != null) {
                record.text("client_guid", client.asGuid());
            }
            record.text("server_guid", server == null ? "" : server.asGuid());
            if (maxRead > 0) {
                record.number("max_read_size", maxRead);
            }
            if (maxWrite > 0) {
                record.number("max_write_size", maxWrite);
            }
        }
    }

    /** A connection to a share. */
    final class Tree implements Detail {
        final byte[] name;
        boolean pipe;
        int type;
        byte[] askedService = Names.NONE;
        byte @Nullable [] givenService;

        Tree(byte[] name) {
            this.name = name;
        }

        @Override
        public String kind() {
            return "tree_connect";
        }

        @Override
        public void describe(RecordWriter record, int version) {
            record.text(pipe ? "named_pipe" : "share", name);
            if (version == 2) {
                record.text("share_type", SmbCodes.SHARE_TYPES.name(type, "UNKNOWN"));
                return;
            }
            record.beginObject("service");
            record.text("request", askedService);
            if (givenService != null) {
                record.text("response", givenService);
            }
            record.endObject();
        }
    }

    /** The opening of a file, a folder or a pipe. */
    final class Create implements Detail {
        private static final int DIRECTORY = 0x01;
        private static final int DELETE_ON_CLOSE = 0x1000;
        private static final long TICKS_PER_SECOND = 10_000_000;
        private static final long SECONDS_BEFORE_1970 = 11_644_473_600L;
        private static final List<String> TIMES = List.of("created", "accessed", "modified", "changed");

        final byte[] name;

        @Nullable
        SmbKey handle;

        long size;
        private final long disposition;
        private final long options;
        private final long[] seconds = new long[TIMES.size()];

        Create(byte[] name, long disposition, long options) {
            this.name = name;
            this.disposition = disposition;
            this.options = options;
        }

        void readTimes(FieldCursor in) {
            for (int i = 0; i < seconds.length; i++) {
                seconds[i] = Math.max(0, in.i64() / TICKS_PER_SECOND - SECONDS_BEFORE_1970);
            }
        }

        @Override
        public String kind() {
            return "create";
        }

        @Override
        public void describe(RecordWriter record, int version) {
            if (name.length == 0) {
                record.text("filename", "<share_root>");
            } else {
                record.text((options & DIRECTORY) != 0 ? "directory" : "filename", name);
            }
            record.text("disposition", SmbCodes.DISPOSITIONS.name(disposition, "UNKNOWN"));
            record.text("access", (options & DELETE_ON_CLOSE) != 0 ? "delete on close" : "normal");
            for (int i = 0; i < seconds.length; i++) {
                record.number(TIMES.get(i), seconds[i]);
            }
            record.number("size", size);
            record.text("fuid", handle == null ? "" : handle.asHandle(version));
        }
    }

    /** A file's content, read or written. */
    final class Transfer implements Detail {
        final byte[] name;
        private final byte[] share;
        private final SmbKey handle;

        Transfer(byte[] name, byte[] share, SmbKey handle) {
            this.name = name;
            this.share = share;
            this.handle = handle;
        }

        @Override
        public String kind() {
            return "file";
        }

        @Override
        public void describe(RecordWriter record, int version) {
            record.text("filename", name);
            record.text("share", share);
            record.text("fuid", handle.asHandle(version));
        }
    }

    /** A file's new name. */
    final class Rename implements Detail {
        private final byte[] oldName;
        private final byte[] newName;
        private final @Nullable SmbKey handle;

        Rename(byte[] oldName, byte[] newName, @Nullable SmbKey handle) {
            this.oldName = oldName;
            this.newName = newName;
            this.handle = handle;
        }

        @Override
        public String kind() {
            return "rename";
        }

        @Override
        public void describe(RecordWriter record, int version) {
            if (version == 2) {
                record.beginObject("set_info");
                record.text("class", "FILE_INFO");
                record.text("info_level", "SMB2_FILE_RENAME_INFO");
                record.endObject();
            }
            record.beginObject("rename");
            record.text("from", oldName);
            record.text("to", newName);
            record.endObject();
            record.text("fuid", handle == null ? "" : handle.asHandle(version));
        }
    }

    /** A file's mark for deletion, set or cleared through its handle or its path. */
    final class Disposal implements Detail {
        private final byte[] name;
        private final boolean delete;
        private final @Nullable SmbKey handle;

        Disposal(byte[] name, boolean delete, @Nullable SmbKey handle) {
            this.name = name;
            this.delete = delete;
            this.handle = handle;
        }

        @Override
        public String kind() {
            return "set_file_path_info";
        }

        @Override
        public void describe(RecordWriter record, int version) {
            record.text("filename", name);
            record.text("access", delete ? "delete on close" : "normal");
            if (version == 1) {
                record.text("subcmd", handle == null ? "SET_PATH_INFO" : "SET_FILE_INFO");
                record.text("level_of_interest", "Set Disposition Information");
            }
            record.text("fuid", handle == null ? "" : handle.asHandle(version));
        }
    }

    /** A file system control. */
    record Control(long code) implements Detail {
        @Override
        public String kind() {
            return "ioctl";
        }

        @Override
        public void describe(RecordWriter record, int version) {
            record.text("function", SmbCodes.control(code));
        }
    }

    /** A call on a named pipe. */
    record Rpc(Call call) implements Detail {
        @Override
        public String kind() {
            return "dcerpc";
        }

        @Override
        public void describe(RecordWriter record, int version) {
            record.beginObject("dcerpc");
            call.describe(record, true);
            call.describeBinding(record, true);
            record.endObject();
        }
    }
}
