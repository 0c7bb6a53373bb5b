package dev.weir.integration;

import static dev.weir.engine.base.Bytes.ascii;

import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.IcmpTypes;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.TlsMessages;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.UdpExchange;
import dev.weir.engine.testkit.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/**
 * Makes {@code training.pcap.gz}, the traffic that Java's start-up cache is trained on. It is as untidy as a real link,
 * because compiled code that meets a case it has never seen is thrown away. Run it with the file's path.
 */
public final class TrainingCapture {
    private static final List<String> WORDS =
            List.of("lantern", "mosaic", "quill", "the", "value", "<div>", "id=12", "\r\n", "function(", "1234");
    private static final int ROUNDS = 8;
    private static final int HEAVY_PIECES = 250;

    private final Traffic traffic = new Traffic();
    private final Random random = new Random(1);
    private int port = 40_000;
    private boolean v6;

    private TrainingCapture() {}

    public static void main(String[] args) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(Path.of(args[0])))) {
            out.write(traffic().pcap());
        }
    }

    static Traffic traffic() throws IOException {
        TrainingCapture capture = new TrainingCapture();
        for (int round = 0; round < ROUNDS; round++) {
            capture.v6 = round % 4 == 3;
            capture.web(round);
            capture.tls(round);
            capture.unknownStream(round);
            capture.datagrams();
            capture.traffic.pause(1);
        }
        capture.heavyFlow();
        ProtocolSamples.addTo(capture.traffic);
        return capture.traffic;
    }

    private void web(int round) throws IOException {
        TcpConversation web = tcp(80).handshake();
        String head = " HTTP/1.1\r\nHost: " + name() + "\r\nUser-Agent: " + word() + "/1.0\r\nAccept: */*\r\n"
                + "Cookie: s=1; " + word() + "=enE=\r\nReferer: http://a.example/\r\n";
        web.toServer("GET /" + word() + "/../a%20b.php?id=" + round + head + "\r\n");
        String page = text(round == 0 ? 60_000 : 2000);
        String status = "HTTP/1.1 200 OK\r\nServer: test\r\nContent-Type: text/html\r\n";
        web.toClient(status + "Content-Length: " + page.length() + "\r\n\r\n" + page);
        String form = word() + "=" + text(100);
        web.toServer("POST /" + word() + head + "Content-Length: " + form.length() + "\r\n\r\n" + form);
        String packed = gzip(text(1500));
        web.toClient(status + "Content-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n\r\n"
                + Integer.toHexString(packed.length()) + "\r\n" + packed + "\r\n0\r\n\r\n");
        web.toServer("GET /" + head + "\r\n").toClient("HTTP/1.1 304 Not Modified\r\n\r\n");
        end(web, round);
    }

    private void tls(int round) {
        for (boolean modern : new boolean[] {false, true}) {
            TcpConversation tls =
                    tcp(443).handshake().toServer(TlsMessages.record(22, TlsMessages.clientHello(name())));
            tls.toClient(TlsMessages.record(22, TlsMessages.serverHello(modern))
                    + (modern ? "" : TlsMessages.record(22, TlsMessages.certificates(word()))));
            String change = TlsMessages.record(20, "\1");
            tls.toServer(change).toClient(change);
            for (int turn = 0; turn < 3; turn++) {
                tls.toServer(TlsMessages.record(23, binary(100))).toClient(TlsMessages.record(23, binary(700 * turn)));
            }
            end(tls, round);
        }
    }

    private void unknownStream(int round) {
        TcpConversation stream = tcp(9000).handshake().segmentSize(round == 1 ? 30 : 1400);
        stream.segment(Direction.TO_SERVER, TcpFlags.ACK, 10, ascii(binary(10)));
        stream.toServer(binary(20)).segment(Direction.TO_SERVER, TcpFlags.ACK, 0, ascii(binary(5)));
        for (int turn = 0; turn < 6; turn++) {
            stream.toServer(turn % 2 == 0 ? binary(50 * turn + 1) : text(300)).toClient(binary(700));
        }
        stream.lose(Direction.TO_CLIENT, round % 2 * 100).toClient(text(500));
        end(stream, round);
        tcp(5228).toServer(binary(200)).toClient(text(600)).toServer(binary(40));
        tcp(22).segment(Direction.TO_SERVER, TcpFlags.SYN, -1, new byte[0]).reset(Direction.TO_CLIENT);
        tcp(22).handshake().toClient("SSH-2.0-server\r\n").toServer("SSH-2.0-client\r\n");
    }

    private void heavyFlow() {
        String piece = binary(2000) + text(800);
        TcpConversation download = tcp(5001).handshake();
        for (int i = 0; i < HEAVY_PIECES; i++) {
            download.toClient(piece);
        }
        download.close();
    }

    private void datagrams() {
        for (int i = 0; i < 6; i++) {
            byte[] query = ExampleCapture.dnsQuery(i, name());
            byte[] answer = Frames.join(query, Frames.shorts(0xC00C, 1, 1, 0, 60, 4, 0xCB00, 0x7101));
            System.arraycopy(Frames.shorts(0x8180, 1, 1), 0, answer, 2, 6);
            traffic.udp(client(), port++, server(), 53).toServer(query).toClient(answer);
        }
        UdpExchange media = traffic.udp(client(), port++, server(), 5004);
        for (int i = 0; i < 8; i++) {
            media.toServer(binary(20 * i + 1)).toClient(i % 4 == 0 ? text(200) : binary(200));
        }
        byte[] ping = Frames.icmp(IcmpTypes.V4_ECHO, 0, 1, 1, ascii(text(40)));
        traffic.addIp(Traffic.CLIENT, Traffic.SERVER, IpProtocol.ICMP, ping);
        traffic.add(Frames.ethernet(0x0806, Frames.join(Frames.shorts(1, 0x0800, 0x0604, 1), new byte[20])));
    }

    private static void end(TcpConversation conversation, int round) {
        if (round % 3 == 0) {
            conversation.close();
        } else if (round % 3 == 1) {
            conversation.reset(Direction.TO_SERVER);
        }
    }

    private TcpConversation tcp(int serverPort) {
        TcpConversation conversation = traffic.tcp(client(), port++, server(), serverPort);
        byte[] timestamps = Frames.shorts(0x0101, 0x080A, 0, 9, 0, 9);
        return conversation.segmentSize(1400).options(random.nextBoolean() ? timestamps : new byte[0]);
    }

    private String client() {
        return v6 ? "2001:db8::1" : "192.168.1." + (1 + random.nextInt(9));
    }

    private String server() {
        return v6 ? "2001:db8::2" : "203.0.113." + (1 + random.nextInt(60));
    }

    private String name() {
        return "www." + (random.nextInt(8) == 0 ? word() : "site" + random.nextInt(99)) + ".example";
    }

    private String word() {
        return WORDS.get(random.nextInt(3));
    }

    private String text(int length) {
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append(random.nextInt(40) == 0 ? word() : WORDS.get(3 + random.nextInt(WORDS.size() - 3)));
            text.append(' ');
        }
        return text.toString();
    }

    private String binary(int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) (random.nextInt(4) == 0 ? 0 : random.nextInt());
        }
        return Wire.text(bytes);
    }

    private static String gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(ascii(text));
        }
        return Wire.text(packed.toByteArray());
    }
}
