package dev.weir.bench;

import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Traffic that uses up memory: what one client sends, and how many clients send it. */
enum Flood {
    HALF_OPEN(5_000_000),
    FRAGMENTS(1_000_000),
    /** Holes that are acknowledged, then holes that wait to be filled. */
    GAPS(20_000),
    /** A body of 64 MiB in a few hundred bytes, which never ends. */
    BOMBS(20_000),
    /** Bodies that never end. */
    UPLOADS(20_000),
    /** Certificates that never end. */
    CERTIFICATES(20_000),
    /** Connections that stay open with no data. */
    IDLE(1_000_000),
    /** Connections that stay open after one HTTP exchange. */
    KEPT_ALIVE(100_000);

    private static final byte[] SEGMENT = new byte[1400];
    private static final int SEGMENTS = 20;

    final int clients;

    Flood(int clients) {
        this.clients = clients;
    }

    List<byte[]> frames() {
        Traffic traffic = new Traffic();
        TcpConversation tcp = traffic.tcp(this == CERTIFICATES ? 443 : 80);
        switch (this) {
            case HALF_OPEN -> tcp.segment(Direction.TO_SERVER, TcpFlags.SYN, -1, new byte[0]);
            case FRAGMENTS -> {
                byte[] ip = Frames.ip(Traffic.CLIENT, Traffic.SERVER, IpProtocol.UDP, Frames.udp(1, 9, new byte[4000]));
                traffic.add(Frames.ethernet(Frames.fragment(ip, 0, SEGMENT.length)));
            }
            case GAPS -> leaveGaps(tcp.handshake());
            case BOMBS ->
                tcp.handshake()
                        .toServer("GET / HTTP/1.1\r\nHost: a\r\n\r\n")
                        .toClient("HTTP/1.1 200 OK\r\nContent-Encoding: gzip, gzip\r\nContent-Length: 999999\r\n\r\n")
                        .toClient(gzip(gzip(new byte[1 << 20], 64), 1));
            case UPLOADS ->
                tcp.handshake()
                        .toServer("PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: 999999\r\n\r\n")
                        .toServer(new byte[SEGMENTS * SEGMENT.length]);
            case CERTIFICATES -> {
                tcp.handshake()
                        .toServer(Wire.hex("160301002d 01000029 0303") + "r".repeat(32) + Wire.hex("00 00021301 0100"));
                String record = Wire.hex("160303") + Wire.sized(2, Wire.hex("0b0f0000") + "c".repeat(14_000));
                tcp.toClient(record + record);
            }
            case IDLE -> tcp.handshake();
            case KEPT_ALIVE ->
                tcp.handshake()
                        .toServer("GET / HTTP/1.1\r\nHost: a\r\n\r\n")
                        .toClient("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok");
        }
        return traffic.frames();
    }

    private static void leaveGaps(TcpConversation tcp) {
        for (int i = 0; i < SEGMENTS; i++) {
            tcp.lose(Direction.TO_CLIENT, 1).toClient("gap");
        }
        for (int i = 0; i < SEGMENTS; i++) {
            tcp.lose(Direction.TO_SERVER, 1).unacknowledged(Direction.TO_SERVER, Wire.text(SEGMENT));
        }
    }

    private static byte[] gzip(byte[] bytes, int times) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            for (int i = 0; i < times; i++) {
                out.write(bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
