package dev.weir.engine.base;

/** A setting has a value that cannot be used. The message is one line for the user. */
public final class SettingException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SettingException(Settings settings, String key, String cause) {
        super(settings.origin(key) + ": " + key + " is '" + settings.text(key).orElse("") + "': " + cause);
    }
}
