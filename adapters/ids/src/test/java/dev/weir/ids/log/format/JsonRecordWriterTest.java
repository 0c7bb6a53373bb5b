package dev.weir.ids.log.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JsonRecordWriterTest {
    private static final ObjectMapper READER = new ObjectMapper();

    private final JsonRecordWriter writer = new JsonRecordWriter();

    @Test
    void keepsSoundUtf8AndEscapesControlCharacters() {
        byte[] text = "é\033\"\n".getBytes(StandardCharsets.UTF_8);
        assertEquals("{\"a\":\"é\\u001b\\\"\\n\"}\n", record(json -> json.text("a", text)));
    }

    @Test
    void spellsOutBytesThatAreNotUtf8() {
        assertEquals("{\"a\":\"b\\\\xff\"}\n", record(json -> json.text("a", Bytes.ascii("b\377"))));
    }

    @Test
    void showsUnprintableBytesAsDots() {
        byte[] bytes = Bytes.ascii("a\t\377\r\n");
        assertEquals("{\"a\":\"a..\\r\\n\"}\n", record(json -> json.printable("a", bytes, 0, bytes.length)));
    }

    @Test
    void forgetsARecordThatWasNeverEnded() {
        writer.begin(new ByteBuilder(), Settings.DEFAULTS);
        writer.beginArray("half");
        assertEquals("{\"a\":1}\n", record(json -> json.number("a", 1)));
    }

    @Property(seed = "1", tries = 300)
    void anyBytesMakeOneLineOfSoundJson(@ForAll byte[] bytes) throws IOException {
        String line = record(json -> json.text("a", bytes));
        JsonNode parsed = READER.readTree(line);
        assertEquals(1, parsed.size());
        assertEquals(line.length() - 1, line.indexOf('\n'));
    }

    private String record(Consumer<JsonRecordWriter> members) {
        ByteBuilder out = new ByteBuilder();
        writer.begin(out, Settings.DEFAULTS);
        members.accept(writer);
        writer.end();
        return new String(out.copy(), StandardCharsets.UTF_8);
    }
}
