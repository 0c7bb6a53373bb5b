package dev.weir.cli.run;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import dev.weir.cli.base.Terminal;
import dev.weir.engine.base.Settings;
import dev.weir.engine.base.Texts;
import dev.weir.ids.log.format.Timestamps;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/** The engine's own log file, suricata.log. Logback is set up by hand, since finding its configuration is slow. */
final class MessageFile {
    private final LoggerContext context = new LoggerContext();
    private final Logger logger = context.getLogger("weir");

    private MessageFile() {}

    /** Null if the settings ask for no file, or if it cannot be written, which gets a warning. */
    static @Nullable MessageFile open(Settings settings, Path folder, Terminal terminal) {
        for (String index : settings.children("logging.outputs")) {
            Settings options = settings.below("logging.outputs").below(index).below("file");
            if (options.flag(
                    "enabled",
                    !settings.children("logging.outputs." + index + ".file").isEmpty())) {
                Path path = folder.resolve(options.text("filename").orElse("suricata.log"));
                MessageFile file = new MessageFile();
                if (file.start(path, options.text("level").orElse("info"))) {
                    return file;
                }
                terminal.warning(path + ": cannot be written; messages go to the terminal alone");
            }
        }
        return null;
    }

    void add(Level level, String message) {
        logger.log(null, Logger.FQCN, level.toInt(), message, null, null);
    }

    void close() {
        context.stop();
    }

    private boolean start(Path path, String level) {
        context.setMDCAdapter(new LogbackMDCAdapter());
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setLayout(new Lines());
        encoder.setCharset(StandardCharsets.UTF_8);
        FileAppender<ILoggingEvent> appender = new FileAppender<>();
        appender.setContext(context);
        appender.setName("file");
        appender.setFile(path.toString());
        appender.setEncoder(encoder);
        appender.start();
        logger.addAppender(appender);
        logger.setLevel(
                switch (level.toLowerCase(Locale.ROOT)) {
                    case "error" -> ch.qos.logback.classic.Level.ERROR;
                    case "warning" -> ch.qos.logback.classic.Level.WARN;
                    default -> ch.qos.logback.classic.Level.INFO;
                });
        return appender.isStarted();
    }

    /** Puts the time and the level in front of each line, so that no message can pass for another. */
    private static final class Lines extends LayoutBase<ILoggingEvent> {
        private final Timestamps times = new Timestamps(ZoneId.systemDefault());

        @Override
        public synchronized String doLayout(ILoggingEvent event) {
            String level =
                    switch (event.getLevel().toInt()) {
                        case ch.qos.logback.classic.Level.ERROR_INT -> " Error: ";
                        case ch.qos.logback.classic.Level.WARN_INT -> " Warning: ";
                        default -> " Info: ";
                    };
            String heading = times.iso(event.getTimeStamp() * 1000).concat(level);
            return heading + Texts.printableLines(event.getMessage()).replace("\n", "\n" + heading) + "\n";
        }
    }
}
