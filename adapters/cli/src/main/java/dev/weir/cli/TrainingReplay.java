package dev.weir.cli;

import dev.weir.capture.Captures;
import dev.weir.capture.PcapWriter;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/**
 * Makes rules and a capture that are large enough for the packet path to get hot. Java's start-up cache then holds
 * which compiler each of its methods needs, and a short replay compiles them at once.
 */
final class TrainingReplay {
    /** The made-up traffic is written in these words, so that some of the rules are confirmed. */
    private static final List<String> COMMON_WORDS = List.of("lantern", "mosaic", "quill");

    private static final int USES_OF_EACH_RULE = 8;
    private static final int COPIES = 12;
    private static final int ETHER_TYPE_AT = 12;
    private static final short VLAN_TYPE = (short) 0x8100;
    private static final int TAG_BYTES = 4;
    private static final long MICROS_BETWEEN_COPIES = 9_000_000;

    private TrainingReplay() {}

    static Path writeRules(Path file) throws IOException {
        List<String> shapes;
        try (InputStream in = resource("training.rules")) {
            shapes = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .toList();
        }
        Random random = new Random(1);
        List<String> rules = new ArrayList<>();
        for (int use = 0; use < USES_OF_EACH_RULE; use++) {
            for (String shape : shapes) {
                String rare = Long.toString(random.nextLong() >>> 1, Character.MAX_RADIX)
                        .substring(use);
                String word = use == 0 ? COMMON_WORDS.get(rules.size() % COMMON_WORDS.size()) : rare;
                rules.add(shape.replace("WORD", word) + " msg:\"Training\"; classtype:misc-activity; reference:cve,1;"
                        + " metadata:made_by training, use " + use + "; sid:" + (rules.size() + 1) + "; rev:1;)");
            }
        }
        return Files.write(file, rules);
    }

    /** Repeats a small capture, with each copy on a VLAN of its own. */
    static Path writeCapture(Path file) throws IOException {
        try (PcapWriter out =
                new PcapWriter(new BufferedOutputStream(Files.newOutputStream(file)), LinkType.ETHERNET)) {
            FrameBatch batch = new FrameBatch();
            for (int copy = 0; copy < COPIES; copy++) {
                try (PacketSource in = Captures.open(resource("training.pcap.gz"), "training", warning -> {})) {
                    boolean more = true;
                    while (more) {
                        batch.clear();
                        more = in.fill(batch);
                        writeTagged(batch, copy, out);
                    }
                }
            }
        }
        return file;
    }

    private static void writeTagged(FrameBatch batch, int copy, PcapWriter out) throws IOException {
        for (int i = 0; i < batch.count(); i++) {
            ByteBuffer frame = ByteBuffer.allocate(batch.length(i) + TAG_BYTES);
            frame.put(batch.data(), batch.offset(i), ETHER_TYPE_AT);
            if (copy % 10 != 0) {
                frame.putShort(VLAN_TYPE).putShort((short) copy);
            }
            frame.put(batch.data(), batch.offset(i) + ETHER_TYPE_AT, batch.length(i) - ETHER_TYPE_AT);
            out.write(batch.micros(i) + copy * MICROS_BETWEEN_COPIES, frame.array(), 0, frame.position());
        }
    }

    private static InputStream resource(String name) {
        return Objects.requireNonNull(TrainingReplay.class.getResourceAsStream(name), name);
    }
}
