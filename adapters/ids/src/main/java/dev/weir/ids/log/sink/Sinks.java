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

    private Sinks() {}

    /**
     * Opens a sink. A file that cannot be written is an error; a reader that is not there yet is not.
     *
     * @param options the log's own options, by their short keys
     */
    public static Sink open(Settings options, String defaultName, LogEnvironment environment) throws IOException {
        String name = options.text("filename").orElse(defaultName);
        String type = options.text("filetype").orElse("regular");
        if (type.equals("regular") || type.equals("file")) {
            return openFile(options, name, environment);
        }
        Path path = environment.folder().resolve(name);
        Destination destination =
                switch (type) {
                    case "unix_stream" -> new UnixStreamDestination(path);
                    case "unix_dgram" -> new DatagramDestination(path, DatagramDestination.PLAIN, environment.counters());
                    case "syslog" -> syslog(options, environment);
                    case "redis" -> new RedisDestination(options.below("redis"));
                    default ->
                        throw new SettingException(
                                options, "filetype", "expected regular, unix_stream, unix_dgram, syslog or redis");
                };
        return queued(new Delivery(destination, environment), options, environment);
    }

    private static Sink openFile(Settings options, String name, LogEnvironment environment) throws IOException {
        FileDestination.Options how = new FileDestination.Options(
                options.flag("append", true), Rotation.read(options, "rotate-interval"), permissions(options));
        String ownName = options.flag("threaded", false) ? numbered(name) : name;
        FileDestination file = new FileDestination(environment.folder(), ownName, how, environment.clock());
        Delivery delivery = new Delivery(file, environment);
        if (file.isSpecial()) {
            return queued(delivery, options, environment);
        }
        delivery.open();
        return environment.live() ? queued(delivery, options, environment) : new DirectSink(delivery);
    }

    private static Destination syslog(Settings options, LogEnvironment environment) {
        Path socket = Path.of(options.text("syslog-socket").orElse("/dev/log"));
        return new DatagramDestination(socket, new SyslogFraming(options, environment.clock()), environment.counters());
    }

    private static Sink queued(Delivery delivery, Settings options, LogEnvironment environment) {
        long capacity = options.number("queue-size", DEFAULT_QUEUE_BYTES);
        if (capacity < 1 || capacity > LARGEST_QUEUE_BYTES) {
            throw new SettingException(options, "queue-size", "expected a size from 1 byte to 512 MiB");
        }
        return QueuedSink.start(delivery, environment, (int) capacity, PATIENCE_MILLIS);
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
