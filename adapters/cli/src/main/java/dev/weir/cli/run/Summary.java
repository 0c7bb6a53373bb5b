package dev.weir.cli.run;

import dev.weir.capture.live.LiveCapture;
import dev.weir.engine.base.Counters;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.load.LoadedRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The closing summary: what ran, over how much, what it found, and what it could not look at. */
public final class Summary {
    private static final String INDENT = "\n           ";
    private static final int SIDS_SHOWN = 8;
    private static final double BITS = 8;
    private static final double NANOS = 1e9;
    private static final int THOUSAND = 1000;

    private final StringBuilder text = new StringBuilder();

    /** Counts the rules, and names those that are not active: all of them if {@code inFull}. */
    public Summary rules(CompiledRules rules, boolean inFull) {
        heading("Rules:").append(grouped(rules.ruleset().active())).append(" active, ");
        text.append(grouped(rules.inactive().size())).append(" turned off, ");
        text.append(grouped(rules.failed())).append(" failed");
        if (rules.skipped() > 0) {
            text.append(", ").append(grouped(rules.skipped())).append(" meant for other versions");
        }
        Map<String, List<Long>> byReason = new LinkedHashMap<>();
        for (LoadedRules.Inactive rule : rules.inactive()) {
            byReason.computeIfAbsent(rule.reason(), reason -> new ArrayList<>()).add(rule.sid());
        }
        byReason.forEach((reason, sids) -> inactive(reason, sids, inFull ? sids.size() : SIDS_SHOWN));
        return this;
    }

    public Summary traffic(Pipeline.Traffic traffic, long nanos, int threads) {
        double seconds = Math.max(nanos, 1) / NANOS;
        heading("Packets:").append(grouped(traffic.packets()));
        text.append(" (").append(scaled((double) traffic.bytes(), "B")).append(") in ");
        text.append(twoPlaces(seconds)).append(" s, ").append(scaled(traffic.bytes() * BITS / seconds, "bit/s"));
        text.append(" on ").append(threads).append(threads == 1 ? " thread" : " threads");
        return this;
    }

    /** Says what the kernel saw and dropped on each interface. */
    public Summary links(List<LiveCapture.Tally> tallies) {
        for (LiveCapture.Tally tally : tallies) {
            heading("Link:").append(tally.name()).append(": ").append(grouped(tally.packets()));
            text.append(" packets, ").append(grouped(tally.drops())).append(" dropped by the kernel");
        }
        return this;
    }

    /** Counts the alerts, and lists whatever went uninspected or unlogged. */
    public Summary findings(Counters counters) {
        heading("Alerts:").append(grouped(counters.total(Pipeline.ALERTS_COUNTER)));
        List<Counters.Loss> losses = counters.losses();
        for (int i = 0; i < losses.size(); i++) {
            (i == 0 ? heading("Missed:") : text.append(INDENT))
                    .append(grouped(losses.get(i).count()));
            text.append(' ').append(losses.get(i).explanation());
        }
        return this;
    }

    /** Adds a line, unless it has nothing to say. */
    public Summary note(String heading, String note) {
        if (!note.isEmpty()) {
            heading(heading).append(note);
        }
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private void inactive(String reason, List<Long> sids, int shown) {
        text.append(INDENT).append(reason).append(": sid ");
        for (int i = 0; i < Math.min(shown, sids.size()); i++) {
            text.append(i == 0 ? "" : ", ").append(sids.get(i));
        }
        if (sids.size() > shown) {
            text.append(" and ").append(grouped(sids.size() - shown)).append(" more; -v names them all");
        }
    }

    private StringBuilder heading(String heading) {
        text.append(text.isEmpty() ? "" : "\n").append(heading);
        return text.append(" ".repeat(Math.max(1, INDENT.length() - 1 - heading.length())));
    }

    /** Numbers are formatted by hand, since the JDK's formatter loads locale data and every run ends here. */
    private static String grouped(long count) {
        StringBuilder digits = new StringBuilder().append(count);
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    private static String twoPlaces(double value) {
        long hundredths = Math.round(value * 100);
        return hundredths / 100 + (hundredths % 100 < 10 ? ".0" : ".") + hundredths % 100;
    }

    private static String scaled(double amount, String unit) {
        List<String> prefixes = List.of(" ", " k", " M", " G", " T");
        int step = 0;
        double value = amount;
        while (value >= THOUSAND && step < prefixes.size() - 1) {
            value /= THOUSAND;
            step++;
        }
        return (step == 0 ? Long.toString(Math.round(value)) : twoPlaces(value)) + prefixes.get(step) + unit;
    }
}
