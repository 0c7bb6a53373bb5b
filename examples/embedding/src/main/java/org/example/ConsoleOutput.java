package org.example;

import dev.weir.ids.plugin.OutputPlugin;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Prints each record after a label. A log chooses it with {@code filetype: console}. */
public final class ConsoleOutput implements OutputPlugin {
    @Override
    public String name() {
        return "console";
    }

    @Override
    public Writer open(Map<String, String> options) {
        String label = options.getOrDefault("label", "weir:");
        return record -> System.out.println(label + " " + new String(record, StandardCharsets.UTF_8));
    }
}
