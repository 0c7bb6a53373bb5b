package dev.weir.engine.packet;

import org.jspecify.annotations.Nullable;

/** The IPv4 options that rules can ask for, each with its type byte and the lengths that it may have. */
public enum IpOption {
    EOL(0x00, 1, 1),
    NOP(0x01, 1, 1),
    RR(0x07, 3, 40),
    QS(0x19, 8, 40),
    TS(0x44, 5, 40),
    SEC(0x82, 3, 40),
    LSRR(0x83, 3, 40),
    ESEC(0x85, 3, 40),
    CIPSO(0x86, 10, 40),
    SATID(0x88, 4, 4),
    SSRR(0x89, 3, 40),
    RTRALT(0x94, 4, 4);

    private static final IpOption[] ALL = values();
    private static final int NUMBER_MASK = 0x1F;

    private final int type;
    private final int minLength;
    private final int maxLength;

    IpOption(int type, int minLength, int maxLength) {
        this.type = type;
        this.minLength = minLength;
        this.maxLength = maxLength;
    }

    public static @Nullable IpOption ofType(int type) {
        for (IpOption option : ALL) {
            if (option.type == type) {
                return option;
            }
        }
        return null;
    }

    /** The option's bit in {@link Packet#ipOptions}: that of its number, without the copy flag and the class. */
    public int bit() {
        return 1 << (type & NUMBER_MASK);
    }

    public boolean allowsLength(int length) {
        return length >= minLength && length <= maxLength;
    }
}
