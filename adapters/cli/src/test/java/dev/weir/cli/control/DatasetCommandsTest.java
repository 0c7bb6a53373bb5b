package dev.weir.cli.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.intel.Intelligence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasetCommandsTest {
    @TempDir
    Path folder;

    @Test
    void addsLooksUpRemovesAndSavesValues() throws IOException {
        CommandTable table = table();
        assertEquals("data added", ask(table, "dataset-add", "ip", "192.0.2.1"));
        assertEquals("data already in set", ask(table, "dataset-add", "ip", "::ffff:192.0.2.1"));
        assertEquals("data added", ask(table, "dataset-add-json", "ip", "192.0.2.2"));
        assertEquals("item found in set", ask(table, "dataset-lookup", "ip", "192.0.2.1"));
        assertEquals("data removed", ask(table, "dataset-remove", "ip", "192.0.2.1"));
        assertEquals("datasets dump done", ask(table, "dataset-dump", "", ""));
        assertEquals("192.0.2.2\n", Files.readString(folder.resolve("bad.lst")));
        assertEquals("dataset cleared", ask(table, "dataset-clear", "ip", ""));
        assertThrows(Refusal.class, () -> ask(table, "dataset-lookup", "ip", "192.0.2.2"));
    }

    @ParameterizedTest
    @CsvSource({"md5,192.0.2.1,set not found or wrong type", "ip,example.test,expected an IP address"})
    void refusesAWrongTypeOrValue(String type, String value, String cause) {
        assertEquals(
                cause,
                assertThrows(Refusal.class, () -> ask(table(), "dataset-add", type, value))
                        .getMessage());
    }

    private CommandTable table() {
        Intelligence data = new Intelligence(Settings.of(Map.of(
                "datasets.bad.type",
                "ip",
                "datasets.bad.state",
                folder.resolve("bad.lst").toString())));
        return new DatasetCommands(() -> data).addTo(new CommandTable());
    }

    private static String ask(CommandTable table, String command, String type, String value) {
        ObjectNode request = JsonNodeFactory.instance.objectNode().put("command", command);
        request.putObject("arguments")
                .put("setname", "bad")
                .put("settype", type)
                .put("datavalue", value)
                .put("datajson", "{}");
        return table.answer(request).asText();
    }
}
