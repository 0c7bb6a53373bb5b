package dev.weir.ids.config;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One key of the configuration, with its value and the keys below it in the order in which they were given. */
final class SettingNode {
    private final Map<String, SettingNode> children = new LinkedHashMap<>();
    private @Nullable String value;
    private String source = "settings";
    private int line;

    Map<String, SettingNode> children() {
        return children;
    }

    @Nullable
    String value() {
        return value;
    }

    void setValue(@Nullable String newValue) {
        value = newValue;
    }

    /** Notes where the key was set: a file and its line, or a flag and 0. */
    void setOrigin(String newSource, int newLine) {
        source = newSource;
        line = newLine;
    }

    String origin() {
        return line == 0 ? source : source + ":" + line;
    }

    /** The node at a dotted path, or null. */
    @Nullable
    SettingNode find(String path) {
        int dot = path.indexOf('.');
        SettingNode child = children.get(dot < 0 ? path : path.substring(0, dot));
        return dot < 0 || child == null ? child : child.find(path.substring(dot + 1));
    }

    /** The node at a dotted path, made along with its parents if need be. */
    SettingNode obtain(String path) {
        SettingNode node = this;
        for (int at = 0; at <= path.length(); ) {
            int dot = path.indexOf('.', at);
            int end = dot < 0 ? path.length() : dot;
            SettingNode child = new SettingNode();
            SettingNode present = node.children.putIfAbsent(path.substring(at, end), child);
            node = present == null ? child : present;
            at = end + 1;
        }
        return node;
    }
}
