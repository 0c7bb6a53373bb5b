package org.example;

import dev.weir.embed.Configuration;
import dev.weir.embed.Connection;
import dev.weir.embed.Engine;
import dev.weir.embed.Listener;
import dev.weir.embed.Rules;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Inspects one request, as a proxy might. The alert reaches both a listener and an output plugin. */
public final class Host {
    private Host() {}

    public static void main(String[] args) throws IOException {
        Configuration configuration = Configuration.defaults()
                .with("outputs.0.fast.enabled", "yes")
                .with("outputs.0.fast.filetype", "console")
                .with("outputs.0.fast.console.label", "plugin:");
        Rules rules = Rules.parse(configuration, """
                alert http any any -> any any (msg:"Admin page"; http.uri; content:"/admin"; sid:1;)
                """);
        Listener listener = alert -> System.out.println("listener: " + alert.message());

        long micros = System.currentTimeMillis() * 1000;
        InetSocketAddress client = new InetSocketAddress("192.0.2.1", 40000);
        InetSocketAddress server = new InetSocketAddress("192.0.2.2", 80);
        try (Engine engine = Engine.openWithLogs(rules, listener, Path.of("."));
                Connection connection = engine.connect(client, server, micros)) {
            connection.toServer(StandardCharsets.UTF_8.encode("GET /admin HTTP/1.1\r\nHost: a\r\n\r\n"), micros);
        }
    }
}
