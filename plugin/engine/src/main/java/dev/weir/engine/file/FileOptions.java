package dev.weir.engine.file;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the configured outputs ask to be done for every file, whatever the rules want. */
final class FileOptions {
    private final Set<FileHash> forcedHashes = EnumSet.noneOf(FileHash.class);
    private boolean forcesMagic;
    private @Nullable String storeKey;

    FileOptions(Settings settings) {
        for (String index : settings.children("outputs")) {
            String log = "outputs." + index + ".eve-log";
            if (settings.flag(log + ".enabled", false)) {
                settings.children(log + ".types").forEach(type -> read(settings, log + ".types." + type + ".files"));
            }
            String store = "outputs." + index + ".file-store";
            if (settings.flag(store + ".enabled", false)) {
                storeKey = store;
                forcedHashes.add(FileHash.SHA256);
                read(settings, store);
            }
        }
    }

    boolean forces(FileHash hash) {
        return forcedHashes.contains(hash);
    }

    boolean forcesMagic() {
        return forcesMagic;
    }

    /** Where the file store's settings are, or null if it is off. */
    @Nullable
    String storeKey() {
        return storeKey;
    }

    private void read(Settings settings, String section) {
        forcesMagic |= settings.flag(section + ".force-magic", false);
        String key = section + ".force-hash";
        for (String label : settings.list(key)) {
            forcedHashes.add(EnumSet.allOf(FileHash.class).stream()
                    .filter(hash -> hash.label.equalsIgnoreCase(label))
                    .findAny()
                    .orElseThrow(() -> new SettingException(settings, key, "expected md5, sha1 or sha256")));
        }
    }
}
