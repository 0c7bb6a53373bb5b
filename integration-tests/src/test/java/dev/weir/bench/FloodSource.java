package dev.weir.bench;

import dev.weir.engine.packet.LinkType;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.testkit.Traffic;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntPredicate;

/** Floods from ever new clients, made as they are read, with ordinary flows woven through them. It uses no network. */
final class FloodSource implements PacketSource {
    /** An ordinary flow raises the first two. The others make the engine keep what the floods send. */
    static final String RULES = """
            alert http any any -> any any (http.uri; content:"/ordinary/flow"; sid:1;)
            alert tcp any any -> any any (flow:established,to_client; content:"ordinary answer"; sid:2;)
            alert http any any -> any any (file.data; content:"never sent"; sid:3;)
            alert http any any -> any any (http.request_body; content:"never sent"; sid:4;)
            alert tls any any -> any any (tls.certs; content:"never sent"; sid:5;)
            """;

    static final int ALERTS_PER_FLOW = 2;

    private static final int SOURCE_AT = 26;
    private static final int DESTINATION_AT = 30;
    private static final int CLIENT = 0x0A000001;
    private static final int FIRST_FLOODER = 0x20000000;
    private static final int MOST_FRAMES_OF_A_CLIENT = 100;
    private static final int CLIENTS_BETWEEN_ORDINARY_FRAMES = 20;
    private static final int CLIENTS_BETWEEN_ORDINARY_FLOWS = 1000;

    private final List<List<byte[]>> floods;
    private final List<byte[]> ordinary;
    private final long microsPerFrame;
    private final IntPredicate goesOn;
    private long micros = Traffic.START_MICROS;
    private int clients;
    private int ordinaryFlows;
    private long size = -1;

    /** {@code goesOn} is asked, with the number of clients so far, between ordinary flows. */
    FloodSource(List<Flood> floods, long microsPerFrame, IntPredicate goesOn) {
        this.floods = floods.stream().map(Flood::frames).toList();
        this.microsPerFrame = microsPerFrame;
        this.goesOn = goesOn;
        Traffic traffic = new Traffic();
        // Cut so that no single packet can alert.
        traffic.tcp(8080)
                .handshake()
                .toServer("GET /ordin")
                .toServer("ary/flow HTTP/1.1\r\nHost: a\r\n\r\n")
                .toClient("HTTP/1.1 200 OK\r\nContent-Length: 15\r\n\r\nordinary ")
                .toClient("answer")
                .close();
        ordinary = traffic.frames();
    }

    int ordinaryFlows() {
        return ordinaryFlows;
    }

    @Override
    public boolean fill(FrameBatch batch) {
        while (batch.count() < FrameBatch.MAX_FRAMES - MOST_FRAMES_OF_A_CLIENT
                && batch.end() < FrameBatch.USUAL_BYTES / 2) {
            for (byte[] frame : floods.get(clients % floods.size())) {
                add(batch, frame, FIRST_FLOODER + clients);
            }
            int step = clients % CLIENTS_BETWEEN_ORDINARY_FLOWS / CLIENTS_BETWEEN_ORDINARY_FRAMES;
            if (clients % CLIENTS_BETWEEN_ORDINARY_FRAMES == 0 && step < ordinary.size()) {
                add(batch, ordinary.get(step), CLIENT + ordinaryFlows);
            }
            if (++clients % CLIENTS_BETWEEN_ORDINARY_FLOWS == 0) {
                ordinaryFlows++;
                return goesOn.test(clients);
            }
        }
        return true;
    }

    void setSized(boolean sized) {
        size = sized ? Long.MAX_VALUE : -1;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void close() {}

    /** Checksums are left as they were, so the engine must not check them. */
    private void add(FrameBatch batch, byte[] frame, int client) {
        int at = batch.end();
        ByteBuffer data =
                ByteBuffer.wrap(batch.ensureCapacity(at + frame.length)).put(at, frame);
        data.putInt(at + (data.getInt(at + SOURCE_AT) == CLIENT ? SOURCE_AT : DESTINATION_AT), client);
        micros += microsPerFrame;
        batch.add(at, frame.length, frame.length, micros, LinkType.ETHERNET, 0);
    }
}
