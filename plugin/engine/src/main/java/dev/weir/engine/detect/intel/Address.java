package dev.weir.engine.detect.intel;

import dev.weir.engine.packet.Addresses;
import java.nio.ByteBuffer;

/** An IP address, held as a packet holds it: one of version 4 is the low 32 bits. */
record Address(int version, long high, long low) {
    static Address of(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return bytes.length == Integer.BYTES
                ? new Address(4, 0, Integer.toUnsignedLong(buffer.getInt()))
                : new Address(6, buffer.getLong(), buffer.getLong());
    }

    byte[] bytes() {
        return version == 4
                ? ByteBuffer.allocate(Integer.BYTES).putInt((int) low).array()
                : ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array();
    }

    @Override
    public String toString() {
        return Addresses.format(version, high, low);
    }
}
