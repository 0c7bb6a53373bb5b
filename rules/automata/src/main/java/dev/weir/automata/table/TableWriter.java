package dev.weir.automata.table;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Writes numbers and arrays, little-endian so that loading them is a plain copy on common processors. */
public final class TableWriter {
    private final DataOutput out;

    public TableWriter(DataOutput out) {
        this.out = out;
    }

    public void number(int value) throws IOException {
        out.writeInt(Integer.reverseBytes(value));
    }

    public void bytes(byte[] values) throws IOException {
        number(values.length);
        out.write(values);
    }

    public void ints(int[] values) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(values.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        buffer.asIntBuffer().put(values);
        number(values.length);
        out.write(buffer.array());
    }

    public void longs(long[] values) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(values.length * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        buffer.asLongBuffer().put(values);
        number(values.length);
        out.write(buffer.array());
    }

    /** Writes a count and then each table. */
    public void tables(List<? extends Table> tables) throws IOException {
        number(tables.size());
        for (Table table : tables) {
            table.writeTo(this);
        }
    }
}
