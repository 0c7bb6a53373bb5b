package dev.weir.ids.log.eve;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an alert's record shows.
 *
 * @param protocolOptions what a transaction is told when it describes itself
 */
record AlertOptions(
        Context context,
        Bytes bytes,
        boolean verdict,
        boolean taggedPackets,
        @Nullable ForwardedFor forwardedFor,
        Settings protocolOptions) {
    private static final int DEFAULT_PAYLOAD_BYTES = 4096;
    private static final int LARGEST_PAYLOAD_BYTES = 64 << 20;
    private static final List<String> PROTOCOL_KEYS =
            List.of("http-body", "http-body-printable", "websocket-payload", "websocket-payload-printable");

    /** The options under {@code metadata}. */
    record Context(boolean protocol, boolean flow, boolean ruleMetadata, boolean ruleText, boolean references) {}

    /** Which of the traffic's own bytes are shown. */
    record Bytes(boolean payload, boolean printable, boolean length, int payloadLimit, boolean packet) {}

    static AlertOptions read(Settings options, @Nullable ForwardedFor logWide) {
        Map<String, String> forProtocols = new HashMap<>(Map.of("extended", "yes"));
        PROTOCOL_KEYS.forEach(key -> forProtocols.put(key, String.valueOf(options.flag(key, false))));
        return new AlertOptions(
                context(options),
                bytes(options),
                options.flag("verdict", false),
                options.flag("tagged-packets", false),
                options.children("xff").isEmpty() ? logWide : ForwardedFor.read(options),
                Settings.of(forProtocols));
    }

    private static Context context(Settings options) {
        boolean any = options.flag("metadata", true);
        return new Context(
                options.flag("metadata.app-layer", any),
                options.flag("metadata.flow", any),
                options.flag("metadata.rule.metadata", any),
                options.flag("metadata.rule.raw", false),
                options.flag("metadata.rule.reference", false));
    }

    private static Bytes bytes(Settings options) {
        long limit = options.number("payload-buffer-size", DEFAULT_PAYLOAD_BYTES);
        if (limit < 1 || limit > LARGEST_PAYLOAD_BYTES) {
            throw new SettingException(options, "payload-buffer-size", "expected a size from 1 byte to 64 MiB");
        }
        return new Bytes(
                options.flag("payload", false),
                options.flag("payload-printable", false),
                options.flag("payload-length", false),
                (int) limit,
                options.flag("packet", false));
    }
}
