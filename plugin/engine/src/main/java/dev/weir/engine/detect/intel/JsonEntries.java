package dev.weir.engine.detect.intel;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads the objects of a JSON or NDJSON set: each gives a value, and is itself the context of that value's alerts. */
final class JsonEntries {
    private static final JsonFactory JSON = new JsonFactory();

    private final Origin.Layout layout;
    private final Sink sink;
    private boolean anyEntry;
    private boolean anyValue;

    /** Takes the entries. */
    @FunctionalInterface
    interface Sink {
        /** Returns false if no more are wanted. */
        boolean add(String value, String context) throws DataException;
    }

    JsonEntries(Origin.Layout layout, Sink sink) {
        this.layout = layout;
        this.sink = sink;
    }

    /** Checks that a text is one JSON object, and puts it on one line. */
    static String compact(String text) throws DataException {
        return compact(text, null);
    }

    void read(Path file, DataLines lines) throws DataException {
        if (layout.format() == Origin.Format.NDJSON) {
            lines.forEach(this::add);
        } else {
            readArray(file, lines);
        }
        if (anyEntry && !anyValue) {
            throw new DataException(file + ": no entry has a string at the value_key '" + layout.valueKey() + "'");
        }
    }

    private void readArray(Path file, DataLines lines) throws DataException {
        try (JsonParser parser = JSON.createParser(DataLines.open(file))) {
            if (descend(parser, layout.arrayKey()) != JsonToken.START_ARRAY) {
                String place = layout.arrayKey().isEmpty() ? "" : " at the array_key '" + layout.arrayKey() + "'";
                throw new DataException(file + ": expected an array" + place);
            }
            boolean wanted = true;
            while (wanted && parser.nextToken() != JsonToken.END_ARRAY) {
                int line = parser.currentTokenLocation().getLineNr();
                try {
                    wanted = add(copyObject(parser, null));
                } catch (DataException fault) {
                    lines.report(line, fault);
                }
            }
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new DataException(file + line + ": not valid JSON");
        } catch (IOException e) {
            throw new DataException(file, e);
        }
    }

    private boolean add(String object) throws DataException {
        anyEntry = true;
        String context = compact(object, layout.removesKey() ? layout.valueKey() : null);
        try (JsonParser parser = JSON.createParser(object)) {
            if (descend(parser, layout.valueKey()) != JsonToken.VALUE_STRING) {
                return true;
            }
            anyValue = true;
            return sink.add(parser.getText(), context);
        } catch (IOException e) {
            throw new UncheckedIOException("the object has just been read", e);
        }
    }

    private static String compact(String text, @Nullable String omitted) throws DataException {
        try (JsonParser parser = JSON.createParser(text)) {
            parser.nextToken();
            String object = copyObject(parser, omitted);
            if (parser.nextToken() != null) {
                throw new DataException("expected nothing after the JSON object");
            }
            return object;
        } catch (IOException e) {
            throw new DataException("not valid JSON");
        }
    }

    /** Moves a fresh parser to the value at a dotted path, and returns its token, or null if there is none. */
    private static @Nullable JsonToken descend(JsonParser parser, String path) throws IOException {
        JsonToken token = parser.nextToken();
        for (String name : Splitter.on('.').omitEmptyStrings().split(path)) {
            if (token != JsonToken.START_OBJECT) {
                return null;
            }
            String member = parser.nextFieldName();
            for (; member != null && !member.equals(name); member = parser.nextFieldName()) {
                parser.nextToken();
                parser.skipChildren();
            }
            token = member == null ? null : parser.nextToken();
        }
        return token;
    }

    private static String copyObject(JsonParser parser, @Nullable String omitted) throws IOException, DataException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            parser.skipChildren();
            throw new DataException("expected a JSON object");
        }
        StringWriter text = new StringWriter();
        // Escaping all but ASCII keeps even a lone surrogate harmless in a log.
        try (JsonGenerator out = JSON.createGenerator(text).setHighestNonEscapedChar(Byte.MAX_VALUE)) {
            out.writeStartObject();
            for (String member = parser.nextFieldName(); member != null; member = parser.nextFieldName()) {
                parser.nextToken();
                if (member.equals(omitted)) {
                    parser.skipChildren();
                } else {
                    out.writeFieldName(member);
                    out.copyCurrentStructure(parser);
                }
            }
            out.writeEndObject();
        }
        return text.toString();
    }
}
