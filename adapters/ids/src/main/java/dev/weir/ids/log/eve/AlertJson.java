package dev.weir.ids.log.eve;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Records;
import java.time.ZoneId;
import java.util.Objects;

/** Alerts alone as EVE records, for a program to take. They follow the options of the first {@code eve-log}. */
public final class AlertJson {
    private final EveOptions options;

    public AlertJson(Settings settings, Catalog catalog) {
        Settings log = settings.children("outputs").stream()
                .map(index -> settings.below("outputs").below(index).below("eve-log"))
                .filter(candidate -> candidate.flag("enabled", false))
                .findFirst()
                .orElse(Settings.DEFAULTS);
        options = new EveOptions(settings, log, catalog, true);
    }

    /** Makes an encoder that commits one record for each alert. */
    public Encoder newEncoder(Records records, ZoneId zone) {
        AlertRecords alerts =
                new AlertRecords(Objects.requireNonNull(options.alert), new Envelope(options, records, zone));
        return new Encoder() {
            @Override
            public void alert(LogContext context, Alert alert) {
                alerts.write(context, alert);
            }
        };
    }
}
