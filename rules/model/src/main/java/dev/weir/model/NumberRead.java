package dev.weir.model;

/**
 * Where and how a step reads an unsigned number. A read that does not lie within the buffer fails its step, even a
 * negated one.
 *
 * @param length how many bytes to read; for text, the most that are looked at
 * @param offset from the cursor if {@code relative}, or else from the start of the buffer
 * @param mask 0 for none; otherwise the number is ANDed with it, and shifted right by its count of trailing zeros
 */
public record NumberRead(Operand length, Operand offset, boolean relative, Format format, long mask) {
    /** How bytes stand for a number. Text is read as C's {@code strtoull} does, and takes up only what that reads. */
    public enum Format {
        BIG_ENDIAN,
        LITTLE_ENDIAN,
        /** In the byte order of the DCE/RPC message that is being inspected. */
        DCE,
        DECIMAL,
        HEXADECIMAL,
        OCTAL,
        /** Text whose base is told by its prefix: {@code 0x}, {@code 0} or none. */
        PREFIXED;

        public boolean isText() {
            return this != BIG_ENDIAN && this != LITTLE_ENDIAN && this != DCE;
        }
    }
}
