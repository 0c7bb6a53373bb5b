package dev.weir.engine.session;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Takes down how one protocol is recognised, then enters it in the recognisers as far as the settings allow. */
final class Enrolment implements Recognition {
    private static final String DETECTION_ONLY = "detection-only";

    private final Protocol protocol;
    private final ProtocolHandler handler;
    private final Settings settings;
    private final Counters counters;
    private final Map<Transport, List<BiConsumer<Recognizer, Candidate>>> steps = new EnumMap<>(Transport.class);
    private @Nullable Direction firstData;
    private String yieldsTo = "";
    private boolean onByDefault = true;

    Enrolment(Protocol protocol, Settings settings, Counters counters) {
        this.protocol = protocol;
        this.settings = settings;
        this.counters = counters;
        handler = protocol.newHandler(settings, counters);
    }

    void enterIn(Recognizer streams, Recognizer datagrams) {
        handler.describe(this);
        enter(Transport.TCP, streams);
        enter(Transport.UDP, datagrams);
    }

    private void enter(Transport transport, Recognizer recognizer) {
        List<BiConsumer<Recognizer, Candidate>> ways = steps.get(transport);
        String key = key(transport, "enabled");
        boolean detectionOnly =
                DETECTION_ONLY.equalsIgnoreCase(settings.text(key).orElse(""));
        if (ways == null || !(detectionOnly || settings.flag(key, onByDefault))) {
            return;
        }
        String counterName = steps.size() == 1 ? protocol.name() : protocol.name() + "_" + nameOf(transport);
        Candidate candidate = new Candidate(protocol, detectionOnly ? null : handler, counterName, counters);
        candidate.firstData = detectionOnly ? null : firstData;
        candidate.yieldsTo = yieldsTo;
        recognizer.add(candidate);
        ways.forEach(way -> way.accept(recognizer, candidate));
    }

    @Override
    public void marker(Transport transport, Direction direction, Marker marker) {
        addMarker(transport, direction, marker, null);
    }

    @Override
    public void marker(Transport transport, Direction direction, Marker marker, Probe confirmation) {
        addMarker(transport, direction, marker, confirmation);
    }

    private void addMarker(Transport transport, Direction direction, Marker marker, @Nullable Probe confirmation) {
        add(
                transport,
                (recognizer, candidate) ->
                        recognizer.addMarker(direction, new MarkerSet.Entry(marker, confirmation, candidate)));
    }

    @Override
    public void probe(Transport transport, Probe probe, int... defaultPorts) {
        followUpProbe(transport, probe);
        BitSet serverPorts = PortList.read(settings, key(transport, "detection-ports.dp"));
        BitSet clientPorts = PortList.read(settings, key(transport, "detection-ports.sp"));
        if (serverPorts.isEmpty() && clientPorts.isEmpty()) {
            for (int port : defaultPorts) {
                serverPorts.set(port);
            }
        }
        add(
                transport,
                (recognizer, candidate) ->
                        recognizer.addProbe(new Recognizer.PortProbe(candidate, probe, serverPorts, clientPorts)));
    }

    @Override
    public void followUpProbe(Transport transport, Probe probe) {
        add(transport, (recognizer, candidate) -> candidate.followUp = probe);
    }

    @Override
    public void expect(Transport transport) {
        followUpProbe(transport, (direction, data, from, to) -> Verdict.YES);
        add(transport, (recognizer, candidate) -> recognizer.addExpectation(candidate));
    }

    @Override
    public void yieldTo(String other) {
        yieldsTo = other;
    }

    @Override
    public void firstData(Direction direction) {
        firstData = direction;
    }

    @Override
    public void offByDefault() {
        onByDefault = false;
    }

    private void add(Transport transport, BiConsumer<Recognizer, Candidate> step) {
        steps.computeIfAbsent(transport, absent -> new ArrayList<>()).add(step);
    }

    /** The key for the whole protocol if that is set, else the one for a transport, as in {@code dns.tcp.enabled}. */
    private String key(Transport transport, String leaf) {
        String section = "app-layer.protocols." + protocol.name() + ".";
        return settings.list(section + leaf).isEmpty() ? section + nameOf(transport) + "." + leaf : section + leaf;
    }

    private static String nameOf(Transport transport) {
        return transport.name().toLowerCase(Locale.ROOT);
    }
}
