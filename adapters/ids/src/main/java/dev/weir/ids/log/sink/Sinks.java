package dev.weir.ids.log.sink;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Set;

/** Opens the sink that a log's options name with {@code filetype} and {@code filename}. */
public final class Sinks {
    private static final int DEFAULT_QUEUE_BYTES = 8 << 20;
    private static final int LARGEST_QUEUE_BYTES = 512 << 20;
    private static final long PATIENCE_MILLIS = 3000;

    /** Long enough for a server to restart. */
    private static final long PLUGIN_PATIENCE_MILLIS = 60_000;

    private Sinks() {}

    /** A log whose options have been checked, and that is yet to be opened. */
    @FunctionalInterface
    public interface Plan<T> {
        /** A file that cannot be written is an error; a reader that is not there yet is not. */
        T open() throws IOException;
    }

    /** Checks a log's own options, which go by their short keys. It touches nothing. */
    public static Plan<Sink> plan(Settings options, String defaultName, LogEnvironment environment) {
        return plan(options, defaultName, environment, Framing.LINES);
    }

    /** Likewise, for a log whose records need not be lines. */
    public static Plan<Sink> plan(Settings options, String defaultName, LogEnvironment environment, Framing framing) {
        String name = options.fileName("filename", defaultName);
        String type = options.text("filetype").orElse("regular");
        int capacity = queueSize(options);
        if (type.equals("regular") || type.equals("file")) {
            FileDestination file = file(options, name, environment, framing);
            return () -> open(file, environment, capacity);
        }
        if (type.equals("stdout") && !environment.live()) {
            return () -> new DirectSink(new Reconnector(new StreamDestination(environment.out()), environment));
        }
        Path path = environment.folder().resolve(name);
        Destination destination =
                switch (type) {
                    case "unix_stream" -> new UnixStreamDestination(path);
                    case "unix_dgram" ->
                        new DatagramDestination(path, DatagramDestination.PLAIN, environment.counters());
                    case "stdout" -> new StreamDestination(environment.out());
                    case "syslog" -> syslog(options, environment);
                    case "redis" -> new RedisDestination(options.below("redis"));
                    default -> PluginDestination.named(type, options);
                };
        long patience = destination instanceof PluginDestination ? PLUGIN_PATIENCE_MILLIS : PATIENCE_MILLIS;
        return () -> QueuedSink.start(new Reconnector(destination, environment), environment, capacity, patience);
    }

    private static FileDestination file(Settings options, String name, LogEnvironment environment, Framing framing) {
        FileDestination.Options how = new FileDestination.Options(
                options.flag("append", true),
                Rotation.read(options, "rotate-interval"),
                options.number("size-limit", 0),
                permissions(options),
                framing);
        String ownName = options.flag("threaded", false) ? numbered(name) : name;
        return new FileDestination(environment.folder(), ownName, how, environment.clock(), environment.warnings());
    }

    private static Sink open(FileDestination file, LogEnvironment environment, int capacity) throws IOException {
        Reconnector reconnector = new Reconnector(file, environment);
        boolean mayBlock = file.isSpecial();
        if (!mayBlock) {
            reconnector.open();
        }
        return mayBlock || environment.live()
                ? QueuedSink.start(reconnector, environment, capacity, PATIENCE_MILLIS)
                : new DirectSink(reconnector);
    }

    private static Destination syslog(Settings options, LogEnvironment environment) {
        Path socket = Path.of(options.fileName("syslog-socket", "/dev/log"));
        return new DatagramDestination(socket, new SyslogFraming(options, environment.clock()), environment.counters());
    }

    private static int queueSize(Settings options) {
        long capacity = options.number("queue-size", DEFAULT_QUEUE_BYTES);
        if (capacity < 1 || capacity > LARGEST_QUEUE_BYTES) {
            throw new SettingException(options, "queue-size", "expected a size from 1 byte to 512 MiB");
        }
        return (int) capacity;
    }

    /** Readers of threaded logs look for names such as eve.1.json. All records go to the first, in order. */
    private static String numbered(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') + 1 ? name.substring(0, dot) + ".1" + name.substring(dot) : name + ".1";
    }

    private static Set<PosixFilePermission> permissions(Settings options) {
        String octal = options.text("filemode").orElse("000");
        if (!octal.matches("0?[0-7]{3}")) {
            throw new SettingException(options, "filemode", "expected three octal digits, such as 640");
        }
        int mode = Integer.parseInt(octal, 8);
        Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
        PosixFilePermission[] fromHighestBit = PosixFilePermission.values();
        for (int i = 0; i < fromHighestBit.length; i++) {
            if ((mode >> (fromHighestBit.length - 1 - i) & 1) != 0) {
                permissions.add(fromHighestBit[i]);
            }
        }
        return permissions;
    }
}
