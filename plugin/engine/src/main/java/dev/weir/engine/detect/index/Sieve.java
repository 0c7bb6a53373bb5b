package dev.weir.engine.detect.index;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Sessions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Picks candidates among a lane's rules that have no trigger. It starts from a flow's {@link Shortlists shortlist}, and
 * ANDs that with a row of bits for each of a packet's standing, flags, size and first byte. It is for one thread.
 */
public final class Sieve {
    private final int[] numbers;
    private final boolean tcp;
    private final Shortlists shortlists;
    private final Facet standing;
    private final Facet flags;
    private final Facet size;
    private final Facet firstByte;
    private final Pins pins;

    public Sieve(int[] numbers, IntFunction<CompiledRule> compiled, Lane.Transport transport) {
        this.numbers = numbers;
        this.tcp = transport.plain() == Lane.Transport.TCP;
        List<CompiledRule> rules = new ArrayList<>();
        for (int number : numbers) {
            rules.add(compiled.apply(number));
        }
        shortlists = new Shortlists(rules);
        standing = new Facet(rules, Facets.STANDINGS, Facets::standing);
        flags = new Facet(rules, ByteSet.ALPHABET, rule -> Facets.field(rule.rule(), tcp ? "tcp.flags" : "itype", -1));
        size = new Facet(rules, Facets.LARGE_SIZE + 1, rule -> Facets.field(rule.rule(), "dsize", Facets.LARGE_SIZE));
        firstByte = new Facet(rules, ByteSet.ALPHABET, rule -> Pins.firstByte(rule.rule()));
        pins = new Pins(rules);
    }

    /** The rules that fit a packet's ends and its flow's protocol, which is empty if there is none. Do not change it. */
    public long[] shortlist(Packet packet, String protocol) {
        return shortlists.of(packet, protocol);
    }

    /**
     * Adds the rules of a shortlist that could match the scene's packet.
     *
     * @param recognised whether the flow's protocol has just become known
     * @param payload the packet's own payload, or else a block of its stream that is due
     */
    public void collect(
            Scene scene, long[] shortlist, boolean recognised, ByteView payload, boolean isStream, Candidates into) {
        Packet packet = scene.packet;
        int standingKind = standing(scene, recognised, isStream);
        int standingRow = standing.row(standingKind, standingKind);
        int flagsKind = tcp ? packet.tcpFlags : packet.icmpType;
        int flagsRow = flags.row(flagsKind, flagsKind);
        for (int word = 0; word < shortlist.length; word++) {
            long bits = shortlist[word] & standing.word(standingRow + word) & flags.word(flagsRow + word);
            if (bits != 0) {
                addByPayload(word, bits, Math.min(packet.payloadLength(), Facets.LARGE_SIZE), payload, into);
            }
        }
    }

    private void addByPayload(int word, long survivors, int length, ByteView payload, Candidates into) {
        int first = payload.length() == 0 ? 0 : Bytes.u8(payload.data(), payload.from());
        long bits = survivors;
        int sizeRow = size.row(length, length);
        int firstByteRow = firstByte.row(first, first);
        bits &= size.word(sizeRow + word) & firstByte.word(firstByteRow + word);
        for (; bits != 0; bits &= bits - 1) {
            int rule = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            if (pins.allow(rule, payload)) {
                into.add(numbers[rule]);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static int standing(Scene scene, boolean recognised, boolean isStream) {
        Packet packet = scene.packet;
        return (isStream ? Facets.STREAM : scene.hasPacketPayload() ? Facets.PAYLOAD : 0)
                | (packet.addedToStream ? Facets.ADDED_TO_STREAM : 0)
                | (packet.established ? Facets.ESTABLISHED : 0)
                | (packet.firstInDirection || scene.flow == null ? Facets.FIRST : 0)
                | (packet.hasEvents() || scene.packetEvents != Sessions.NO_EVENTS ? Facets.EVENTS : 0)
                | (recognised ? Facets.RECOGNISED : 0);
    }
}
