package dev.weir.engine.app;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;

/** A protocol's {@code encryption-handling} setting: what happens to a flow once it is encrypted. */
public enum EncryptionHandling {
    FULL,
    TRACK_ONLY,
    BYPASS;

    public static EncryptionHandling of(Settings settings, String protocol) {
        String key = "app-layer.protocols." + protocol + ".encryption-handling";
        return switch (settings.text(key).orElse("track-only")) {
            case "full" -> FULL;
            case "track-only", "default" -> TRACK_ONLY;
            case "bypass" -> BYPASS;
            default -> throw new SettingException(settings, key, "expected full, track-only or bypass");
        };
    }

    /** Tells the engine that encryption has begun; {@code tracking} is what track-only means for the protocol. */
    public void applyTo(ParserContext context, ParserContext.Encrypted tracking) {
        if (this != FULL) {
            context.encrypted(this == BYPASS ? ParserContext.Encrypted.BYPASS : tracking);
        }
    }
}
