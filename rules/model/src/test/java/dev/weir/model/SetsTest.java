package dev.weir.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SetsTest {
    /** Where carries, signs and the ends of the address spaces lie. */
    private static final long[] EDGES = {0, 1, 2, 3, Long.MAX_VALUE, Long.MIN_VALUE, -3, -2, -1};

    private static final int[] PORTS = {0, 1, 2, 79, 80, 81, 82, 65_533, 65_534, 65_535};

    @Property(tries = 300, seed = "11")
    void addressSetsAgreeWithTestingEachRange(@ForAll long seed) {
        Random random = new Random(seed);
        List<AddressRange> included = ranges(random);
        List<AddressRange> excluded = ranges(random);
        AddressSet set = AddressSet.of(included).minus(AddressSet.of(excluded));
        for (int i = 0; i < 200; i++) {
            AddressRange address = address(random, random.nextBoolean());
            boolean expected = covers(included, address) && !covers(excluded, address);
            assertEquals(
                    expected, set.contains(address.v6(), address.firstHigh(), address.firstLow()), set + " " + address);
        }
        assertEquals(set, set.complement().complement());
        assertTrue(AddressSet.union(List.of(set, set.complement())).isAny());
    }

    @Property(tries = 300, seed = "12")
    void portSetsAgreeWithABitForEachPort(@ForAll long seed) {
        Random random = new Random(seed);
        BitSet expected = new BitSet();
        PortSet set = PortSet.NONE;
        for (int i = 0; i < 5; i++) {
            int one = PORTS[random.nextInt(PORTS.length)];
            int other = PORTS[random.nextInt(PORTS.length)];
            PortSet range = PortSet.range(Math.min(one, other), Math.max(one, other));
            boolean add = random.nextBoolean();
            expected.set(range.first(0), range.last(0) + 1, add);
            set = add ? PortSet.union(List.of(set, range)) : set.minus(range);
        }
        for (int port : PORTS) {
            assertEquals(expected.get(port), set.contains(port), set + " " + port);
        }
        assertEquals(set, set.complement().complement());
    }

    @Test
    void anIpv4AddressIsNotTheIpv6AddressWithTheSameBits() {
        AddressSet set = AddressSet.of(List.of(AddressRange.prefix(false, 0, 0x0A01_0203L, 8)));
        assertEquals("[10.0.0.0-10.255.255.255]", set.toString());
        assertFalse(set.containsV6(0, 0x0A01_0203L));
    }

    @Test
    void bytesPrintAsARuleWritesThem() {
        assertEquals("a|0D 0A|b|3B|", ByteString.utf8("a\r\nb;").toString());
    }

    private static List<AddressRange> ranges(Random random) {
        List<AddressRange> ranges = new ArrayList<>();
        for (int i = random.nextInt(5); i > 0; i--) {
            boolean v6 = random.nextBoolean();
            List<AddressRange> ends = List.of(address(random, v6), address(random, v6));
            AddressRange first = Collections.min(ends);
            AddressRange last = Collections.max(ends);
            ranges.add(new AddressRange(v6, first.firstHigh(), first.firstLow(), last.lastHigh(), last.lastLow()));
        }
        return ranges;
    }

    private static AddressRange address(Random random, boolean v6) {
        long high = v6 ? EDGES[random.nextInt(EDGES.length)] : 0;
        long low = EDGES[random.nextInt(EDGES.length)] & (v6 ? -1 : 0xFFFF_FFFFL);
        return new AddressRange(v6, high, low, high, low);
    }

    private static boolean covers(List<AddressRange> ranges, AddressRange address) {
        long high = address.firstHigh();
        long low = address.firstLow();
        return ranges.stream()
                .anyMatch(range -> range.v6() == address.v6()
                        && AddressRange.compare(range.firstHigh(), range.firstLow(), high, low) <= 0
                        && AddressRange.compare(high, low, range.lastHigh(), range.lastLow()) <= 0);
    }
}
