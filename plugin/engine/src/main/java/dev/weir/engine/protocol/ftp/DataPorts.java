package dev.weir.engine.protocol.ftp;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Lines;

/** Reads the port out of the commands and replies that set up a data channel. 0 stands for none. */
final class DataPorts {
    private static final int ADDRESS_NUMBERS = 4;
    private static final int EXTENDED_DELIMITERS = 3;
    private static final int MAX_BYTE = 0xFF;
    private static final int MAX_PORT = 0xFFFF;

    private DataPorts() {}

    /** From {@code h1,h2,h3,h4,p1,p2} (RFC 959). */
    static int classic(byte[] data, int from, int to) {
        int high = after(',', ADDRESS_NUMBERS, data, from, to);
        int first = Lines.number(data, high, to);
        int second = Lines.number(data, after(',', 1, data, high, to), to);
        return first < 0 || first > MAX_BYTE || second < 0 || second > MAX_BYTE ? 0 : first << Byte.SIZE | second;
    }

    /** Whether the address in {@code h1,h2,h3,h4,p1,p2} is sound, and not the client's. */
    static boolean namesOtherHost(byte[] data, int from, int to, long client) {
        long address = 0;
        for (int i = 0; i < ADDRESS_NUMBERS; i++) {
            int number = Lines.number(data, Lines.skipBlanks(data, after(',', i, data, from, to), to), to);
            if (number < 0 || number > MAX_BYTE) {
                return false;
            }
            address = address << Byte.SIZE | number;
        }
        return address != client;
    }

    /** From {@code |family|address|port|} (RFC 2428). */
    static int extended(byte[] data, int from, int to) {
        int port = Lines.number(data, after('|', EXTENDED_DELIMITERS, data, from, to), to);
        return port < 0 || port > MAX_PORT ? 0 : port;
    }

    private static int after(char delimiter, int count, byte[] data, int from, int to) {
        int at = from;
        for (int i = 0; i < count; i++) {
            int found = Bytes.indexOf(data, at, to, delimiter);
            at = found < 0 ? to : found + 1;
        }
        return at;
    }
}
