package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.security.auth.module.UnixSystem;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A headless Chromium of the test's own, driven through its DevTools socket on loopback. */
final class Browser implements WebSocket.Listener {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String LISTENING = "DevTools listening on ";
    private static final int PATIENCE_SECONDS = 60;

    /** Every address that a page asked for, and every error that it met. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    final List<String> errors = new CopyOnWriteArrayList<>();

    private final BlockingQueue<JsonNode> replies = new LinkedBlockingQueue<>();
    private final StringBuilder message = new StringBuilder();
    private final Process process;
    private final WebSocket socket;
    private String session = "";

    Browser(Path profile) throws Exception {
        process = start(profile);
        BufferedReader log = process.errorReader(StandardCharsets.UTF_8);
        String address = log.lines()
                .filter(line -> line.startsWith(LISTENING))
                .findFirst()
                .orElseThrow();
        CompletableFuture.runAsync(() -> log.lines().forEach(line -> {}), task -> new Thread(task).start());
        socket = HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .newWebSocketBuilder()
                .buildAsync(URI.create(address.substring(LISTENING.length())), this)
                .join();
        String target = call("Target.createTarget", Map.of("url", "about:blank"))
                .get("targetId")
                .asText();
        session = call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
                .get("sessionId")
                .asText();
        for (String domain : List.of("Network", "Log", "Runtime")) {
            call(domain + ".enable", Map.of());
        }
    }

    private static Process start(Path profile) {
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
        if (new UnixSystem().getUid() == 0) {
            command.add("--no-sandbox");
        }
        try {
            return new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            assertTrue(System.getenv("CI") == null, "CI must have chromium");
            return abort("chromium is not installed");
        }
    }

    void open(Path page) throws Exception {
        requests.clear();
        errors.clear();
        call("Page.navigate", Map.of("url", page.toUri().toString()));
    }

    /** The value of an expression, as text. */
    String evaluate(String script) throws Exception {
        JsonNode result =
                call("Runtime.evaluate", Map.of("expression", script, "awaitPromise", true, "returnByValue", true));
        assertFalse(result.has("exceptionDetails"), result.toString());
        return result.at("/result/value").asText();
    }

    void await(String condition) throws Exception {
        evaluate("new Promise(done => { const look = () => (" + condition
                + ") ? done() : setTimeout(look, 10); look(); })");
    }

    void quit() throws InterruptedException {
        List<ProcessHandle> children = process.descendants().toList();
        socket.sendText("{\"id\":1,\"method\":\"Browser.close\"}", true).join();
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            process.destroyForcibly();
        }
        children.forEach(ProcessHandle::destroyForcibly);
        socket.abort();
    }

    private JsonNode call(String method, Map<String, Object> parameters) throws Exception {
        Map<String, Object> request = new HashMap<>(Map.of("id", 1, "method", method, "params", parameters));
        if (!session.isEmpty()) {
            request.put("sessionId", session);
        }
        socket.sendText(JSON.writeValueAsString(request), true).join();
        JsonNode reply =
                Objects.requireNonNull(replies.poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "no reply to " + request);
        assertFalse(reply.has("error"), reply.toString());
        return reply.get("result");
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        message.append(part);
        if (last) {
            try {
                take(JSON.readTree(message.toString()));
            } catch (JsonProcessingException e) {
                errors.add(e.toString());
            }
            message.setLength(0);
        }
        from.request(1);
        return null;
    }

    private void take(JsonNode node) {
        String event = node.path("method").asText();
        if (node.has("id")) {
            replies.add(node);
        } else if (event.equals("Network.requestWillBeSent")) {
            requests.add(node.at("/params/request/url").asText());
        } else if (event.equals("Log.entryAdded") || event.equals("Runtime.exceptionThrown")) {
            errors.add(node.toString());
        }
    }
}
