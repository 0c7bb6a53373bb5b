package dev.weir.engine.protocol.dns;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One checked DNS message. Its entries, questions and records alike, are numbered through all four sections. */
public final class DnsMessage {
    static final int HEADER_LENGTH = 12;
    static final int RESPONSE_FLAG = 0x8000;
    static final int Z_FLAG = 0x0040;
    static final int SRV_FIXED_LENGTH = 6;

    private static final int QUESTION_FIXED_LENGTH = 4;
    private static final int RECORD_FIXED_LENGTH = 10;
    private static final int SOA_NUMBERS_LENGTH = 20;
    private static final int OPTION_HEADER_LENGTH = 4;
    private static final int FIRST_UNASSIGNED_OPCODE = 7;

    final byte[] bytes;

    /** For each entry, where the fixed fields after its name start. */
    private int[] fixedAt = new int[2];

    private int entries;
    private int answersEnd;
    private int authoritiesEnd;
    private int nameFlags;
    private @Nullable String brokenSection;

    /** The parts of a message, in order. */
    enum Section {
        QUERIES,
        ANSWERS,
        AUTHORITIES,
        ADDITIONALS
    }

    private DnsMessage(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Whether the header at {@code from} could be that of a message of this length. Only the header is read. */
    public static boolean isPlausible(byte[] data, int from, int length) {
        if (length < HEADER_LENGTH) {
            return false;
        }
        int questions = Bytes.u16(data, from + 4);
        int entries = questions + Bytes.u16(data, from + 6) + Bytes.u16(data, from + 8) + Bytes.u16(data, from + 10);
        return 2 * entries <= length
                && (entries > 0 || length == HEADER_LENGTH)
                && (questions > 0 || (Bytes.u16(data, from + 2) & RESPONSE_FLAG) != 0);
    }

    /** Copies and checks a message whose header {@link #isPlausible}; null if a question or an answer is malformed. */
    public static @Nullable DnsMessage parse(byte[] data, int from, int to) {
        DnsMessage message = new DnsMessage(Arrays.copyOfRange(data, from, to));
        return message.index() ? message : null;
    }

    /** Raises the DNS events that this message deserves. */
    public void raiseEvents(Transaction transaction) {
        if (brokenSection != null) {
            transaction.raise(brokenSection);
        }
        raiseIf((flags() & Z_FLAG) != 0, "z_flag_set", transaction);
        raiseIf(opcode() >= FIRST_UNASSIGNED_OPCODE, "invalid_opcode", transaction);
        raiseIf((nameFlags & DnsNames.TRUNCATED) != 0, "name_too_long", transaction);
        raiseIf((nameFlags & DnsNames.LOOPED) != 0, "infinite_loop", transaction);
        raiseIf((nameFlags & DnsNames.TOO_MANY_LABELS) != 0, "too_many_labels", transaction);
    }

    public boolean isResponse() {
        return (flags() & RESPONSE_FLAG) != 0;
    }

    int id() {
        return Bytes.u16(bytes, 0);
    }

    int flags() {
        return Bytes.u16(bytes, 2);
    }

    int opcode() {
        return flags() >> 11 & 0xF;
    }

    int responseCode() {
        return flags() & 0xF;
    }

    int first(Section section) {
        return switch (section) {
            case QUERIES -> 0;
            case ANSWERS -> declared(Section.QUERIES);
            case AUTHORITIES -> answersEnd;
            case ADDITIONALS -> authoritiesEnd;
        };
    }

    int end(Section section) {
        return switch (section) {
            case QUERIES -> declared(Section.QUERIES);
            case ANSWERS -> answersEnd;
            case AUTHORITIES -> authoritiesEnd;
            case ADDITIONALS -> entries;
        };
    }

    int nameAt(int entry) {
        if (entry == 0) {
            return HEADER_LENGTH;
        }
        return entry <= declared(Section.QUERIES) ? fixedAt[entry - 1] + QUESTION_FIXED_LENGTH : dataTo(entry - 1);
    }

    int type(int entry) {
        return Bytes.u16(bytes, fixedAt[entry]);
    }

    long timeToLive(int record) {
        return Bytes.u32(bytes, fixedAt[record] + 4);
    }

    int dataFrom(int record) {
        return fixedAt[record] + RECORD_FIXED_LENGTH;
    }

    int dataTo(int record) {
        return dataFrom(record) + Bytes.u16(bytes, dataFrom(record) - 2);
    }

    /** Where the host name in a record's data starts, or -1 for types that have none. */
    int targetAt(int record) {
        int from = dataFrom(record);
        if (from == dataTo(record)) {
            return -1;
        }
        return switch (type(record)) {
            case DnsCodes.CNAME, DnsCodes.PTR, DnsCodes.NS, DnsCodes.SOA -> from;
            case DnsCodes.MX -> from + 2;
            default -> -1;
        };
    }

    /** Unpacks a name into an empty builder, and returns what {@link DnsNames#walk} does. */
    int name(int at, int limit, ByteBuilder out) {
        return DnsNames.walk(bytes, bytes.length, at, limit, out);
    }

    private int declared(Section section) {
        return Bytes.u16(bytes, 4 + 2 * section.ordinal());
    }

    private boolean index() {
        if (!indexSection(Section.QUERIES) || !indexSection(Section.ANSWERS)) {
            return false;
        }
        answersEnd = entries;
        boolean authoritiesSound = indexSection(Section.AUTHORITIES);
        authoritiesEnd = entries;
        if (!authoritiesSound) {
            brokenSection = "invalid_authorities";
        } else if (!indexSection(Section.ADDITIONALS)) {
            brokenSection = "invalid_additionals";
        }
        return true;
    }

    /** Adds all of a section's entries, or none. */
    private boolean indexSection(Section section) {
        int before = entries;
        int fixedLength = section == Section.QUERIES ? QUESTION_FIXED_LENGTH : RECORD_FIXED_LENGTH;
        for (int left = declared(section); left > 0; left--) {
            int fixed = skipName(nameAt(entries), bytes.length);
            if (entries == fixedAt.length) {
                fixedAt = Arrays.copyOf(fixedAt, 4 * entries);
            }
            fixedAt[entries] = fixed;
            if (fixed < 0 || fixed + fixedLength > bytes.length || (section != Section.QUERIES && !isSound(entries))) {
                entries = before;
                return false;
            }
            entries++;
        }
        return true;
    }

    private boolean isSound(int record) {
        int from = dataFrom(record);
        int to = dataTo(record);
        if (to > bytes.length || from == to) {
            return from == to;
        }
        return switch (type(record)) {
            case DnsCodes.CNAME, DnsCodes.PTR, DnsCodes.NS, DnsCodes.MX -> skipName(targetAt(record), to) >= 0;
            case DnsCodes.SRV -> skipName(from + SRV_FIXED_LENGTH, to) >= 0;
            case DnsCodes.SOA -> {
                int numbers = skipName(skipName(from, to), to);
                yield numbers >= 0 && numbers + SOA_NUMBERS_LENGTH <= to;
            }
            case DnsCodes.SSHFP -> to - from >= 2;
            case DnsCodes.TXT -> areStrings(from, to);
            case DnsCodes.OPT -> areOptions(from, to);
            default -> true;
        };
    }

    private int skipName(int at, int limit) {
        int result = at < 0 || at > limit ? DnsNames.INVALID : DnsNames.walk(bytes, bytes.length, at, limit, null);
        if (result == DnsNames.INVALID) {
            return result;
        }
        nameFlags |= result & DnsNames.FLAGS;
        return DnsNames.end(result);
    }

    private boolean areStrings(int from, int to) {
        int at = from;
        while (at < to) {
            at = afterString(at);
        }
        return at == to;
    }

    private boolean areOptions(int from, int to) {
        int at = from;
        while (at + OPTION_HEADER_LENGTH <= to) {
            at = afterOption(at);
        }
        return at == to;
    }

    int afterString(int at) {
        return at + 1 + Bytes.u8(bytes, at);
    }

    int afterOption(int at) {
        return at + OPTION_HEADER_LENGTH + Bytes.u16(bytes, at + 2);
    }

    private static void raiseIf(boolean condition, String event, Transaction transaction) {
        if (condition) {
            transaction.raise(event);
        }
    }
}
