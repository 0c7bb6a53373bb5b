package dev.weir.engine.detect.state;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bits, integers and captured texts of one flow. Names must be interned, since bits compare them by identity. */
public final class FlowVariables {
    private static final String[] NO_BITS = {};

    private String[] bits = NO_BITS;
    private int bitCount;
    private @Nullable Map<String, Long> integers;
    private @Nullable Map<String, byte[]> texts;

    public boolean hasBit(String name) {
        return indexOf(name) >= 0;
    }

    public void setBit(String name, boolean on) {
        int index = indexOf(name);
        if (on && index < 0) {
            bits = bitCount < bits.length ? bits : Arrays.copyOf(bits, 2 * bitCount + 2);
            bits[bitCount++] = name;
        } else if (!on && index >= 0) {
            bitCount--;
            System.arraycopy(bits, index + 1, bits, index, bitCount - index);
        }
    }

    @SuppressWarnings({"ReferenceEquality", "StringEquality"})
    private int indexOf(String name) {
        for (int i = 0; i < bitCount; i++) {
            if (bits[i] == name) {
                return i;
            }
        }
        return -1;
    }

    public void setInteger(String name, long value) {
        integers = integers == null ? new LinkedHashMap<>() : integers;
        integers.put(name, value);
    }

    public void setText(String name, byte[] value) {
        texts = texts == null ? new LinkedHashMap<>() : texts;
        texts.put(name, value);
    }

    /** The bits that are set, oldest first. */
    public List<String> bits() {
        return Arrays.asList(bits).subList(0, bitCount);
    }

    public Map<String, Long> integers() {
        return integers == null ? Map.of() : integers;
    }

    public Map<String, byte[]> texts() {
        return texts == null ? Map.of() : texts;
    }
}
