package dev.weir.model;

import java.util.List;

/** A test of one unsigned 64-bit number. Testing allocates nothing. */
public sealed interface NumberTest {
    boolean holds(long value);

    static NumberTest equalTo(long value) {
        return new Range(value, value);
    }

    /** The value lies between two bounds, both included. An upper bound of -1 is the largest number. */
    record Range(long low, long high) implements NumberTest {
        @Override
        public boolean holds(long value) {
            return Long.compareUnsigned(value, low) >= 0 && Long.compareUnsigned(value, high) <= 0;
        }
    }

    /** The bits under the mask are exactly these. */
    record Masked(long mask, long bits) implements NumberTest {
        @Override
        public boolean holds(long value) {
            return (value & mask) == bits;
        }
    }

    /** The other test fails. */
    record Not(NumberTest test) implements NumberTest {
        @Override
        public boolean holds(long value) {
            return !test.holds(value);
        }
    }

    /** At least one of the tests holds. */
    record AnyOf(List<NumberTest> tests) implements NumberTest {
        public AnyOf {
            tests = List.copyOf(tests);
        }

        @Override
        public boolean holds(long value) {
            for (int i = 0; i < tests.size(); i++) {
                if (tests.get(i).holds(value)) {
                    return true;
                }
            }
            return false;
        }
    }
}
