package dev.weir.engine.detect.state;

import dev.weir.engine.packet.Endpoints;
import dev.weir.model.AlertFilter;
import dev.weir.model.Rule;
import dev.weir.model.Threshold;
import dev.weir.model.Track;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Everything that can hide one rule's alerts or change their action. */
public final class Limits {
    /** A threshold or rate, with the name that its counts are kept under. The name outlives a reload. */
    record Named<T>(String name, T limit) {}

    final List<Named<Threshold>> thresholds = new ArrayList<>();
    final List<Named<AlertFilter.Rate>> rates = new ArrayList<>();
    private final List<AlertFilter.Suppress> suppressions = new ArrayList<>();

    public Limits(Rule rule, List<AlertFilter> filters) {
        String id = rule.info().gid() + ":" + rule.info().sid() + ":";
        List<Threshold> chosen = new ArrayList<>(rule.thresholds());
        for (AlertFilter filter : filters) {
            if (!filter.appliesTo(rule.info().gid(), rule.info().sid())) {
                continue;
            }
            if (filter instanceof AlertFilter.Suppress suppress) {
                suppressions.add(suppress);
            } else if (filter instanceof AlertFilter.Rate rate) {
                rates.add(new Named<>(id + "rate" + rates.size(), rate));
            } else if (filter instanceof AlertFilter.Limit limit && (limit.sid() != 0 || chosen.isEmpty())) {
                chosen.clear();
                chosen.add(limit.threshold());
            }
        }
        for (Threshold threshold : chosen) {
            thresholds.add(new Named<>(id + thresholds.size(), threshold));
        }
    }

    /** Reads what {@link #writeThresholds} wrote. */
    Limits(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            Threshold.Type type = Threshold.Type.values()[in.readByte()];
            Track track = Track.values()[in.readByte()];
            thresholds.add(new Named<>(name, new Threshold(type, track, in.readLong(), in.readLong(), in.readLong())));
        }
    }

    void writeThresholds(DataOutput out) throws IOException {
        out.writeInt(thresholds.size());
        for (Named<Threshold> named : thresholds) {
            Threshold threshold = named.limit();
            out.writeUTF(named.name());
            out.writeByte(threshold.type().ordinal());
            out.writeByte(threshold.track().ordinal());
            out.writeLong(threshold.count());
            out.writeLong(threshold.seconds());
            out.writeLong(threshold.multiplier());
        }
    }

    public boolean hasThresholds() {
        return !thresholds.isEmpty();
    }

    public List<Threshold> thresholds() {
        return thresholds.stream().map(Named::limit).toList();
    }

    public boolean hasRates() {
        return !rates.isEmpty();
    }

    public boolean suppresses(Endpoints ends) {
        for (int i = 0; i < suppressions.size(); i++) {
            if (hides(suppressions.get(i), ends)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hides(AlertFilter.Suppress suppress, Endpoints ends) {
        boolean v6 = ends.ipVersion == 6;
        boolean source = suppress.addresses().contains(v6, ends.sourceHigh, ends.sourceLow);
        boolean destination = suppress.addresses().contains(v6, ends.destinationHigh, ends.destinationLow);
        return switch (suppress.track()) {
            case SOURCE -> source;
            case DESTINATION -> destination;
            case EITHER, PAIR -> source || destination;
            case RULE, FLOW -> true;
        };
    }
}
