package dev.weir.engine.app;

import dev.weir.engine.base.Direction;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that a rule can name. Several protocols may each have a row of the same name, such as file.data. */
public sealed interface Row {
    /** What a field reader returns when there is no such value. */
    long ABSENT = Long.MIN_VALUE;

    /** The name in rules, in its dotted spelling. */
    String name();

    /** A phrase for the keyword list. */
    String help();

    /** A row that is read from the transactions of one protocol. */
    sealed interface OfTransaction extends Row {
        String protocol();

        Sides sides();

        /** The least {@link Transaction#progress} at which it is inspected. */
        int stage();
    }

    /** How many values a row has at a time. */
    enum Shape {
        /** One value; the reader is only asked for index 0. */
        SINGLE,
        /** The reader is asked for index 0, 1 and so on until it has no more. */
        LIST,
        /** One value for each of {@link Transaction#files}, with the same index; some may have none yet. */
        PER_FILE
    }

    /** Bytes of a transaction. */
    record Buffer(String name, String help, String protocol, Sides sides, int stage, Shape shape, BufferReader reader)
            implements OfTransaction {}

    /** A number of a transaction. Rules may write a value as one of its symbols, in any case. */
    record Field(
            String name,
            String help,
            String protocol,
            Sides sides,
            int stage,
            Shape shape,
            Map<String, Long> symbols,
            FieldReader reader)
            implements OfTransaction {}

    /** A test whose argument has a syntax of the protocol's own, such as an interface's UUID and version. */
    record Test(String name, String help, String protocol, Sides sides, int stage, TestParser parser)
            implements OfTransaction {}

    /** Something odd that a parser saw; named {@code protocol.event}. */
    record Event(String name, String help, String protocol) implements Row {}

    /** A stretch of the stream that a parser marks out; named {@code protocol.frame}. */
    record Frame(String name, String help, String protocol) implements Row {}

    /** Bytes of a packet, such as a header. */
    record PacketBuffer(String name, String help, PacketBufferReader reader) implements Row {}

    /** A number of a packet or its flow. */
    record PacketField(String name, String help, Shape shape, Map<String, Long> symbols, PacketFieldReader reader)
            implements Row {}

    /** Shows a buffer, or returns false if there is none. It gives the same bytes until the transaction changes. */
    @FunctionalInterface
    interface BufferReader {
        boolean read(Transaction transaction, Direction direction, int index, BufferView out);
    }

    /** Returns a value, or {@link #ABSENT}. */
    @FunctionalInterface
    interface FieldReader {
        long read(Transaction transaction, Direction direction, int index);
    }

    /** Reads a test's argument; throws {@link IllegalArgumentException} with the cause if it is wrong. */
    @FunctionalInterface
    interface TestParser {
        TransactionTest parse(String argument);
    }

    /** A test with its argument read. It is shared by all threads. */
    @FunctionalInterface
    interface TransactionTest {
        boolean holds(Transaction transaction, Direction direction);

        /** A rule that inspects no bytes is tried while the progress is at most this, and once more after. */
        default int lastStage() {
            return Integer.MAX_VALUE;
        }

        /** Whether such a rule alerts on each of those tries, and not only on the first that matches. */
        default boolean repeats() {
            return false;
        }
    }

    /** Shows a buffer, or returns false if the packet has none. */
    @FunctionalInterface
    interface PacketBufferReader {
        boolean read(Packet packet, BufferView out);
    }

    /** Returns a value, or {@link #ABSENT}. */
    @FunctionalInterface
    interface PacketFieldReader {
        long read(Packet packet, @Nullable Flow flow, int index);
    }
}
