package dev.weir.spark.replay;

import dev.weir.engine.base.Settings;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Map;

/** All that the tasks of one replay need. It is broadcast once. */
record Job(
        Archive archive, PortableRules rules, Map<String, String> values, int partitions, boolean byTime, ZoneId zone)
        implements Serializable {
    Settings settings() {
        return Settings.of(values);
    }
}
