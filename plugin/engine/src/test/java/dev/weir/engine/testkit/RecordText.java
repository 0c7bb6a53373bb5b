package dev.weir.engine.testkit;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.nio.charset.StandardCharsets;

/** Writes records as text that is easy to compare, such as {@code dns{id=7 queries[{rrname=a.example}]}}. */
public final class RecordText implements RecordWriter, TransactionLog {
    private final StringBuilder text = new StringBuilder();
    private final String protocol;
    private final Settings options;

    public RecordText(String protocol, Settings options) {
        this.protocol = protocol;
        this.options = options;
    }

    @Override
    public String protocol() {
        return protocol;
    }

    @Override
    public Settings options() {
        return options;
    }

    @Override
    public RecordWriter begin(String eventType) {
        return this;
    }

    @Override
    public RecordWriter begin(String eventType, Direction direction) {
        return this;
    }

    @Override
    public void end() {
        text.append('\n');
    }

    @Override
    public void beginObject(String name) {
        item(name + "{");
    }

    @Override
    public void beginObject() {
        item("{");
    }

    @Override
    public void endObject() {
        text.append('}');
    }

    @Override
    public void beginArray(String name) {
        item(name + "[");
    }

    @Override
    public void endArray() {
        text.append(']');
    }

    @Override
    public void text(String name, String value) {
        item(name + "=" + value);
    }

    @Override
    public void text(String name, byte[] data, int from, int to) {
        text(name, new String(data, from, to - from, StandardCharsets.ISO_8859_1));
    }

    @Override
    public void number(String name, long value) {
        item(name + "=" + value);
    }

    @Override
    public void fraction(String name, double value) {
        item(name + "=" + value);
    }

    @Override
    public void flag(String name, boolean value) {
        item(name + "=" + value);
    }

    @Override
    public void item(String value) {
        boolean first = text.isEmpty() || "{[\n".indexOf(text.charAt(text.length() - 1)) >= 0;
        text.append(first ? "" : " ").append(value);
    }

    @Override
    public void item(byte[] data, int from, int to) {
        item(new String(data, from, to - from, StandardCharsets.ISO_8859_1));
    }

    @Override
    public void item(long value) {
        item(Long.toString(value));
    }

    @Override
    public String toString() {
        return text.toString().strip();
    }
}
