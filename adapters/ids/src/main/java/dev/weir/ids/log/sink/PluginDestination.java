package dev.weir.ids.log.sink;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.ids.plugin.OutputPlugin;
import dev.weir.matcher.Plugins;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** An output plugin. Whatever it throws is an outage, and a record counts as sent once it has been flushed. */
final class PluginDestination implements Destination {
    private static final int RECORDS_BETWEEN_FLUSHES = 1024;

    private final OutputPlugin plugin;
    private final Map<String, String> options;
    private OutputPlugin.@Nullable Writer writer;

    private interface Call {
        void run() throws IOException;
    }

    private PluginDestination(OutputPlugin plugin, Map<String, String> options) {
        this.plugin = plugin;
        this.options = options;
    }

    /** Finds the plugin that a log's {@code filetype} names, and has it check its options. */
    static PluginDestination named(String type, Settings log) {
        List<String> known =
                new ArrayList<>(List.of("regular", "stdout", "unix_stream", "unix_dgram", "syslog", "redis"));
        for (OutputPlugin plugin : ServiceLoader.load(OutputPlugin.class, Plugins.loader())) {
            if (plugin.name().equals(type)) {
                Map<String, String> options = Collections.unmodifiableMap(log.valuesUnder(type));
                try {
                    plugin.check(options);
                } catch (IllegalArgumentException e) {
                    throw new SettingException(log, "filetype", String.valueOf(e.getMessage()));
                }
                return new PluginDestination(plugin, options);
            }
            known.add(plugin.name());
        }
        throw new SettingException(log, "filetype", "expected one of " + String.join(", ", known));
    }

    @Override
    public String name() {
        return "the " + plugin.name() + " output";
    }

    @Override
    public void open() throws IOException {
        guard(() -> writer = plugin.open(options));
    }

    @Override
    public void send(RecordBlock block) throws IOException {
        guard(() -> {
            OutputPlugin.Writer open = Objects.requireNonNull(writer);
            while (block.sent() < block.count()) {
                int end = Math.min(block.count(), block.sent() + RECORDS_BETWEEN_FLUSHES);
                for (int record = block.sent(); record < end; record++) {
                    open.write(block.message(record));
                }
                open.flush();
                block.markSentUpTo(block.end(end - 1));
            }
        });
    }

    @Override
    public void close() throws IOException {
        guard(() -> Objects.requireNonNull(writer).close());
    }

    private static void guard(Call call) throws IOException {
        try {
            call.run();
        } catch (RuntimeException | LinkageError e) {
            throw new IOException(e.toString(), e);
        }
    }
}
