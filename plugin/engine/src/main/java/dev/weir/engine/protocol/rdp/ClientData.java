package dev.weir.engine.protocol.rdp;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Writes what a client says of itself in its conference request. */
final class ClientData {
    /** The H.221 key that comes before the client's data blocks. */
    private static final String KEY = "Duca";

    private static final int CORE = 0xC001;
    private static final int NETWORK = 0xC003;
    private static final int BLOCK_HEADER = 4;
    private static final int LONG_LENGTH = 0x80;
    private static final int NAME_BYTES = 32;
    private static final int LONG_NAME_BYTES = 64;
    private static final int CHANNEL_NAME_BYTES = 8;
    private static final int FIRST_DEPTH_CODE = 0xCA00;
    private static final int CONNECTION_TYPE_IS_VALID = 0x20;
    private static final long FIRST_VERSION = 0x80001;
    private static final List<String> VERSIONS =
            List.of("v4", "", "", "v5", "v10.0", "v10.1", "v10.2", "v10.3", "v10.4", "v10.5", "v10.6", "v10.7");
    private static final List<Integer> DEPTHS = List.of(4, 8, 15, 16, 24);
    private static final List<String> KEYBOARDS = List.of("xt", "ico", "at", "enhanced", "1050", "9140", "jp");
    private static final List<String> CONNECTIONS =
            List.of("modem", "low_broadband", "satellite", "high_broadband", "wan", "lan", "autodetect");
    private static final List<String> CAPABILITIES = List.of(
            "support_errinfo_pdf",
            "want_32bpp_session",
            "support_statusinfo_pdu",
            "strong_asymmetric_keys",
            "",
            "valid_connection_type",
            "support_monitor_layout_pdu",
            "support_netchar_autodetect",
            "support_dynvc_gfx_protocol",
            "support_dynamic_time_zone",
            "support_heartbeat_pdu");
    private static final Map<Long, String> LAYOUTS = Map.of(
            0x407L, "de-DE", 0x409L, "en-US", 0x40CL, "fr-FR", 0x410L, "it-IT", 0x411L, "ja-JP", 0x412L, "ko-KR",
            0x416L, "pt-BR", 0x419L, "ru-RU", 0x804L, "zh-CN", 0x809L, "en-GB");
    private static final Map<Long, String> BUILDS = Map.of(
            2600L,
            "Windows XP",
            6000L,
            "Windows Vista RTM",
            6001L,
            "Windows Vista SP1",
            6002L,
            "Windows Vista SP2",
            7600L,
            "Windows 7 RTM",
            7601L,
            "Windows 7 SP1");

    private ClientData() {}

    static void write(byte[] request, RecordWriter record) {
        int key = new String(request, StandardCharsets.ISO_8859_1).indexOf(KEY);
        FieldCursor in =
                new FieldCursor(request).littleEndian(true).seek(key < 0 ? request.length : key + KEY.length());
        in.skip(in.u8() >= LONG_LENGTH ? 1 : 0);
        while (in.remaining() > 0) {
            int type = in.u16();
            FieldCursor block = in.slice(in.u16() - BLOCK_HEADER);
            if (type == CORE && !block.isOverrun()) {
                writeCore(block, record);
            } else if (type == NETWORK) {
                writeChannels(block, record);
            }
        }
    }

    /** Writes the names of the bits that are set, lowest first, if any are. */
    static void writeFlags(RecordWriter record, String name, int bits, List<String> names) {
        if (bits != 0) {
            record.beginArray(name);
            for (int i = 0; i < names.size(); i++) {
                if ((bits >> i & 1) != 0 && !names.get(i).isEmpty()) {
                    record.item(names.get(i));
                }
            }
            record.endArray();
        }
    }

    private static void writeCore(FieldCursor in, RecordWriter record) {
        record.beginObject("client");
        writeChoice(record, "version", in.u32() - FIRST_VERSION, VERSIONS);
        record.number("desktop_width", in.u16());
        record.number("desktop_height", in.u16());
        int depthCode = in.u16();
        long layout = in.skip(Short.BYTES).u32();
        record.text("keyboard_layout", LAYOUTS.getOrDefault(layout, "unknown"));
        long build = in.u32();
        record.text("build", BUILDS.getOrDefault(build, "unknown (" + build + ")"));
        writeName(record, "client_name", in.bytes(NAME_BYTES));
        writeChoice(record, "keyboard_type", in.u32() - 1, KEYBOARDS);
        writeUnlessZero(record, "keyboard_subtype", in.u32());
        writeUnlessZero(record, "function_keys", in.u32());
        writeName(record, "ime", in.bytes(LONG_NAME_BYTES));
        writeOptional(in, depthCode, record);
        record.endObject();
    }

    /** The fields that later versions added; those that are missing read as zero. */
    private static void writeOptional(FieldCursor in, int firstDepthCode, RecordWriter record) {
        int laterDepthCode = in.u16();
        writeUnlessZero(record, "product_id", in.u16());
        writeUnlessZero(record, "serial_number", in.u32());
        int depth = in.u16();
        int coded = (laterDepthCode == 0 ? firstDepthCode : laterDepthCode) - FIRST_DEPTH_CODE;
        writeUnlessZero(
                record, "color_depth", depth == 0 && coded >= 0 && coded < DEPTHS.size() ? DEPTHS.get(coded) : depth);
        int capabilities = in.skip(Short.BYTES).u16();
        writeFlags(record, "capabilities", capabilities, CAPABILITIES);
        writeName(record, "id", in.bytes(LONG_NAME_BYTES));
        if ((capabilities & CONNECTION_TYPE_IS_VALID) != 0) {
            writeChoice(record, "connection_hint", in.u8() - 1, CONNECTIONS);
        }
    }

    private static void writeChannels(FieldCursor in, RecordWriter record) {
        if (in.u32() > 0) {
            record.beginArray("channels");
            while (in.remaining() > CHANNEL_NAME_BYTES) {
                byte[] name = in.bytes(CHANNEL_NAME_BYTES);
                int nul = Bytes.indexOf(name, 0, name.length, 0);
                record.item(name, 0, nul < 0 ? name.length : nul);
                in.skip(Integer.BYTES);
            }
            record.endArray();
        }
    }

    private static void writeChoice(RecordWriter record, String name, long index, List<String> choices) {
        if (index >= 0 && index < choices.size() && !choices.get((int) index).isEmpty()) {
            record.text(name, choices.get((int) index));
        }
    }

    private static void writeUnlessZero(RecordWriter record, String name, long value) {
        if (value != 0) {
            record.number(name, value);
        }
    }

    private static void writeName(RecordWriter record, String name, byte[] padded) {
        String text = new String(padded, StandardCharsets.UTF_16LE) + '\0';
        if (text.charAt(0) != 0) {
            record.text(name, text.substring(0, text.indexOf(0)));
        }
    }
}
