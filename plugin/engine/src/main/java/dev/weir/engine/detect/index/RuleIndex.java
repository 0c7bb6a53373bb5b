package dev.weir.engine.detect.index;

import dev.weir.automata.compile.CompiledPatterns;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * All that is worked out from a rule set ahead of time. Rules are numbered in the order in which they run.
 *
 * @param sources for each rule number, the rule's place in the list that was indexed
 * @param headerKinds for each rule number, the first rule whose header and flow options are the same
 * @param zoneExample the rule that gives the {@link Zones}
 * @param patterns the compiled triggers in their stored form, by digest
 * @param wanted the names of the protocols, buffers, fields and frames that the rules use
 * @param rejections the rules that were turned off
 */
@SuppressWarnings("ArrayRecordComponent")
public record RuleIndex(
        int[] sources,
        int[] headerKinds,
        int zoneExample,
        Map<String, Lane> lanes,
        AddressTable bySource,
        AddressTable byDestination,
        Map<String, ByteBuffer> patterns,
        Set<String> wanted,
        List<Rejection> rejections) {

    public Lane lane(String name) {
        return lanes.getOrDefault(name, Lane.EMPTY);
    }

    public CompiledPatterns compiled(String digest) {
        return CompiledPatterns.readFrom(
                Objects.requireNonNull(patterns.get(digest)).duplicate());
    }
}
