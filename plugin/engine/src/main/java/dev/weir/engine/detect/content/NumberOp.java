package dev.weir.engine.detect.content;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.engine.base.Bytes;
import dev.weir.model.NumberRead;
import dev.weir.model.Step;

/** A step that starts by reading a number from the buffer. */
abstract class NumberOp extends Op {
    private static final int LONGEST_TEXT = 23;
    private static final int HEX = 16;
    private static final int DECIMAL = 10;
    private static final int OCTAL = 8;

    private final NumberRead read;
    private final Value length;
    private final Value offset;
    final ChainPlace place;

    NumberOp(NumberRead read, Variables variables, ChainPlace place) {
        this.read = read;
        this.length = variables.value(read.length());
        this.offset = variables.value(read.offset());
        this.place = place;
    }

    /** Goes on with the number, whose bytes end at {@code after}. */
    abstract Outcome use(long number, Workspace work, int cursor, int after);

    @Override
    final Outcome run(Workspace work, int cursor) {
        long start = (read.relative() ? cursor : 0) + offset.position(work);
        long count = length.position(work);
        if (start < 0 || start + count > work.length || work.length == 0) {
            return place.failure();
        }
        if (read.format().isText()) {
            int end = (int) (count == 0 ? Math.min(start + LONGEST_TEXT, work.length) : start + count);
            return readText(work, cursor, (int) start, end);
        }
        if (count > Long.BYTES) {
            return place.failure();
        }
        boolean little = read.format() == NumberRead.Format.LITTLE_ENDIAN
                || (read.format() == NumberRead.Format.DCE && work.surroundings.isDceLittleEndian());
        long number = 0;
        for (int i = 0; i < count; i++) {
            number = number << Byte.SIZE | byteAt(work, (int) (start + (little ? count - 1 - i : i)));
        }
        return use(number, work, cursor, (int) (start + count));
    }

    final long masked(long number) {
        return read.mask() == 0 ? number : (number & read.mask()) >>> Long.numberOfTrailingZeros(read.mask());
    }

    private Outcome readText(Workspace work, int cursor, int start, int end) {
        int at = start;
        while (at < end && ByteSet.SPACE.contains(byteAt(work, at))) {
            at++;
        }
        boolean negative = at < end && byteAt(work, at) == '-';
        if (negative || (at < end && byteAt(work, at) == '+')) {
            at++;
        }
        boolean hexPrefix = at + 2 < end
                && Bytes.startsWithIgnoreCase(work.data, work.from + at, work.from + end, "0x")
                && Character.digit(byteAt(work, at + 2), HEX) >= 0;
        int base = base(hexPrefix, at < end && byteAt(work, at) == '0');
        int digits = hexPrefix && base == HEX ? at + 2 : at;
        long number = 0;
        for (at = digits; at < end && Character.digit(byteAt(work, at), base) >= 0; at++) {
            int digit = Character.digit(byteAt(work, at), base);
            if (Long.compareUnsigned(number, Long.divideUnsigned(-1L - digit, base)) > 0) {
                return place.failure();
            }
            number = number * base + digit;
        }
        return at == digits ? place.failure() : use(negative ? -number : number, work, cursor, at);
    }

    private int base(boolean hexPrefix, boolean leadingZero) {
        return switch (read.format()) {
            case HEXADECIMAL -> HEX;
            case OCTAL -> OCTAL;
            case PREFIXED -> hexPrefix ? HEX : leadingZero ? OCTAL : DECIMAL;
            default -> DECIMAL;
        };
    }

    private static int byteAt(Workspace work, int position) {
        return Bytes.u8(work.data, work.from + position);
    }

    private static long roundUp(long number, int multiple) {
        return (number + multiple - 1) & -multiple;
    }

    static final class Compare extends NumberOp {
        private final Step.CompareNumber step;
        private final Value value;

        Compare(Step.CompareNumber step, Variables variables, ChainPlace place) {
            super(step.read(), variables, place);
            this.step = step;
            this.value = variables.value(step.value());
        }

        @Override
        Outcome use(long number, Workspace work, int cursor, int after) {
            return place.proceedIf(
                    step.comparison().holds(masked(number), value.get(work)) != step.negated(), work, cursor);
        }
    }

    static final class Extract extends NumberOp {
        private final Step.ExtractNumber step;
        private final int slot;

        Extract(Step.ExtractNumber step, Variables variables, ChainPlace place) {
            super(step.read(), variables, place);
            this.step = step;
            this.slot = variables.slot(step.variable());
        }

        @Override
        Outcome use(long number, Workspace work, int cursor, int after) {
            work.variables[slot] = roundUp(masked(number) * step.multiplier(), step.alignment());
            return place.next().run(work, after);
        }
    }

    static final class Compute extends NumberOp {
        private final Step.ComputeNumber.Operator operator;
        private final Value operand;
        private final int slot;

        Compute(Step.ComputeNumber step, Variables variables, ChainPlace place) {
            super(step.read(), variables, place);
            this.operator = step.operator();
            this.operand = variables.value(step.operand());
            this.slot = variables.slot(step.variable());
        }

        @Override
        Outcome use(long number, Workspace work, int cursor, int after) {
            long other = operand.get(work);
            if (other == 0 && operator == Step.ComputeNumber.Operator.DIVIDE) {
                return place.failure();
            }
            boolean shiftsAllOut = Long.compareUnsigned(other, Long.SIZE) >= 0;
            work.variables[slot] = masked(
                    switch (operator) {
                        case ADD -> number + other;
                        case SUBTRACT -> number - other;
                        case MULTIPLY -> number * other;
                        case DIVIDE -> Long.divideUnsigned(number, other);
                        case SHIFT_LEFT -> shiftsAllOut ? 0 : number << other;
                        case SHIFT_RIGHT -> shiftsAllOut ? 0 : number >>> other;
                    });
            return place.next().run(work, after);
        }
    }

    static final class Jump extends NumberOp {
        private final Step.Jump step;
        private final Value postOffset;

        Jump(Step.Jump step, Variables variables, ChainPlace place) {
            super(step.read(), variables, place);
            this.step = step;
            this.postOffset = variables.value(step.postOffset());
        }

        @Override
        Outcome use(long number, Workspace work, int cursor, int after) {
            long origin =
                    switch (step.origin()) {
                        case AFTER_NUMBER -> after;
                        case BUFFER_START -> 0;
                        case BUFFER_END -> work.length;
                    };
            long stride = roundUp(masked(number) * step.multiplier(), step.align() ? Integer.BYTES : 1);
            long target = Math.max(0, origin + stride + postOffset.position(work));
            return place.proceedIf(target <= work.length, work, (int) target);
        }
    }
}
