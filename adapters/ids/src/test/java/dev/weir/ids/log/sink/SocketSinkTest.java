package dev.weir.ids.log.sink;

import static dev.weir.ids.log.sink.SinkFixture.send;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SocketSinkTest {
    private final SinkFixture fixture = new SinkFixture();

    /** The receiving end of a datagram socket. */
    interface Receiver extends Library {
        int MSG_DONTWAIT = 0x40;

        int socket(int domain, int type, int protocol);

        int bind(int descriptor, byte[] address, int length);

        NativeLong recv(int descriptor, byte[] data, NativeLong length, int flags);

        int close(int descriptor);
    }

    @Test
    void streamsRecordsToAListener(@TempDir Path folder) throws IOException {
        try (ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            listener.bind(UnixDomainSocketAddress.of(folder.resolve("eve.sock")));
            Sink sink = fixture.open(folder, Map.of("filetype", "unix_stream", "filename", "eve.sock"));
            send(sink, "one", "two");
            sink.close();
            try (SocketChannel reader = listener.accept()) {
                byte[] received = Channels.newInputStream(reader).readAllBytes();
                assertEquals("one\ntwo\n", new String(received, StandardCharsets.UTF_8));
            }
        }
        assertEquals(List.of(), fixture.warnings);
    }

    @Test
    void countsWhatAnAbsentListenerMissed(@TempDir Path folder) throws IOException {
        Sink sink = fixture.open(folder, Map.of("filetype", "unix_stream", "filename", "eve.sock"));
        send(sink, "one", "two");
        sink.close();
        assertEquals(2, fixture.count(Sink.FAILED_COUNTER));
        assertEquals(1, fixture.warnings.size());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void sendsADatagramForEachRecordThatFitsInOne(@TempDir Path folder) throws IOException {
        Map<String, String> options = Map.of("filetype", "unix_dgram", "filename", "eve.sock");
        assertEquals(List.of("one\n", "two\n"), received(folder, options, "one", "x".repeat(6 << 20), "two"));
        assertEquals(1, fixture.count(Sink.FAILED_COUNTER));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void givesSyslogAPriorityATimeAndAnIdentity(@TempDir Path folder) throws IOException {
        String socket = folder.resolve("eve.sock").toString();
        Map<String, String> options =
                Map.of("filetype", "syslog", "syslog-socket", socket, "facility", "local5", "level", "Notice");
        String message = received(folder, options, "{}").get(0);
        assertTrue(message.matches("<173>Mar  4 05:59:30 suricata\\[\\d+]: \\{}"), message);
    }

    private List<String> received(Path folder, Map<String, String> options, String... records) throws IOException {
        Receiver libc = Native.load(Platform.C_LIBRARY_NAME, Receiver.class);
        int socket = libc.socket(DatagramSocket.AF_UNIX, DatagramSocket.SOCK_DGRAM, 0);
        byte[] address = DatagramSocket.address(folder.resolve("eve.sock"));
        assertEquals(0, libc.bind(socket, address, address.length));
        Sink sink = fixture.open(folder, options);
        send(sink, records);
        sink.close();
        List<String> messages = new ArrayList<>();
        byte[] buffer = new byte[1024];
        NativeLong room = new NativeLong(buffer.length);
        int length;
        while ((length = libc.recv(socket, buffer, room, Receiver.MSG_DONTWAIT).intValue()) > 0) {
            messages.add(new String(buffer, 0, length, StandardCharsets.UTF_8));
        }
        libc.close(socket);
        return messages;
    }
}
