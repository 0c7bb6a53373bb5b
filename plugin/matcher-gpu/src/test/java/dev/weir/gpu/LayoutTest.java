package dev.weir.gpu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.automata.freme.RelationTable;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.gpu.device.Kernel;
import dev.weir.gpu.tables.Layout;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LayoutTest {
    @Test
    void theKernelsAndTheHostAgreeOnEveryNumber() throws IllegalAccessException {
        Map<String, Integer> defined = new HashMap<>();
        Pattern.compile("#define (\\w+) \\(?(-?\\d+)\\)?\n")
                .matcher(Kernel.source())
                .results()
                .forEach(line -> defined.put(line.group(1), Integer.parseInt(line.group(2))));
        Map<String, Integer> expected = new TreeMap<>();
        for (Field field : Layout.class.getFields()) {
            expected.put(field.getName(), field.getInt(null));
        }
        expected.putAll(Map.of(
                "ROW_LENGTH", RelationTable.ROW_LENGTH,
                "LINK_KIND", RelationTable.KIND,
                "LINK_MIN", RelationTable.MIN,
                "LINK_MAX", RelationTable.MAX,
                "LINK_AUTOMATON", RelationTable.AUTOMATON,
                "LINK_FIRST_ACTION", RelationTable.FIRST_ACTION,
                "LINK_END_OF_ACTIONS", RelationTable.END_OF_ACTIONS,
                "LINK_LENGTH", RelationTable.LINK_LENGTH,
                "KIND_FROM_START", RelationTable.FROM_START,
                "KIND_BRIDGE", RelationTable.BRIDGE));
        expected.putAll(Map.of(
                "MASK_INITIAL", BitNfa.INITIAL,
                "MASK_ACCEPTING", BitNfa.ACCEPTING,
                "MASK_STEPPING", BitNfa.STEPPING,
                "MASK_LOOPING", BitNfa.LOOPING,
                "MASK_JUMPING", BitNfa.JUMPING,
                "MASK_ENDLESS", BitNfa.ENDLESS));
        expected.forEach((name, value) -> assertEquals(value, defined.get(name), name));
    }
}
