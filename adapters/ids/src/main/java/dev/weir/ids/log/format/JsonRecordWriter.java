package dev.weir.ids.log.format;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.google.common.base.Utf8;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;

/** Writes one JSON object a line into a byte builder. One thread uses it for record after record. */
public final class JsonRecordWriter implements RecordWriter {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .build()
            .setRootValueSeparator(null);

    private final ByteBuilder scratch = new ByteBuilder();
    private ByteBuilder target = new ByteBuilder();
    private JsonGenerator json = newGenerator();
    private Settings options = Settings.DEFAULTS;
    private boolean inRecord;

    /** Starts a record. One that was begun and never ended is forgotten. */
    public void begin(ByteBuilder target, Settings options) {
        if (inRecord) {
            json = newGenerator();
        }
        inRecord = true;
        this.target = target;
        this.options = options;
        beginObject();
    }

    /** Ends the record and its line, closing whatever is still open. */
    public void end() {
        try {
            while (!json.getOutputContext().inRoot()) {
                if (json.getOutputContext().inArray()) {
                    json.writeEndArray();
                } else {
                    json.writeEndObject();
                }
            }
            json.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        target.append('\n');
        inRecord = false;
    }

    @Override
    public Settings options() {
        return options;
    }

    @Override
    public void beginObject(String name) {
        name(name);
        beginObject();
    }

    @Override
    public void beginObject() {
        try {
            json.writeStartObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void endObject() {
        try {
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void beginArray(String name) {
        try {
            json.writeArrayFieldStart(name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void endArray() {
        try {
            json.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void text(String name, String value) {
        name(name);
        item(value);
    }

    @Override
    public void text(String name, byte[] data, int from, int to) {
        name(name);
        item(data, from, to);
    }

    @Override
    public void number(String name, long value) {
        name(name);
        item(value);
    }

    @Override
    public void fraction(String name, double value) {
        name(name);
        try {
            if (Double.isFinite(value)) {
                json.writeNumber(value);
            } else {
                json.writeNull();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void flag(String name, boolean value) {
        try {
            json.writeBooleanField(name, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a value that is already sound JSON on one line. */
    public void json(String name, SerializedString value) {
        try {
            json.writeFieldName(name);
            json.writeRawValue(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void base64(String name, byte[] data, int from, int to) {
        try {
            json.writeFieldName(name);
            json.writeBinary(data, from, to - from);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void item(String value) {
        try {
            json.writeString(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Keeps bytes that are sound UTF-8. Otherwise every byte above ASCII is spelled out, as in {@code \xff}. */
    @Override
    public void item(byte[] data, int from, int to) {
        try {
            if (Utf8.isWellFormed(data, from, to - from)) {
                json.writeUTF8String(data, from, to - from);
            } else {
                spellOutHighBytes(data, from, to);
                json.writeUTF8String(scratch.data(), 0, scratch.length());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void item(long value) {
        try {
            json.writeNumber(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void spellOutHighBytes(byte[] data, int from, int to) {
        scratch.clear();
        for (int i = from; i < to; i++) {
            if (data[i] >= 0) {
                scratch.append(data[i]);
            } else {
                scratch.appendAscii("\\x");
                scratch.append(HexFormat.of().toHighHexDigit(data[i]));
                scratch.append(HexFormat.of().toLowHexDigit(data[i]));
            }
        }
    }

    private void name(String name) {
        try {
            json.writeFieldName(name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JsonGenerator newGenerator() {
        try {
            return FACTORY.createGenerator(new ToTarget(), JsonEncoding.UTF8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class ToTarget extends OutputStream {
        @Override
        public void write(int oneByte) {
            target.append(oneByte);
        }

        @Override
        public void write(byte[] data, int from, int length) {
            target.append(data, from, from + length);
        }
    }
}
