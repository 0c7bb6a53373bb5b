package dev.weir.ids.config;

import dev.weir.engine.base.Settings;
import dev.weir.ids.rule.AddressLists;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.NamedArguments;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.ThresholdSyntax;
import dev.weir.model.Action;
import dev.weir.model.AddressSet;
import dev.weir.model.AlertFilter;
import dev.weir.model.Track;
import java.util.ArrayList;
import java.util.List;

/** Reads threshold.config: {@code threshold}, {@code event_filter}, {@code suppress} and {@code rate_filter}. */
public final class ThresholdConfig {
    private static final List<Track> SUPPRESS_TRACKS = List.of(Track.SOURCE, Track.DESTINATION, Track.EITHER);
    private static final List<Action> NEW_ACTIONS = List.of(Action.ALERT, Action.DROP, Action.PASS, Action.REJECT);

    private ThresholdConfig() {}

    /** Reads the file that {@code threshold-file} names, adding what is wrong in it to {@code problems}. */
    public static List<AlertFilter> read(Settings settings, AddressLists addresses, List<Diagnostic> problems)
            throws InputException {
        List<AlertFilter> filters = new ArrayList<>();
        ConfigFile.THRESHOLD.read(settings, problems, entry -> filters.add(parse(entry.before('#'), addresses)));
        return List.copyOf(filters);
    }

    /** Reads one entry. */
    public static AlertFilter parse(Span entry, AddressLists addresses) throws SyntaxException {
        Span text = entry.afterFirstWord();
        return switch (entry.firstWord().choice("suppress", "rate_filter", "threshold", "event_filter")) {
            case 0 -> suppress(text, addresses);
            case 1 -> rate(text);
            default -> limit(text);
        };
    }

    private static AlertFilter limit(Span text) throws SyntaxException {
        NamedArguments arguments =
                new NamedArguments(text, "gen_id", "sig_id", "type", "track", "count", "seconds", "multiplier");
        return new AlertFilter.Limit(gid(arguments), number(arguments, "sig_id"), ThresholdSyntax.threshold(arguments));
    }

    private static AlertFilter rate(Span text) throws SyntaxException {
        NamedArguments arguments =
                new NamedArguments(text, "gen_id", "sig_id", "track", "count", "seconds", "new_action", "timeout");
        return new AlertFilter.Rate(
                gid(arguments),
                number(arguments, "sig_id"),
                ThresholdSyntax.track(arguments),
                arguments.get("count").number(1, ThresholdSyntax.MAX_COUNT),
                number(arguments, "seconds"),
                NEW_ACTIONS.get(arguments.get("new_action").choice("alert", "drop", "pass", "reject")),
                number(arguments, "timeout"));
    }

    private static AlertFilter suppress(Span text, AddressLists addresses) throws SyntaxException {
        // The address list comes last, and has commas of its own.
        List<Span> parts = new ArrayList<>();
        for (Span part : text.split(',')) {
            if (part.firstWord().is("ip")) {
                parts.add(text.from(part.start() - text.start()));
                break;
            }
            parts.add(part);
        }
        NamedArguments arguments = new NamedArguments(text, parts, "gen_id", "sig_id", "track", "ip");
        long sid = number(arguments, "sig_id");
        if (!arguments.has("track") && !arguments.has("ip")) {
            return new AlertFilter.Suppress(gid(arguments), sid, Track.RULE, AddressSet.ANY);
        }
        Track track = SUPPRESS_TRACKS.get(arguments.get("track").choice("by_src", "by_dst", "by_either"));
        return new AlertFilter.Suppress(
                gid(arguments),
                sid,
                track,
                addresses.resolve(arguments.get("ip")).set());
    }

    private static long gid(NamedArguments arguments) throws SyntaxException {
        long gid = number(arguments, "gen_id");
        if (gid == 0 && number(arguments, "sig_id") != 0) {
            throw arguments.get("gen_id").error("an entry for one rule needs that rule's gen_id, which is usually 1");
        }
        return gid;
    }

    private static long number(NamedArguments arguments, String name) throws SyntaxException {
        return arguments.get(name).number(0, ThresholdSyntax.MAX_COUNT);
    }
}
