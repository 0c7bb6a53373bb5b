package dev.weir.engine.detect.index;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Stores a {@link RuleIndex} as bytes and reads it back. The form is private to one build of Weir. */
public final class RuleIndexFormat {
    private RuleIndexFormat() {}

    public static void write(RuleIndex index, FlatWriter out) {
        out.ints(index.sources());
        out.ints(index.headerKinds());
        out.number(index.zoneExample());
        out.number(index.lanes().size());
        index.lanes().forEach((name, lane) -> {
            out.text(name);
            write(lane, out);
        });
        for (AddressTable table : List.of(index.bySource(), index.byDestination())) {
            out.ints(table.edges);
            write(table.lists, out);
        }
        out.number(index.patterns().size());
        index.patterns().forEach((digest, stored) -> {
            out.text(digest);
            out.bytes(stored);
        });
        out.number(index.wanted().size());
        index.wanted().forEach(out::text);
        out.number(index.rejections().size());
        for (Rejection rejection : index.rejections()) {
            out.number(rejection.source());
            out.text(rejection.cause());
            out.text(rejection.culprit());
            out.number(rejection.position());
        }
    }

    private static void write(Lane lane, FlatWriter out) {
        out.ints(lane.untriggered());
        out.number(lane.sets().size());
        for (TriggerSet set : lane.sets()) {
            out.number(set.exampleRule());
            out.number(set.exampleInspection());
            out.number(set.zone());
            write(set.rules(), out);
            out.text(set.digest());
        }
    }

    private static void write(RuleLists lists, FlatWriter out) {
        out.ints(lists.starts);
        out.ints(lists.rules);
    }

    public static RuleIndex read(FlatReader in) {
        int[] sources = in.ints();
        int[] headerKinds = in.ints();
        int zoneExample = in.number();
        Map<String, Lane> lanes = new LinkedHashMap<>();
        for (int left = in.number(); left > 0; left--) {
            lanes.put(in.text(), readLane(in));
        }
        AddressTable bySource = new AddressTable(in.ints(), readLists(in));
        AddressTable byDestination = new AddressTable(in.ints(), readLists(in));
        Map<String, ByteBuffer> patterns = new LinkedHashMap<>();
        for (int left = in.number(); left > 0; left--) {
            patterns.put(in.text(), in.bytes());
        }
        Set<String> wanted = new LinkedHashSet<>();
        for (int left = in.number(); left > 0; left--) {
            wanted.add(in.text());
        }
        List<Rejection> rejections = new ArrayList<>();
        for (int left = in.number(); left > 0; left--) {
            rejections.add(new Rejection(in.number(), in.text(), in.text(), in.number()));
        }
        return new RuleIndex(
                sources, headerKinds, zoneExample, lanes, bySource, byDestination, patterns, wanted, rejections);
    }

    private static Lane readLane(FlatReader in) {
        int[] untriggered = in.ints();
        List<TriggerSet> sets = new ArrayList<>();
        for (int left = in.number(); left > 0; left--) {
            sets.add(new TriggerSet(in.number(), in.number(), in.number(), readLists(in), in.text()));
        }
        return new Lane(untriggered, sets);
    }

    private static RuleLists readLists(FlatReader in) {
        return new RuleLists(in.ints(), in.ints());
    }
}
