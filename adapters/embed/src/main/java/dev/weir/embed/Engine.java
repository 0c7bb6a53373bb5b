package dev.weir.embed;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.output.Output;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.pipeline.Feed;
import dev.weir.ids.log.Logs;
import dev.weir.ids.log.eve.AlertJson;
import dev.weir.ids.log.sink.LogEnvironment;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Inspects the traffic that a program hands it.
 *
 * <pre>{@code
 * Rules rules = Rules.read(Configuration.defaults(), Path.of("local.rules"));
 * try (Engine engine = Engine.open(rules, alert -> System.out.println(alert.json()))) {
 *     engine.packet(Engine.ETHERNET, ByteBuffer.wrap(frame), micros);
 * }
 * }</pre>
 *
 * <p>One thread at a time may use an engine and its connections, but any thread may call {@link #setRules} and {@link
 * #counters}. Each call does its work, and delivers the alerts that it caused, before it returns. Times are in
 * microseconds since 1970.
 */
public final class Engine implements AutoCloseable {
    /** The link type of Ethernet frames. */
    public static final int ETHERNET = LinkType.ETHERNET;

    /** The link type of packets that begin with their IPv4 or IPv6 header. */
    public static final int RAW_IP = LinkType.RAW;

    private final Listener listener;
    private final Counters counters;
    private final List<Output> logs;
    private final AlertQueue alerts;
    private final Feed feed;
    private byte[] frame = {};
    private int connections;
    private boolean closed;

    private Engine(Rules rules, Listener listener, Counters counters, List<Output> logs) {
        this.listener = listener;
        this.counters = counters;
        this.logs = logs;
        try {
            alerts = new AlertQueue(new AlertJson(rules.settings, rules.catalog));
            List<Output> outputs = new ArrayList<>(logs);
            outputs.add(alerts);
            feed = new Feed(rules.settings, rules.catalog, counters, outputs, listener::warning, rules.ruleset);
        } catch (SettingException e) {
            logs.forEach(Output::close);
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /**
     * Opens an engine with the configuration that the rules were compiled under. It writes no log.
     *
     * @throws IllegalArgumentException if a setting cannot be used
     */
    public static Engine open(Rules rules, Listener listener) {
        return new Engine(rules, listener, new Counters(), List.of());
    }

    /**
     * Opens an engine that also writes the logs under the setting {@code outputs}. Each log that is not a file gets a
     * thread.
     *
     * @param folder where the logs' relative names point
     * @throws IOException if a log's file cannot be opened
     * @throws IllegalArgumentException if a setting cannot be used
     */
    public static Engine openWithLogs(Rules rules, Listener listener, Path folder) throws IOException {
        Counters counters = new Counters();
        LogEnvironment environment =
                new LogEnvironment(folder, false, counters, listener::warning, Clock.system(ZoneId.systemDefault()));
        try {
            Logs logs = Logs.open(rules.settings, rules.catalog, environment);
            logs.unsupported().forEach(name -> listener.warning("the output " + name + " is not supported"));
            return new Engine(rules, listener, counters, logs.outputs());
        } catch (SettingException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /**
     * Inspects one packet: the buffer's remaining bytes. The buffer is neither kept nor moved.
     *
     * @param linkType a LINKTYPE number of capture files, such as {@link #ETHERNET}
     */
    public void packet(int linkType, ByteBuffer bytes, long micros) {
        inspect(linkType, bytes, micros);
        deliverAlerts();
    }

    void inspect(int linkType, ByteBuffer bytes, long micros) {
        requireOpen();
        int length = bytes.remaining();
        if (bytes.hasArray()) {
            feed.frame(linkType, bytes.array(), bytes.arrayOffset() + bytes.position(), length, length, micros);
        } else {
            frame = frame.length < length ? new byte[length] : frame;
            bytes.get(bytes.position(), frame, 0, length);
            feed.frame(linkType, frame, 0, length, length, micros);
        }
    }

    void deliverAlerts() {
        alerts.deliverTo(listener);
    }

    /**
     * Starts a TCP connection whose bytes the program already has in order, as a proxy does.
     *
     * @throws IllegalArgumentException unless the addresses are resolved and of one IP version
     */
    public Connection connect(InetSocketAddress client, InetSocketAddress server, long micros) {
        Connection connection = new Connection(this, client, server, connections++, micros);
        deliverAlerts();
        return connection;
    }

    /** Ends the flows that are idle by this time. Call it when no traffic comes; traffic has the same effect. */
    public void advanceTime(long micros) {
        requireOpen();
        feed.advance(micros);
        alerts.deliverTo(listener);
    }

    /** Has the next packet meet other rules. Flows, thresholds and the engine's other settings are kept. */
    public void setRules(Rules rules) {
        feed.setRuleset(rules.ruleset);
    }

    /** A copy of the counters, under the names of the {@code stats} log. */
    public Map<String, Long> counters() {
        return counters.totals();
    }

    /** Ends every flow, delivers the last alerts, warns of whatever went uninspected, and closes the logs. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            try {
                feed.finish();
            } finally {
                logs.forEach(Output::close);
            }
            counters.losses().forEach(loss -> listener.warning(loss.count() + " " + loss.explanation()));
        }
        alerts.deliverTo(listener);
    }

    boolean isClosed() {
        return closed;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the engine is closed");
        }
    }
}
