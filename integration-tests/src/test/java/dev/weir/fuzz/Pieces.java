package dev.weir.fuzz;

import com.google.common.base.Splitter;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import java.util.stream.Collectors;

/** Several runs of bytes in one input. A mark parts them, since a length would not survive an insertion. */
final class Pieces {
    private static final String MARK = "\365~\366";

    private Pieces() {}

    static byte[] join(List<byte[]> pieces) {
        return Bytes.ascii(pieces.stream().map(Wire::text).collect(Collectors.joining(MARK)));
    }

    static List<byte[]> split(byte[] input) {
        return Splitter.on(MARK)
                .omitEmptyStrings()
                .splitToStream(Wire.text(input))
                .map(Bytes::ascii)
                .toList();
    }
}
