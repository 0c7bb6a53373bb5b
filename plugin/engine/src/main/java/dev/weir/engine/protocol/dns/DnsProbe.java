package dev.weir.engine.protocol.dns;

import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Recognises DNS by parsing a flow's first message, and keeps the result for the parser that comes next. */
final class DnsProbe {
    private @Nullable DnsMessage probed;

    Verdict judgeDatagram(Direction direction, byte[] data, int from, int to) {
        probed = DnsMessage.isPlausible(data, from, to - from) ? DnsMessage.parse(data, from, to) : null;
        return probed == null ? Verdict.NO : orient(direction, probed.isResponse());
    }

    /** In multicast DNS, responses travel the way that queries do. */
    Verdict judgeMulticast(Direction direction, byte[] data, int from, int to) {
        return judgeDatagram(direction, data, from, to) == Verdict.NO ? Verdict.NO : orient(direction, false);
    }

    Verdict judgeStream(Direction direction, byte[] data, int from, int to) {
        int start = from + DnsParser.PREFIX_LENGTH;
        if (to - start < DnsMessage.HEADER_LENGTH) {
            return Verdict.NEED_MORE;
        }
        int length = Bytes.u16(data, from);
        if (start + length <= to) {
            return judgeDatagram(direction, data, start, start + length);
        }
        boolean response = (Bytes.u16(data, start + 2) & DnsMessage.RESPONSE_FLAG) != 0;
        return DnsMessage.isPlausible(data, start, length) ? orient(direction, response) : Verdict.NO;
    }

    /** Like {@link DnsMessage#parse}, but free for the message that was just probed. */
    @Nullable
    DnsMessage parse(byte[] data, int from, int to) {
        DnsMessage kept = probed;
        probed = null;
        boolean same = kept != null && Arrays.equals(kept.bytes, 0, kept.bytes.length, data, from, to);
        return same ? kept : DnsMessage.parse(data, from, to);
    }

    private static Verdict orient(Direction direction, boolean response) {
        return response == (direction == Direction.TO_CLIENT) ? Verdict.YES : Verdict.YES_REVERSED;
    }
}
