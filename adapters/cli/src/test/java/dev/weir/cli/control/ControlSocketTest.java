package dev.weir.cli.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlSocketTest {
    private static final String OK = "{\"return\":\"OK\"}";
    private static final String ECHO = "{\"command\":\"echo\",\"arguments\":{\"text\":\"}\\\"{\\\\\"}}";
    private static final String ECHOED = "{\"message\":\"}\\\"{\\\\\",\"return\":\"OK\"}";

    private final CommandTable commands =
            new CommandTable().add("echo", arguments -> TextNode.valueOf(CommandTable.text(arguments, "text")));

    @TempDir
    Path folder;

    @Test
    void onlyVersionTwoEndsItsRepliesWithALineFeed() throws IOException {
        assertEquals(OK + ECHOED, talk("{\"version\":\"0.1\"}" + ECHO));
        assertEquals(OK + "\n" + ECHOED + "\n", talk("{\"version\": \"0.2\"}\n" + ECHO + "\n"));
    }

    @Test
    void aWrongCommandIsRefusedAndTheNextIsAnswered() throws IOException {
        String said = talk("{\"version\":\"0.1\"}{\"command\":\"ecko\"}{\"command\":\"echo\"}{}" + ECHO);
        assertEquals(4, said.split("NOK").length, said);
        assertTrue(said.endsWith(ECHOED), said);
    }

    @Test
    void aBrokenProtocolEndsTheConversationWithTheReason() throws IOException {
        assertTrue(talk("{\"version\":\"9\"}" + ECHO).matches(".*0.1 and 0.2.*NOK\"}\n"));
        assertTrue(talk("GET / HTTP/1.0").contains("must be a JSON object"));
        assertTrue(talk("{version}").contains("not JSON"));
        assertTrue(talk("{\0\0\0}").contains("not JSON"));
        assertTrue(talk("{".repeat(100_000)).contains("64 KiB"));
    }

    @Test
    @SuppressWarnings("try")
    void theSocketIsClosedToOthersAndASilentClientHoldsNobodyUp() throws IOException {
        Path path = folder.resolve("run/control");
        try (ControlSocket socket = ControlSocket.open(path, commands);
                SocketChannel silent = SocketChannel.open(UnixDomainSocketAddress.of(path));
                SocketChannel client = SocketChannel.open(UnixDomainSocketAddress.of(path))) {
            assertEquals("rw-rw----", PosixFilePermissions.toString(Files.getPosixFilePermissions(path)));
            client.write(StandardCharsets.UTF_8.encode("{\"version\":\"0.1\"}"));
            assertEquals(
                    OK, new String(Channels.newInputStream(client).readNBytes(OK.length()), StandardCharsets.UTF_8));
        }
        assertEquals(List.of(), List.of(folder.resolve("run").toFile().list()));
    }

    @Test
    @SuppressWarnings("try")
    void onlyAStaleSocketIsReplaced() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "kept");
        assertThrows(IOException.class, () -> ControlSocket.open(file, commands));
        assertEquals("kept", Files.readString(file));
        Path path = folder.resolve("control");
        try (ServerSocketChannel other = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            other.bind(UnixDomainSocketAddress.of(path));
            assertThrows(IOException.class, () -> ControlSocket.open(path, commands));
        }
        ControlSocket.open(path, commands).close();
    }

    private String talk(String requests) throws IOException {
        ByteArrayOutputStream replies = new ByteArrayOutputStream();
        InputStream in = new ByteArrayInputStream(requests.getBytes(StandardCharsets.UTF_8));
        new Conversation(in, replies, commands).hold();
        return replies.toString(StandardCharsets.UTF_8);
    }
}
