package dev.weir.engine.stream;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.decode.HostPolicies;

/** The {@code stream} section of the configuration. */
final class StreamSettings {
    private static final String MIDSTREAM_POLICY = "stream.midstream-policy";
    private static final String INLINE = "stream.inline";
    private static final long DEFAULT_DEPTH = 1L << 20;
    private static final long DEFAULT_MEMCAP = 256L << 20;
    private static final long DEFAULT_CHUNK = 2560;

    /** What becomes of a byte that is sent as urgent. */
    enum Urgent {
        INLINE,
        OOB,
        GAP,
        DROP
    }

    /** What becomes of a flow whose start was missed. */
    enum MidstreamPolicy {
        INSPECT,
        PASS,
        BYPASS
    }

    final MidstreamPolicy midstreamPolicy;
    final boolean checksums;
    final boolean midstream;
    final boolean oneSided;
    final boolean bypass;
    final boolean raw;
    final boolean ackOnArrival;
    /** Besides {@link #ackOnArrival}: each payload is inspected amid its neighbours, and the first copy of a byte wins. */
    final boolean inline;

    final long depth;
    final long memcap;
    final long chunkToServer;
    final long chunkToClient;
    final Urgent urgent;
    final Urgent urgentPastLimit;
    final HostPolicies hosts;

    StreamSettings(Settings settings) {
        checksums = settings.flag("stream.checksum-validation", true);
        midstream = settings.flag("stream.midstream", false);
        oneSided = settings.flag("stream.async-oneside", false);
        bypass = settings.flag("stream.bypass", false);
        raw = settings.flag("stream.reassembly.raw", true);
        inline = !settings.text(INLINE).orElse("auto").equalsIgnoreCase("auto") && settings.flag(INLINE, false);
        ackOnArrival = inline || settings.flag("stream.ack-on-arrival", false);
        depth = settings.number("stream.reassembly.depth", DEFAULT_DEPTH);
        memcap = settings.number("stream.reassembly.memcap", DEFAULT_MEMCAP);
        chunkToServer = settings.number("stream.reassembly.toserver-chunk-size", DEFAULT_CHUNK);
        chunkToClient = settings.number("stream.reassembly.toclient-chunk-size", DEFAULT_CHUNK);
        urgent = urgent(settings, "stream.reassembly.urgent.policy", Urgent.INLINE);
        urgentPastLimit = urgent(settings, "stream.reassembly.urgent.oob-limit-policy", Urgent.DROP);
        hosts = new HostPolicies(settings);
        midstreamPolicy = midstreamPolicy(settings);
    }

    /** The policies that drop or reject mean nothing to a passive sensor. */
    private static MidstreamPolicy midstreamPolicy(Settings settings) {
        String key = settings.text(MIDSTREAM_POLICY).isPresent() ? MIDSTREAM_POLICY : "exception-policy";
        return switch (settings.text(key).orElse("auto")) {
            case "pass-flow" -> MidstreamPolicy.PASS;
            case "bypass" -> MidstreamPolicy.BYPASS;
            case "auto", "ignore", "pass-packet", "drop-packet", "drop-flow", "reject", "reject-both" ->
                MidstreamPolicy.INSPECT;
            default -> throw new SettingException(settings, key, "expected auto, ignore, pass-flow or bypass");
        };
    }

    private static Urgent urgent(Settings settings, String key, Urgent fallback) {
        String text = settings.text(key).orElse(fallback.name());
        for (Urgent policy : Urgent.values()) {
            if (policy.name().equalsIgnoreCase(text.strip())) {
                return policy;
            }
        }
        throw new SettingException(settings, key, "expected inline, oob, gap or drop");
    }
}
