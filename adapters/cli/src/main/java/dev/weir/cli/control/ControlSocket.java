package dev.weir.cli.control;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A unix socket that only its owner and group can reach. */
public final class ControlSocket implements AutoCloseable {
    static final int MAX_CLIENTS = 64;

    private static final Duration TIME_TO_REPLY = Duration.ofSeconds(1);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(100);
    private static final int FILE_TYPE = 0xF000;
    private static final int SOCKET_TYPE = 0xC000;

    private final Path path;
    private final ServerSocketChannel server;
    private final CommandTable commands;
    private final Map<SocketChannel, Thread> clients = new ConcurrentHashMap<>();

    private ControlSocket(Path path, ServerSocketChannel server, CommandTable commands) {
        this.path = path;
        this.server = server;
        this.commands = commands;
    }

    /** Starts answering. A socket that an ended process left at the path is replaced, and nothing else is. */
    public static ControlSocket open(Path path, CommandTable commands) throws IOException {
        ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            checkFree(path);
            bindPrivately(server, path);
        } catch (IOException e) {
            server.close();
            throw new IOException(path + ": cannot open the control socket: " + Texts.cause(e), e);
        }
        ControlSocket socket = new ControlSocket(path, server, commands);
        daemon("weir-control", socket::acceptAll).start();
        return socket;
    }

    /** Lets replies that are on their way go out, as the one to {@code shutdown} must. */
    @Override
    public void close() throws IOException {
        server.close();
        for (SocketChannel client : clients.keySet()) {
            try {
                client.shutdownInput();
            } catch (IOException gone) {
                // The client left first.
            }
        }
        long deadline = System.nanoTime() + TIME_TO_REPLY.toNanos();
        for (Thread thread : clients.values()) {
            Uninterruptibles.joinUninterruptibly(thread, deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
        Files.deleteIfExists(path);
    }

    private void acceptAll() {
        while (server.isOpen()) {
            try {
                admit(server.accept());
            } catch (IOException closedOrOutOfDescriptors) {
                Uninterruptibles.sleepUninterruptibly(PAUSE_AFTER_FAILURE);
            }
        }
    }

    private void admit(SocketChannel client) throws IOException {
        if (clients.size() >= MAX_CLIENTS) {
            client.close();
            return;
        }
        Thread thread = daemon("weir-control-client", () -> serve(client));
        clients.put(client, thread);
        thread.start();
    }

    private void serve(SocketChannel client) {
        try (client) {
            new Conversation(Channels.newInputStream(client), Channels.newOutputStream(client), commands).hold();
        } catch (IOException gone) {
            // A client may hang up at any time.
        } finally {
            clients.remove(client);
        }
    }

    private static void checkFree(Path path) throws IOException {
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (((Integer) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS) & FILE_TYPE) != SOCKET_TYPE) {
            throw new IOException("something else has that name");
        }
        try {
            SocketChannel.open(UnixDomainSocketAddress.of(path)).close();
        } catch (ConnectException stale) {
            return;
        }
        throw new IOException("another process is listening there");
    }

    /** Binds inside a closed folder and then moves the socket out, so that it is never open to others. */
    private static void bindPrivately(ServerSocketChannel server, Path path) throws IOException {
        Path parent = Objects.requireNonNull(path.toAbsolutePath().getParent());
        if (!Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        Path closed = Files.createDirectory(
                parent.resolve("." + Integer.toHexString((int) System.nanoTime())),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        Path inside = closed.resolve("s");
        try {
            server.bind(UnixDomainSocketAddress.of(inside));
            Files.setPosixFilePermissions(inside, PosixFilePermissions.fromString("rw-rw----"));
            Files.move(inside, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(inside);
            Files.delete(closed);
        }
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
