package dev.weir.matcher.regex;

import dev.weir.automata.syntax.ByteSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Collects a program's instructions and its tables of byte sets. */
final class Assembler {
    /** The offset of the set of all bytes. */
    static final int ANY = 0;

    private final Map<ByteSet, Integer> offsets = new HashMap<>(Map.of(ByteSet.ALL, ANY));
    private int[] code = new int[64];
    private int size;

    /** Returns the address of the next instruction. */
    int here() {
        return size;
    }

    /** Appends words and returns the address of the first. */
    int emit(int... words) {
        if (size + words.length > code.length) {
            code = Arrays.copyOf(code, 2 * (size + words.length));
        }
        System.arraycopy(words, 0, code, size, words.length);
        size += words.length;
        return size - words.length;
    }

    void patch(int address, int value) {
        code[address] = value;
    }

    /** Returns the offset of a set's table. */
    int set(ByteSet set) {
        Integer known = offsets.putIfAbsent(set, offsets.size() * ByteSet.ALPHABET);
        return known != null ? known : (offsets.size() - 1) * ByteSet.ALPHABET;
    }

    int[] code() {
        return Arrays.copyOf(code, size);
    }

    boolean[] sets() {
        boolean[] tables = new boolean[offsets.size() * ByteSet.ALPHABET];
        for (Map.Entry<ByteSet, Integer> entry : offsets.entrySet()) {
            fill(tables, entry.getValue(), entry.getKey());
        }
        return tables;
    }

    static boolean[] table(ByteSet set) {
        boolean[] table = new boolean[ByteSet.ALPHABET];
        fill(table, 0, set);
        return table;
    }

    private static void fill(boolean[] tables, int offset, ByteSet set) {
        for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
            tables[offset + value] = true;
        }
    }
}
