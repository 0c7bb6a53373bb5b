package dev.weir.engine.protocol.http2;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;

/** A decoded header. Its arrays are shared between messages and never change. */
final class HeaderField {
    final byte[] name;
    final byte[] value;

    HeaderField(byte[] name, byte[] value) {
        this.name = name;
        this.value = value;
    }

    boolean isNamed(String wanted) {
        return Bytes.equalsIgnoreCase(name, 0, name.length, wanted);
    }

    int length() {
        return name.length + value.length;
    }

    /** Writes {@code name: value}. */
    void write(ByteBuilder out) {
        out.append(name);
        out.appendAscii(": ");
        out.append(value);
    }
}
