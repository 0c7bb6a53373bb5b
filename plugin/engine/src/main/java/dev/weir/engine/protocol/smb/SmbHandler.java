package dev.weir.engine.protocol.smb;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.Settings;
import dev.weir.engine.file.FileTracker;
import dev.weir.engine.protocol.dcerpc.Call;
import java.util.List;

/** SMB's settings and recognition. */
final class SmbHandler implements ProtocolHandler {
    private static final long MEBIBYTE = 1 << 20;
    private static final int SESSION_REQUEST = 0x81;
    private static final int KEEP_ALIVE = 0x85;
    private static final int MAX_PRELUDE = 256;
    private static final int MARKED_LENGTH = 8;

    final FileTracker files;
    final Counter evictions;
    final Limits reads;
    final Limits writes;
    final int stubCap;
    final long maxTransactions;
    final long maxHandles;
    final long maxTrees;
    final long maxReads;
    final long maxFragments;
    private final long streamDepth;

    /** The caps on one chunk of a file, and on those that wait for earlier ones. */
    record Limits(long chunk, long waitingBytes, long waitingChunks) {
        static Limits of(Settings smb, String verb) {
            return new Limits(
                    cap(smb, "max-" + verb + "-size", 16 * MEBIBYTE),
                    cap(smb, "max-" + verb + "-queue-size", 64 * MEBIBYTE),
                    cap(smb, "max-" + verb + "-queue-cnt", 64));
        }
    }

    SmbHandler(Settings settings, Counters counters) {
        Settings smb = settings.below("app-layer.protocols.smb");
        files = new FileTracker(settings, counters);
        evictions = counters.counter("app_layer.evicted.smb");
        reads = Limits.of(smb, "read");
        writes = Limits.of(smb, "write");
        stubCap = Call.stubCap(smb, "dcerpc.max-stub-size");
        maxTransactions = cap(smb, "max-tx", 1024);
        maxHandles = cap(smb, "max-guid-cache-size", 1024);
        maxTrees = cap(smb, "max-tree-cache-size", 512);
        maxReads = cap(smb, "max-read-offset-cache-size", 128);
        maxFragments = cap(smb, "max-dcerpc-frag-cache-size", 128);
        streamDepth = smb.number("stream-depth", 0);
    }

    /** Zero lifts a cap. */
    private static long cap(Settings smb, String key, long fallback) {
        long value = smb.number(key, fallback);
        return value == 0 ? Long.MAX_VALUE : value;
    }

    @Override
    public void describe(Recognition recognition) {
        for (String magic : List.of("\377SMB", "\376SMB", "\375SMB")) {
            Marker marker = new Marker(magic, false, Layer.NBSS.headerLength, MARKED_LENGTH);
            recognition.marker(Transport.TCP, TO_SERVER, marker, SmbHandler::judge);
            recognition.marker(Transport.TCP, TO_CLIENT, marker, SmbHandler::judge);
        }
        recognition.probe(Transport.TCP, SmbHandler::judge, 139, 445);
    }

    @Override
    public Parser newParser(ParserContext context) {
        context.setStreamDepth(streamDepth);
        return new SmbParser(new SmbConnection(this, context));
    }

    private static Verdict judge(Direction direction, byte[] data, int from, int to) {
        int at = from;
        if (to - at >= Layer.NBSS.headerLength && isPrelude(data, at)) {
            at += Layer.NBSS.headerLength + Bytes.u24(data, at + 1);
        }
        if (to - at < MARKED_LENGTH) {
            return Verdict.NEED_MORE;
        }
        int start = SmbParser.findRecord(data, at, to) + Layer.NBSS.headerLength;
        Layer layer = Layer.at(data, start, to);
        if (layer == null) {
            return Verdict.NO;
        }
        SmbHeader header = layer == Layer.SMB3 ? null : SmbHeader.read(layer, new FieldCursor(data, start, to));
        return header != null && header.response() != (direction == TO_CLIENT) ? Verdict.YES_REVERSED : Verdict.YES;
    }

    /** Whether a NetBIOS session is being set up, which comes first on port 139. */
    private static boolean isPrelude(byte[] data, int at) {
        int type = Bytes.u8(data, at);
        return type >= SESSION_REQUEST && type <= KEEP_ALIVE && Bytes.u24(data, at + 1) < MAX_PRELUDE;
    }
}
