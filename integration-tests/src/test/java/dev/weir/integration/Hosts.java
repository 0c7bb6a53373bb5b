package dev.weir.integration;

import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Two test hosts, each a network namespace, joined by a veth pair and by nothing else. The namespaces have no names and
 * last only while a process of ours holds them, so nothing is left behind, even by a crash.
 */
public final class Hosts implements AutoCloseable {
    public static final String CLIENT_LINK = "client0";
    public static final String SERVER_LINK = "server0";
    /** The client has every address of this network, so that a replay can come from many. */
    public static final String CLIENT_NETWORK = "10.0.0.0/8";

    private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");
    private static final List<String> HOLD = List.of("--net", "sh", "-c", "echo; exec cat");

    private final Process client;
    private final Process server;

    private Hosts(Process client, Process server) {
        this.client = client;
        this.server = server;
    }

    /** Throws, with the reason, where namespaces are not to be had. */
    public static Hosts create() throws IOException {
        Process client = hold(IS_ROOT ? List.of("unshare") : List.of("unshare", "--map-root-user"));
        try {
            Hosts hosts = new Hosts(client, hold(inside(client, "unshare")));
            hosts.connect();
            return hosts;
        } catch (IOException e) {
            client.destroy();
            throw e;
        }
    }

    /** The command line that runs these words on the client. */
    public List<String> onClient(String... words) {
        return inside(client, words);
    }

    public List<String> onServer(String... words) {
        return inside(server, words);
    }

    /** Lays the link, at first or after it was deleted. */
    public void connect() throws IOException {
        ip(client, "link add " + CLIENT_LINK + " type veth peer name " + SERVER_LINK + " netns " + server.pid());
        raise(client, CLIENT_LINK, Traffic.CLIENT, Traffic.SERVER);
        raise(server, SERVER_LINK, Traffic.SERVER, CLIENT_NETWORK);
        ip(client, "route replace local " + CLIENT_NETWORK + " dev lo");
    }

    /** Runs an {@code ip} command on the server. */
    public void configureServer(String command) throws IOException {
        ip(server, command);
    }

    @Override
    public void close() {
        server.destroy();
        client.destroy();
    }

    private static void raise(Process host, String link, String address, String peer) throws IOException {
        ip(host, "link set lo up");
        ip(host, "link set " + link + " addrgenmode none");
        ip(host, "address add " + address + " peer " + peer + " dev " + link);
        ip(host, "link set " + link + " up");
    }

    private static void ip(Process host, String command) throws IOException {
        Programs.output(inside(host, ("ip " + command).split(" ")));
    }

    private static List<String> inside(Process holder, String... words) {
        List<String> command = new ArrayList<>(List.of("nsenter", "--target", Long.toString(holder.pid()), "--net"));
        if (!IS_ROOT) {
            command.addAll(List.of("--user", "--preserve-credentials"));
        }
        command.addAll(List.of(words));
        return command;
    }

    private static Process hold(List<String> unshare) throws IOException {
        Process holder = new ProcessBuilder(
                        Stream.concat(unshare.stream(), HOLD.stream()).toList())
                .start();
        if (holder.getInputStream().read() < 0) {
            throw new IOException(new String(holder.getErrorStream().readAllBytes(), StandardCharsets.UTF_8).strip());
        }
        return holder;
    }
}
