package dev.weir.automata.nfa;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.table.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * The byte values, shared out into classes that some sets cannot tell apart.
 *
 * @param classOf the class of each byte value, unsigned
 * @param members one byte value of each class
 */
@SuppressWarnings("ArrayRecordComponent")
public record ByteClasses(byte[] classOf, int[] members) {
    public static ByteClasses of(Iterable<ByteSet> distinctSets) {
        List<ByteSet> classes = new ArrayList<>(List.of(ByteSet.ALL));
        for (ByteSet set : distinctSets) {
            for (int i = classes.size() - 1; i >= 0; i--) {
                ByteSet old = classes.get(i);
                if (set.intersects(old) && !set.containsAll(old)) {
                    classes.set(i, old.intersection(set.complement()));
                    classes.add(old.intersection(set));
                }
            }
        }
        byte[] classOf = new byte[ByteSet.ALPHABET];
        int[] members = new int[classes.size()];
        for (int i = 0; i < members.length; i++) {
            ByteSet set = classes.get(i);
            members[i] = set.next(0);
            for (int value = members[i]; value >= 0; value = set.next(value + 1)) {
                classOf[value] = (byte) i;
            }
        }
        return new ByteClasses(classOf, members);
    }

    public int count() {
        return members.length;
    }

    /** Returns the classes that make up one of the sets. */
    public int[] within(ByteSet set) {
        IntList inside = new IntList();
        for (int i = 0; i < members.length; i++) {
            if (set.contains(members[i])) {
                inside.add(i);
            }
        }
        return inside.toArray();
    }
}
