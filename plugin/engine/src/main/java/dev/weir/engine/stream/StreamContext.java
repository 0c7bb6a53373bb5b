package dev.weir.engine.stream;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Settings;

/** What all the sessions of one thread share. */
final class StreamContext {
    final StreamSettings settings;
    final StreamConsumer consumer;
    final ArrayPool pool;
    final ByteBuilder scratch = new ByteBuilder();

    final Counter sessions;
    final Counter activeSessions;
    final Counter midstreamPickups;
    final Counter syns;
    final Counter synAcks;
    final Counter resets;
    final Counter pseudoPackets;
    final Counter overlaps;
    final Counter differingOverlaps;
    final Counter urgentBytes;
    final Counter badChecksums;
    final Counter sessionless;
    final Counter gaps;
    final Counter depthReached;
    final Counter overMemcap;
    final Counter overScattered;

    StreamContext(Settings settings, Counters counters, int shards, StreamConsumer consumer) {
        this.settings = new StreamSettings(settings);
        this.consumer = consumer;
        long memcap = this.settings.memcap == 0 ? Long.MAX_VALUE : this.settings.memcap;
        pool = new ArrayPool(memcap, shards, counters.counter("tcp.reassembly_memuse"));
        sessions = counters.counter("tcp.sessions");
        activeSessions = counters.counter("tcp.active_sessions");
        midstreamPickups = counters.counter("tcp.midstream_pickups");
        syns = counters.counter("tcp.syn");
        synAcks = counters.counter("tcp.synack");
        resets = counters.counter("tcp.rst");
        pseudoPackets = counters.counter("tcp.pseudo");
        overlaps = counters.counter("tcp.overlap");
        differingOverlaps = counters.counter("tcp.overlap_diff_data");
        urgentBytes = counters.counter("tcp.urgent_oob_data");
        badChecksums = counters.loss(
                "tcp.invalid_checksum", "TCP packets had bad checksums and were not reassembled; use -k none");
        sessionless = counters.loss(
                "tcp.no_session",
                "TCP packets with data had no handshake and were not reassembled; use --set stream.midstream=true");
        gaps = counters.loss("tcp.reassembly_gap", "gaps in TCP streams were skipped; check the capture for loss");
        depthReached = counters.loss(
                "tcp.stream_depth_reached",
                "TCP streams were reassembled only to their depth limit; raise stream.reassembly.depth");
        overMemcap = counters.loss(
                "tcp.segment_memcap_drop",
                "TCP segments found no memory for reassembly; raise stream.reassembly.memcap");
        overScattered = counters.loss(
                "tcp.insert_data_normal_fail",
                "TCP segments were not reassembled because their stream had too many holes; look into the sender");
    }
}
