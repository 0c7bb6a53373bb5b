package dev.weir.integration;

import static dev.weir.engine.base.Bytes.ascii;
import static dev.weir.engine.testkit.Frames.join;
import static dev.weir.engine.testkit.Frames.shorts;

import dev.weir.engine.packet.IcmpTypes;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Path;

/** Makes {@code examples/example.pcap}. Run it with that path after changing it. */
public final class ExampleCapture {
    private static final String WORKSTATION = "192.168.1.20";
    private static final String PROGRAM = "MZ" + "\0".repeat(76) + "This program cannot be run in DOS mode.";

    private ExampleCapture() {}

    public static void main(String[] args) throws IOException {
        traffic().write(Path.of(args[0]));
    }

    static Traffic traffic() {
        Traffic traffic = new Traffic();
        lookUp(traffic, 53_001, "www.example.com", 80);
        fetch(traffic, 49_152, "203.0.113.80", "www.example.com", "/", "Mozilla/5.0", "<p>Nothing to see.</p>");
        lookUp(traffic.pause(2), 53_002, "files.updates-cdn.example", 66);
        fetch(traffic, 49_153, "203.0.113.66", "files.updates-cdn.example", "/a/setup.exe", "PowerShell/7", PROGRAM);
        traffic.pause(5)
                .tcp(WORKSTATION, 49_154, "198.51.100.7", 443)
                .handshake()
                .toServer(clientHello("beacon.example"))
                .close();
        // Four bytes to a segment, so that no one packet holds the match.
        traffic.pause(1)
                .tcp(WORKSTATION, 49_155, "198.51.100.7", 4444)
                .handshake()
                .toClient("id\n")
                .segmentSize(4)
                .toServer("uid=0(root) gid=0(root)\n")
                .close();
        for (int host = 1; host <= 8; host++) {
            byte[] ping = Frames.icmp(IcmpTypes.V4_ECHO, 0, 1, host, ascii("ping"));
            traffic.addIp(WORKSTATION, "192.168.2." + host, IpProtocol.ICMP, ping);
        }
        return traffic;
    }

    /** A question for an IPv4 address. */
    static byte[] dnsQuery(int id, String name) {
        return join(shorts(id, 0x0100, 1, 0, 0, 0), question(name));
    }

    private static void lookUp(Traffic traffic, int port, String name, int host) {
        byte[] address = {(byte) 203, 0, 113, (byte) host};
        byte[] answer = join(shorts(0xC00C, 1, 1, 0, 60), sized(address));
        traffic.udp(WORKSTATION, port, "192.168.1.1", 53)
                .toServer(dnsQuery(port, name))
                .toClient(join(shorts(port, 0x8180, 1, 1, 0, 0), question(name), answer));
    }

    private static byte[] question(String name) {
        StringBuilder labels = new StringBuilder();
        for (String label : name.split("\\.")) {
            labels.append((char) label.length()).append(label);
        }
        return join(ascii(labels + "\0"), shorts(1, 1));
    }

    private static void fetch(
            Traffic traffic, int port, String server, String host, String path, String agent, String body) {
        traffic.tcp(WORKSTATION, port, server, 80)
                .handshake()
                .toServer("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nUser-Agent: " + agent + "\r\n\r\n")
                .toClient("HTTP/1.1 200 OK\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                .close();
    }

    private static byte[] clientHello(String serverName) {
        byte[] nameExtension = join(shorts(0), sized(sized(join(new byte[1], sized(ascii(serverName))))));
        byte[] randomAndNoSession = new byte[33];
        byte[] noCompression = {1, 0};
        byte[] hello =
                join(shorts(0x0303), randomAndNoSession, sized(shorts(0xC02F)), noCompression, sized(nameExtension));
        return join(new byte[] {0x16, 3, 1}, sized(join(new byte[] {1, 0}, sized(hello))));
    }

    private static byte[] sized(byte[] bytes) {
        return join(shorts(bytes.length), bytes);
    }
}
