package dev.weir.integration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Weir, or a peer, running as a process of its own with a control socket. */
public final class Engine implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Process process;
    private final Path socket;
    private final Path said;

    private Engine(ProcessBuilder builder, Path folder) throws IOException {
        socket = socketIn(folder);
        said = folder.resolve("said");
        process =
                builder.redirectErrorStream(true).redirectOutput(said.toFile()).start();
    }

    /** Starts a command that opens the socket {@link #socketIn} the folder, and waits until it has. */
    public static Engine start(ProcessBuilder builder, Path folder) throws IOException {
        Engine engine = new Engine(builder, folder);
        try {
            engine.await("the control socket", () -> Files.exists(engine.socket));
        } catch (IOException e) {
            engine.close();
            throw e;
        }
        return engine;
    }

    public static Path socketIn(Path folder) {
        return folder.resolve("control");
    }

    /** Sends a command with its arguments' names and values, and returns the whole reply. */
    public JsonNode ask(String command, String... arguments) throws IOException {
        ObjectNode request = JSON.createObjectNode().put("command", command);
        for (int i = 0; i < arguments.length; i += 2) {
            request.withObjectProperty("arguments").put(arguments[i], arguments[i + 1]);
        }
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            BufferedReader replies = new BufferedReader(Channels.newReader(channel, StandardCharsets.UTF_8));
            channel.write(StandardCharsets.UTF_8.encode("{\"version\":\"0.2\"}\n"));
            replies.readLine();
            channel.write(StandardCharsets.UTF_8.encode(request + "\n"));
            return JSON.readTree(replies.readLine());
        }
    }

    /** The message of a reply that must be OK. */
    public JsonNode message(String command, String... arguments) throws IOException {
        JsonNode reply = ask(command, arguments);
        if (!reply.path("return").asText().equals("OK")) {
            throw new IOException(command + ": " + reply);
        }
        return reply.path("message");
    }

    public ProcessHandle process() {
        return process.toHandle();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    /** Fails at once, with the engine's own words, if it ends first. */
    public void await(String what, Programs.Condition condition) throws IOException {
        try {
            Programs.await(what, () -> {
                if (!process.isAlive()) {
                    throw new IOException("the engine ended while we waited for " + what);
                }
                return condition.holds();
            });
        } catch (IOException e) {
            throw new IOException(e.getMessage() + "; it said: " + said(), e);
        }
    }

    public String said() throws IOException {
        return Files.readString(said);
    }

    void signal(String name) throws IOException {
        Programs.output("sh", "-c", "kill -" + name + " " + process.pid());
    }

    int awaitExit() throws IOException {
        Programs.await("the engine to end", () -> !process.isAlive());
        return process.exitValue();
    }
}
