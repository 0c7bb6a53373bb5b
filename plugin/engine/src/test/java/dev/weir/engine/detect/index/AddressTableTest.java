package dev.weir.engine.detect.index;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.weir.model.AddressRange;
import dev.weir.model.AddressSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AddressTableTest {
    @Property(seed = "3", tries = 300)
    void findsExactlyTheSetsThatHoldAnAddress(@ForAll long seed) {
        Random random = new Random(seed);
        Map<Integer, AddressSet> sets = new TreeMap<>();
        for (int rule = 0; rule < 6; rule++) {
            sets.put(rule, AddressSet.of(List.of(randomRange(random), randomRange(random))));
        }
        AddressTable table = AddressTable.of(sets);

        for (int i = 0; i < 50; i++) {
            AddressRange near = randomRange(random);
            long address = random.nextBoolean() ? near.firstLow() : near.lastLow();
            int[] holding = sets.keySet().stream()
                    .filter(rule -> sets.get(rule).containsV4((int) address))
                    .mapToInt(Integer::intValue)
                    .toArray();
            assertArrayEquals(holding, table.addRules(address, new int[0]));
        }
    }

    private static AddressRange randomRange(Random random) {
        return AddressRange.prefix(false, 0, Integer.toUnsignedLong(random.nextInt()), 1 + random.nextInt(5));
    }
}
