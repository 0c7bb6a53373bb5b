package dev.weir.gpu.tables;

import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.freme.RelationTable;
import dev.weir.automata.nfa.BitNfa;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Appends the relation table, which the kernel reads much as the CPU does. */
final class DeviceRelations {
    private DeviceRelations() {}

    static void write(CompiledPatterns patterns, TableBuffer out) throws TooLargeException {
        RelationTable table = patterns.relations();
        int segments = patterns.words().segments();
        int[] lengths =
                IntStream.range(0, segments).map(patterns.words()::length).toArray();
        out.set(Layout.T_SEGMENTS, segments);
        out.name(Layout.T_LENGTHS, lengths);
        out.name(
                Layout.T_REACHES,
                IntStream.range(0, segments)
                        .map(i -> reach(table, i, lengths[i]))
                        .toArray());
        out.name(Layout.T_ROW_START, table.rowStart());
        out.name(Layout.T_ROWS, table.rows());
        out.name(Layout.T_ACTIONS, table.actions());
        out.name(Layout.T_LINKS, table.links());
        int fields = out.reserve((long) table.bridges().size() * Layout.B_LENGTH);
        out.set(Layout.T_BRIDGES, fields);
        for (BitNfa bridge : table.bridges()) {
            int[] classOf = new int[Layout.ALPHABET];
            Arrays.setAll(classOf, value -> bridge.classOf()[value] & 0xFF);
            out.set(fields + Layout.B_WORDS, bridge.words());
            out.set(fields + Layout.B_CLASS_OF, out.add(classOf));
            out.set(fields + Layout.B_TAKES, out.add(bridge.takes()));
            out.set(fields + Layout.B_MASKS, out.add(bridge.masks()));
            out.set(fields + Layout.B_JUMP_START, out.add(bridge.jumpStart()));
            out.set(fields + Layout.B_JUMPS, out.add(bridge.jumps()));
            fields += Layout.B_LENGTH;
        }
    }

    /** Returns the greatest end offset at which a segment can count, so that later hits need not be listed. */
    private static int reach(RelationTable table, int segment, int length) {
        long reach = 0;
        for (int row = table.rowStart()[segment];
                row < table.rowStart()[segment + 1];
                row += RelationTable.ROW_LENGTH) {
            int link = table.rows()[row];
            boolean fromStart = table.links()[link + RelationTable.KIND] == RelationTable.FROM_START;
            reach = Math.max(
                    reach, fromStart ? (long) table.links()[link + RelationTable.MAX] + length : Layout.UNBOUNDED);
        }
        return (int) Math.min(reach, Layout.UNBOUNDED);
    }
}
