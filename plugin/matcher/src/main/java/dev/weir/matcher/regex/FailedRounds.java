package dev.weir.matcher.regex;

import java.util.Arrays;

/**
 * The memo for rounds of repeats, where a table of bits will not do: a failure depends on captures as well as on the
 * position, or its cost must be known. It keeps only recent failures.
 */
final class FailedRounds {
    static final int UNKNOWN = -1;

    /** A round that depends on more is not remembered. */
    static final int MOST_REGISTERS = 12;

    private static final int SLOT_BITS = 10;
    private static final int GOLDEN_RATIO = 0x9E37_79B1;

    private static final int SEARCH = 0;
    private static final int ADDRESS = 1;
    private static final int POSITION = 2;
    private static final int TOLLS = 3;
    private static final int REGISTERS = 4;
    private static final int STRIDE = REGISTERS + MOST_REGISTERS;

    private int[] slots = {};
    private int search;

    void clear() {
        if (++search == 0) {
            Arrays.fill(slots, 0);
            search = 1;
        }
    }

    /** How many tolls it took to see that the {@link Opcode#ROUND} at an address fails from here, if it is known to. */
    int tollsOf(int[] code, int address, int position, int[] registers) {
        int slot = slot(code, address, position, registers);
        boolean same = slot < slots.length
                && slots[slot + SEARCH] == search
                && slots[slot + ADDRESS] == address
                && slots[slot + POSITION] == position;
        for (int i = 0; same && i < code[address + 1]; i++) {
            same = slots[slot + REGISTERS + i] == registers[code[address + 2 + i]];
        }
        return same ? slots[slot + TOLLS] : UNKNOWN;
    }

    void add(int[] code, int address, int position, int[] registers, int tolls) {
        if (slots.length == 0) {
            slots = new int[STRIDE << SLOT_BITS];
        }
        int slot = slot(code, address, position, registers);
        slots[slot + SEARCH] = search;
        slots[slot + ADDRESS] = address;
        slots[slot + POSITION] = position;
        slots[slot + TOLLS] = tolls;
        for (int i = 0; i < code[address + 1]; i++) {
            slots[slot + REGISTERS + i] = registers[code[address + 2 + i]];
        }
    }

    /** Neighbouring positions get neighbouring slots, so a run of them pushes none of its own out. */
    private static int slot(int[] code, int address, int position, int[] registers) {
        int hash = address * GOLDEN_RATIO;
        for (int i = 0; i < code[address + 1]; i++) {
            hash = (hash + registers[code[address + 2 + i]]) * GOLDEN_RATIO;
        }
        return ((hash >>> Integer.SIZE - SLOT_BITS) + position & (1 << SLOT_BITS) - 1) * STRIDE;
    }
}
