package dev.weir.automata.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a pattern's groups and reads references to them. A reference may point ahead, so a pattern that has such
 * a one is read twice, the second time with the first reading's table at hand.
 */
final class GroupTable {
    private static final int MAX_NAME_LENGTH = 32;
    private static final int MAX_GROUPS_OF_ONE_NAME = 32;

    private final PatternCursor in;
    private final @Nullable GroupTable firstReading;
    private final Map<String, List<Integer>> names = new LinkedHashMap<>();
    private int count;
    private boolean needsSecondReading;
    private boolean callsWholePattern;

    /** The number of the group opened last, which a branch reset winds back. */
    int latest;

    GroupTable(PatternCursor in, @Nullable GroupTable firstReading) {
        this.in = in;
        this.firstReading = firstReading;
    }

    int open() {
        count = Math.max(count, ++latest);
        return latest;
    }

    /** Reads a name up to its closing mark, and opens a group of that name. */
    int openNamed(char close) throws PatternException {
        int start = in.position;
        String name = name(close);
        int index = open();
        List<Integer> bearers = names.get(name);
        if (bearers == null) {
            names.put(name, new ArrayList<>(List.of(index)));
        } else if (!bearers.contains(index)) {
            if (!in.has(PatternFlag.DUPLICATE_NAMES) || bearers.size() == MAX_GROUPS_OF_ONE_NAME) {
                throw new PatternException("another group is already named '" + name + "'", start);
            }
            bearers.add(index);
            needsSecondReading = true;
        }
        return index;
    }

    boolean atNumber() {
        return in.isDigit(0) || ((in.peek() == '-' || in.peek() == '+') && in.isDigit(1));
    }

    /** Reads the number of a group, absolute or relative; 0 is the whole pattern. */
    int number(boolean allowZero) throws PatternException {
        int start = in.position;
        boolean back = in.accept('-');
        boolean ahead = !back && in.accept('+');
        int written = in.decimal();
        int index = back ? latest + 1 - written : written + (ahead ? latest : 0);
        boolean whole = allowZero && written == 0 && !back && !ahead;
        if (!whole && (written <= 0 || index <= 0 || (firstReading != null && index > firstReading.count))) {
            throw new PatternException("there is no such group", start);
        }
        needsSecondReading |= index > count;
        return index;
    }

    /** Reads a name or a number, and its closing mark, and returns the groups that it means. */
    List<Integer> reference(char close, boolean allowZero) throws PatternException {
        if (!atNumber()) {
            return named(close);
        }
        int index = number(allowZero);
        in.expect(close);
        return List.of(index);
    }

    /** Reads a name and its closing mark, and returns the groups that bear it. */
    List<Integer> named(char close) throws PatternException {
        int start = in.position;
        String name = name(close);
        List<Integer> bearers = (firstReading == null ? this : firstReading).names.get(name);
        if (bearers != null) {
            return bearers;
        }
        if (firstReading != null) {
            throw new PatternException("no group is named '" + name + "'", start);
        }
        needsSecondReading = true;
        return List.of(1);
    }

    /** Returns a reference to the first of these groups that has captured something. */
    Node backReference(List<Integer> bearers) {
        boolean ignoreCase = in.has(PatternFlag.IGNORE_CASE);
        Node node = new Node.BackReference(bearers.get(bearers.size() - 1), ignoreCase);
        for (int i = bearers.size() - 2; i >= 0; i--) {
            int group = bearers.get(i);
            node = new Node.Conditional(new Node.Captured(group), new Node.BackReference(group, ignoreCase), node);
        }
        return node;
    }

    Node call(int group) {
        callsWholePattern |= group == 0;
        return new Node.Call(group);
    }

    boolean needsSecondReading() {
        return needsSecondReading;
    }

    boolean callsWholePattern() {
        return callsWholePattern;
    }

    ParsedPattern describe(Node root) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        for (Map.Entry<String, List<Integer>> entry : names.entrySet()) {
            numbers.put(entry.getKey(), entry.getValue().get(0));
        }
        return new ParsedPattern(root, count, Collections.unmodifiableMap(numbers));
    }

    private String name(char close) throws PatternException {
        int start = in.position;
        boolean startsWithDigit = in.isDigit(0);
        String name = in.word();
        if (name.isEmpty() || startsWithDigit || name.length() > MAX_NAME_LENGTH) {
            throw new PatternException("expected a name of 1 to 32 word characters, the first not a digit", start);
        }
        in.expect(close);
        return name;
    }
}
