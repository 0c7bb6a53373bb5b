package dev.weir.spark.replay;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.detect.state.Ticket;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Output;
import dev.weir.engine.output.Records;
import dev.weir.engine.packet.Packet;
import dev.weir.ids.log.eve.AlertJson;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.regex.Pattern;
import scala.Tuple2;

/** Takes one partition's alerts before its own thresholds can, and addresses each to the partition that judges its rule. */
final class MatchQueue implements Output, Records {
    /** A partition counts only its own frames, so this member is written again. It comes before any packet's text. */
    private static final Pattern FRAME_NUMBER = Pattern.compile("\"pcap_cnt\":\\d+");

    final Queue<Tuple2<ShuffleKey, Match>> matches = new ArrayDeque<>();

    /** Of the frame in hand. */
    Place place = Place.END;

    private final Job job;
    private final int partition;
    private final Encoder json;
    private final ByteBuilder record = new ByteBuilder();
    private long count;

    MatchQueue(Job job, int partition) {
        this.job = job;
        this.partition = partition;
        json = new AlertJson(job.settings(), Catalog.standard()).newEncoder(this, job.zone());
    }

    @Override
    public Encoder newEncoder(Records merged) {
        return new Encoder() {
            @Override
            public void alert(LogContext context, Alert alert) {
                json.alert(context, alert);
                add(context.packet(), alert);
            }
        };
    }

    @Override
    public ByteBuilder bytes() {
        record.clear();
        return record;
    }

    @Override
    public void commit() {}

    @Override
    public void close() {}

    private void add(Packet packet, Alert alert) {
        String text = new String(record.data(), 0, record.length(), StandardCharsets.UTF_8).stripTrailing();
        Ticket ticket = alert.ticket();
        Match match = new Match(
                packet.micros,
                packet.isPseudo() ? null : job.archive().files().get(place.file()),
                FRAME_NUMBER.matcher(text).replaceFirst("\"pcap_cnt\":" + place.frame()),
                ticket == null ? new byte[0] : stored(ticket));
        int judge =
                ticket == null ? partition : Math.floorMod(alert.rule().info().sid(), job.partitions());
        matches.add(new Tuple2<>(new ShuffleKey(judge, place, count++ * job.partitions() + partition), match));
    }

    private static byte[] stored(Ticket ticket) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ticket.writeTo(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
