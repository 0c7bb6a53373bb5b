package dev.weir.cli.control;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** One client's connection: a greeting that names the protocol's version, then requests and replies in turn. */
final class Conversation {
    private static final int MAX_REQUEST_BYTES = 64 * 1024;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final InputStream in;
    private final OutputStream out;
    private final CommandTable commands;
    /** Version 0.2 ends each reply with a line feed; 0.1 does not. */
    private String ending = "\n";

    Conversation(InputStream in, OutputStream out, CommandTable commands) {
        this.in = new BufferedInputStream(in);
        this.out = out;
        this.commands = commands;
    }

    /** Returns when the client's input ends, or after it has broken the protocol. */
    void hold() throws IOException {
        try {
            JsonNode greeting = read();
            if (greeting != null) {
                greet(CommandTable.text(greeting, "version"));
                for (JsonNode request = read(); request != null; request = read()) {
                    answer(request);
                }
            }
        } catch (Refusal e) {
            refuse(e);
        }
    }

    private void greet(String version) throws IOException {
        if (version.equals("0.1")) {
            ending = "";
        } else if (!version.equals("0.2")) {
            throw new Refusal("the protocol's versions are 0.1 and 0.2");
        }
        write(JSON.createObjectNode().put("return", "OK"));
    }

    private void answer(JsonNode request) throws IOException {
        try {
            reply(commands.answer(request), "OK");
        } catch (Refusal e) {
            refuse(e);
        }
    }

    private void refuse(Refusal refusal) throws IOException {
        reply(TextNode.valueOf(refusal.getMessage()), "NOK");
    }

    private void reply(JsonNode message, String result) throws IOException {
        write(JSON.createObjectNode().<ObjectNode>set("message", message).put("return", result));
    }

    /** In one piece, since some clients read only once. */
    private void write(JsonNode reply) throws IOException {
        out.write((reply + ending).getBytes(StandardCharsets.UTF_8));
    }

    /** The next object, or null at the end. Version 0.1 marks no ends, so an object ends at its closing brace. */
    private @Nullable JsonNode read() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        int depth = 0;
        boolean quoted = false;
        boolean escaped = false;
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (text.size() == MAX_REQUEST_BYTES) {
                throw new Refusal("a request can have 64 KiB at most");
            }
            text.write(next);
            if (quoted) {
                quoted = escaped || next != '"';
                escaped = !escaped && next == '\\';
            } else if (next == '{') {
                depth++;
            } else if (depth == 0 && !Character.isWhitespace(next)) {
                throw new Refusal("a request must be a JSON object");
            } else if (next == '}' && --depth == 0) {
                return parse(text.toByteArray());
            } else {
                quoted = next == '"';
            }
        }
        return null;
    }

    private static JsonNode parse(byte[] text) throws IOException {
        try {
            // Given bytes, the library would take NULs for a sign of UTF-32, and fail in other ways.
            return JSON.readTree(new String(text, StandardCharsets.UTF_8));
        } catch (JsonProcessingException e) {
            throw new Refusal("the request is not JSON: " + e.getOriginalMessage());
        }
    }
}
