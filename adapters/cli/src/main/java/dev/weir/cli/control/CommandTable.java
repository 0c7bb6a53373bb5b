package dev.weir.cli.control;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The commands that a socket answers, by name. It is filled before the socket opens. */
public final class CommandTable {
    private final Map<String, Handler> handlers = new LinkedHashMap<>();

    /** Returns a reply's message, or throws a {@link Refusal}. */
    public interface Handler {
        JsonNode answer(JsonNode arguments);
    }

    public CommandTable() {
        Handler list = arguments -> listing("commands", List.copyOf(handlers.keySet()));
        handlers.put("command-list", list);
        handlers.put("help", list);
    }

    public CommandTable add(String name, Handler handler) {
        handlers.put(name, handler);
        return this;
    }

    /** Adds a command that takes no arguments and always gives the same reply. */
    public CommandTable addAction(String name, String reply, Runnable action) {
        return add(name, arguments -> {
            action.run();
            return TextNode.valueOf(reply);
        });
    }

    /** A member that must be there, and be text. */
    public static String text(JsonNode object, String name) {
        if (!object.path(name).isTextual()) {
            throw new Refusal(name + " is missing, or is not a string");
        }
        return object.path(name).asText();
    }

    /** The protocol's form of a list: its count, and its items under a name. */
    public static JsonNode listing(String name, List<String> items) {
        ObjectNode listing = JsonNodeFactory.instance.objectNode().put("count", items.size());
        items.forEach(listing.putArray(name)::add);
        return listing;
    }

    JsonNode answer(JsonNode request) {
        Handler handler = handlers.get(text(request, "command"));
        if (handler == null) {
            throw new Refusal("Unknown command");
        }
        return handler.answer(request.path("arguments"));
    }
}
