package dev.weir.integration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.cli.Main;
import dev.weir.cli.base.Terminal;
import dev.weir.engine.testkit.Traffic;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the main command in this process, on files in one folder. */
record Workbench(Path folder) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** What a command returned and said. */
    record Outcome(int status, String out, String err) {}

    static Outcome run(List<String> args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new PrintStream(out, true, StandardCharsets.UTF_8), new PrintStream(err, true, StandardCharsets.UTF_8));
        int status = Main.run(terminal, args.toArray(String[]::new));
        return new Outcome(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Replays traffic against rules into the folder {@code logs}. Later flags win over these. */
    Outcome replay(String rules, Traffic traffic, String... flags) throws IOException {
        List<String> args = new ArrayList<>(List.of("--set", "detect.rule-cache.enabled=no", "-l", path("logs")));
        args.addAll(List.of("-S", write("test.rules", rules)));
        args.addAll(List.of("-r", traffic.write(folder.resolve("test.pcap")).toString()));
        args.addAll(List.of(flags));
        return run(args);
    }

    /** Writes a configuration with fast.log and an eve.json of these options, given as the inside of a YAML map. */
    String eveConfiguration(String options) throws IOException {
        return write("test.yaml", "outputs:\n- fast: {enabled: yes}\n- eve-log: {enabled: yes, " + options + "}\n");
    }

    String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    String path(String name) {
        return folder.resolve(name).toString();
    }

    String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    /** The records of one type in {@code logs/eve.json}. */
    List<JsonNode> records(String type) throws IOException {
        List<JsonNode> records = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("logs/eve.json"))) {
            JsonNode record = JSON.readTree(line);
            if (record.path("event_type").asText().equals(type)) {
                records.add(record);
            }
        }
        return records;
    }
}
