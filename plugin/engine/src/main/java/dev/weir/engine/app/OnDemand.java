package dev.weir.engine.app;

import dev.weir.engine.base.Settings;
import java.util.List;

/** A feature that is set to yes, no or auto. On auto, the default, it is on while a rule uses one of its buffers. */
public final class OnDemand {
    private static final String AUTO = "auto";

    private final boolean always;
    private final List<String> triggers;

    public OnDemand(Settings settings, String key, String... buffers) {
        boolean auto = AUTO.equalsIgnoreCase(settings.text(key).orElse(AUTO));
        always = !auto && settings.flag(key, false);
        triggers = auto ? List.of(buffers) : List.of();
    }

    /** Whether the setting is anything but no. */
    public boolean isAllowed() {
        return always || !triggers.isEmpty();
    }

    public boolean isOn(ParserContext context) {
        for (int i = 0; i < triggers.size(); i++) {
            if (context.wants(triggers.get(i))) {
                return true;
            }
        }
        return always;
    }
}
