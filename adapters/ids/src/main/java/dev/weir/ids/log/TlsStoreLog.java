package dev.weir.ids.log;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Texts;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Output;
import dev.weir.engine.output.Records;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.protocol.tls.KeptChain;
import dev.weir.engine.session.Session;
import dev.weir.ids.log.format.Timestamps;
import dev.weir.ids.log.sink.LogEnvironment;
import dev.weir.ids.log.sink.Sink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/** The {@code tls-store} log: a PEM file and a note for each certificate chain that {@code tls.store} keeps. */
final class TlsStoreLog implements Output {
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final int PEM_LINE_LENGTH = 64;

    /** Parts a record into the start of its files' name, the PEM text and the note. None of them can hold it. */
    private static final String SEPARATOR = "\0";

    private final Path folder;
    private final LogEnvironment environment;
    private final Counters.Counter failures;
    private long stored;

    TlsStoreLog(Path folder, LogEnvironment environment) {
        this.folder = folder;
        this.environment = environment;
        failures = environment.counters().loss(Sink.FAILED_COUNTER, "certificate chains could not be stored");
    }

    @Override
    public Encoder newEncoder(Records records) {
        Timestamps times = new Timestamps(environment.clock().getZone());
        return new Encoder() {
            @Override
            public Set<Interest> interests() {
                return EnumSet.of(Interest.PACKETS);
            }

            @Override
            public void packet(LogContext context) {
                Session session = context.session();
                Direction direction = context.packet().direction;
                KeptChain chain = session == null || direction == null || session.transactionCount() == 0
                        ? null
                        : KeptChain.take(session.transaction(0), direction);
                if (chain != null) {
                    String record =
                            String.join(SEPARATOR, stem(context.packet()), pem(chain), note(context, chain, times));
                    records.bytes().append(record.getBytes(StandardCharsets.UTF_8));
                    records.commit();
                }
            }
        };
    }

    @Override
    public void write(byte[] data, int from, int to) {
        String[] parts = new String(data, from, to - from, StandardCharsets.UTF_8).split(SEPARATOR, -1);
        String name = parts[0] + "-" + ++stored;
        try {
            Files.writeString(Files.createDirectories(folder).resolve(name + ".pem"), parts[1]);
            Files.writeString(folder.resolve(name + ".meta"), parts[2]);
        } catch (IOException e) {
            if (failures.value() == 0) {
                environment.warnings().accept("tls-store: " + Texts.describe(e));
            }
            failures.increment();
        }
    }

    @Override
    public void close() {}

    private static String stem(Packet packet) {
        String owner = packet.direction == Direction.TO_SERVER ? "client-" : "";
        return owner + packet.micros / MICROS_PER_SECOND + "." + packet.micros % MICROS_PER_SECOND;
    }

    private static String pem(KeptChain chain) {
        Base64.Encoder encoder = Base64.getMimeEncoder(PEM_LINE_LENGTH, new byte[] {'\n'});
        StringBuilder text = new StringBuilder();
        for (byte[] certificate : chain.certificates()) {
            text.append("-----BEGIN CERTIFICATE-----\n").append(encoder.encodeToString(certificate));
            text.append("\n-----END CERTIFICATE-----\n");
        }
        return text.toString();
    }

    private static String note(LogContext context, KeptChain chain, Timestamps times) {
        Flow flow = Objects.requireNonNull(context.flow());
        Packet packet = context.packet();
        return line("TIME", times.monthFirst(packet.micros))
                + (context.isLive() || packet.isPseudo() ? "" : line("PCAP PKT NUM", packet.number))
                + line("SRC IP", flow.sourceAddress())
                + line("DST IP", flow.destinationAddress())
                + line("PROTO", flow.protocol)
                + line("SRC PORT", flow.sourcePort)
                + line("DST PORT", flow.destinationPort)
                + line("TLS SUBJECT", chain.subject())
                + line("TLS ISSUERDN", chain.issuer())
                + line("TLS FINGERPRINT", chain.fingerprint());
    }

    private static String line(String label, Object value) {
        return String.format("%-19s", label + ":") + Texts.printable(value.toString()) + "\n";
    }
}
