package dev.weir.automata.dfa;

import dev.weir.automata.table.IntList;

/** Numbers pairs of ints from 0, in the order in which they are first seen. */
final class PairNumbers {
    private static final long MIXER = 0x9E37_79B9_7F4A_7C15L;

    private final IntList firsts = new IntList();
    private final IntList seconds = new IntList();

    /** Open addressing; a slot holds a number plus one. */
    private int[] slots = new int[64];

    int numberOf(int first, int second) {
        int slot = slotOf(first, second);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        firsts.add(first);
        seconds.add(second);
        slots[slot] = size();
        if (2 * size() > slots.length) {
            slots = new int[2 * slots.length];
            for (int number = 0; number < size(); number++) {
                slots[slotOf(first(number), second(number))] = number + 1;
            }
        }
        return size() - 1;
    }

    int size() {
        return firsts.size();
    }

    int first(int number) {
        return firsts.get(number);
    }

    int second(int number) {
        return seconds.get(number);
    }

    private int slotOf(int first, int second) {
        int mask = slots.length - 1;
        int slot = (int) ((first * MIXER + second) * MIXER >>> Integer.SIZE) & mask;
        while (slots[slot] != 0 && (first(slots[slot] - 1) != first || second(slots[slot] - 1) != second)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
