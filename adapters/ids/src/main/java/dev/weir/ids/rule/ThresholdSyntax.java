package dev.weir.ids.rule;

import dev.weir.model.Threshold;
import dev.weir.model.Track;
import java.util.List;

/** The arguments of a threshold, which are the same in a rule and in threshold.config. */
public final class ThresholdSyntax {
    public static final long MAX_COUNT = 0xFFFF_FFFFL;

    private static final List<Track> TRACKS =
            List.of(Track.SOURCE, Track.DESTINATION, Track.PAIR, Track.RULE, Track.FLOW);
    private static final List<Threshold.Type> TYPES =
            List.of(Threshold.Type.LIMIT, Threshold.Type.THRESHOLD, Threshold.Type.BOTH, Threshold.Type.BACKOFF);

    private ThresholdSyntax() {}

    /** Reads {@code type}, {@code track}, {@code count}, and {@code seconds} or {@code multiplier}. */
    public static Threshold threshold(NamedArguments arguments) throws SyntaxException {
        Threshold.Type type = TYPES.get(arguments.get("type").choice("limit", "threshold", "both", "backoff"));
        if (type != Threshold.Type.BACKOFF) {
            if (arguments.has("multiplier")) {
                throw arguments.get("multiplier").error("only type backoff has a multiplier");
            }
            return periodic(type, arguments, 0);
        }
        if (track(arguments) != Track.FLOW || arguments.has("seconds")) {
            throw arguments.get("type").error("type backoff needs 'track by_flow', and takes no seconds");
        }
        long count = arguments.get("count").number(1, MAX_COUNT);
        return new Threshold(
                type, Track.FLOW, count, 0, arguments.get("multiplier").number(1, MAX_COUNT));
    }

    public static Threshold detectionFilter(Span text) throws SyntaxException {
        return periodic(Threshold.Type.DETECTION, new NamedArguments(text, "track", "count", "seconds"), 1);
    }

    private static Threshold periodic(Threshold.Type type, NamedArguments arguments, long least)
            throws SyntaxException {
        long count = arguments.get("count").number(least, MAX_COUNT);
        return new Threshold(
                type, track(arguments), count, arguments.get("seconds").number(least, MAX_COUNT), 0);
    }

    public static Track track(NamedArguments arguments) throws SyntaxException {
        return TRACKS.get(arguments.get("track").choice("by_src", "by_dst", "by_both", "by_rule", "by_flow"));
    }
}
