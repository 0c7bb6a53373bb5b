package dev.weir.cli.run;

import dev.weir.cli.base.CommandFailure;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.util.List;

/** Refuses whatever asks for packets to be blocked, since an operator must never believe that they are. */
public final class PassiveOnly {
    private static final String REASON = "Weir is a passive sensor and blocks nothing";

    private static final List<String> INLINE_FLAGS = List.of(
            "--simulate-ips", "--firewall", "--firewall-rules-exclusive", "--reject-dev", "--windivert", "-q", "-d");

    private PassiveOnly() {}

    /** Refuses a flag, which the command did not know, if it is one that would put Suricata inline. */
    public static void checkFlag(String unknown) {
        String name = unknown.startsWith("--") ? unknown.split("=", 2)[0] : unknown.replaceFirst("\\d.*", "");
        if (INLINE_FLAGS.contains(name)) {
            throw CommandFailure.usage(name + " is not supported: " + REASON);
        }
    }

    /** Refuses settings that would put Suricata inline. */
    public static void check(Settings settings) {
        if (settings.flag("firewall.enabled", false)) {
            throw new SettingException(settings, "firewall.enabled", REASON);
        }
    }
}
