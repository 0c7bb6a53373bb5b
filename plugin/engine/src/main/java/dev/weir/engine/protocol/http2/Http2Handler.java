package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.file.FileTracker;
import dev.weir.engine.protocol.encoding.Decoders;

/** What one worker thread's HTTP/2 parsers share. */
final class Http2Handler implements ProtocolHandler {
    private static final String SECTION = "app-layer.protocols.http2.";
    private static final int FIRST_FRAME_LIMIT = 16_384;

    final FileTracker files;
    final Decoders decoders = new Decoders();
    final long mostStreams;
    final long largestTable;
    final long longestHeaderBlock;
    final boolean readsDns;

    Http2Handler(Settings settings, Counters counters) {
        files = new FileTracker(settings, counters);
        mostStreams = Math.max(1, settings.number(SECTION + "max-streams", 4096));
        largestTable = settings.number(SECTION + "max-table-size", 65_536);
        longestHeaderBlock = settings.number(SECTION + "max-reassembly-size", 102_400);
        readsDns = !settings.text("app-layer.protocols.doh2.enabled").orElse("").matches("(?i)no|false|off|0");
    }

    @Override
    public void describe(Recognition recognition) {
        recognition.marker(Transport.TCP, Direction.TO_SERVER, Marker.prefix("PRI * HTTP/2.0\r\n"));
        recognition.followUpProbe(Transport.TCP, Http2Handler::judgeSettings);
    }

    @Override
    public Parser newParser(ParserContext context) {
        return new Http2Parser(this, context);
    }

    /** A server starts with its settings. */
    private static Verdict judgeSettings(Direction direction, byte[] data, int from, int to) {
        if (to - from < Http2Parser.HEADER_LENGTH) {
            return Verdict.NEED_MORE;
        }
        boolean settings = direction == Direction.TO_CLIENT
                && Bytes.u24(data, from) <= FIRST_FRAME_LIMIT
                && data[from + Http2Parser.TYPE_AT] == Codes.SETTINGS
                && Bytes.u8(data, from + Http2Parser.FLAGS_AT) <= 1;
        return settings ? Verdict.YES : Verdict.NO;
    }
}
