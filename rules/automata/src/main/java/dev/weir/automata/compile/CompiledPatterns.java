package dev.weir.automata.compile;

import dev.weir.automata.d2fa.D2fa;
import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.filter.GramFilter;
import dev.weir.automata.filter.WordTable;
import dev.weir.automata.freme.RelationTable;
import dev.weir.automata.table.Table;
import dev.weir.automata.table.TableReader;
import dev.weir.automata.table.TableWriter;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A set of patterns as flat tables, immutable and free to share. Each segment is found by exactly one of the filters,
 * DFAs, D²FAs and NFAs, under its number; the relation table turns those finds into matches.
 */
public record CompiledPatterns(
        WordTable words,
        List<GramFilter> filters,
        List<Dfa> dfas,
        List<D2fa> d2fas,
        List<SegmentNfa> nfas,
        RelationTable relations) {
    /** "WPT" and a version, which goes up whenever a table's layout or meaning changes. */
    private static final int FORMAT = 0x0854_5057;

    /**
     * Reads what {@link #writeTo} wrote, and moves the buffer's position past it. The contents are trusted: guard a
     * stored copy with a checksum.
     *
     * @throws IllegalArgumentException if the bytes are cut short, or of another format
     */
    public static CompiledPatterns readFrom(ByteBuffer buffer) {
        TableReader in = new TableReader(buffer);
        if (in.number() != FORMAT) {
            throw new IllegalArgumentException("not compiled patterns of this version");
        }
        WordTable words = WordTable.readFrom(in);
        List<GramFilter> filters = new ArrayList<>();
        for (int left = in.count(1); left > 0; left--) {
            filters.add(GramFilter.readFrom(in));
        }
        List<Dfa> dfas = new ArrayList<>();
        for (int left = in.count(1); left > 0; left--) {
            dfas.add(Dfa.readFrom(in));
        }
        List<D2fa> d2fas = new ArrayList<>();
        for (int left = in.count(1); left > 0; left--) {
            d2fas.add(D2fa.readFrom(in));
        }
        List<SegmentNfa> nfas = new ArrayList<>();
        for (int left = in.count(1); left > 0; left--) {
            nfas.add(SegmentNfa.readFrom(in));
        }
        RelationTable relations = RelationTable.readFrom(in);
        buffer.position(buffer.position() + in.consumed());
        return new CompiledPatterns(words, filters, dfas, d2fas, nfas, relations);
    }

    public void writeTo(DataOutput output) throws IOException {
        TableWriter out = new TableWriter(output);
        out.number(FORMAT);
        words.writeTo(out);
        out.tables(filters);
        out.tables(dfas);
        out.tables(d2fas);
        out.tables(nfas);
        relations.writeTo(out);
    }

    public int patternCount() {
        return relations.lateness().length;
    }

    /** Returns the DFAs and then the D²FAs. */
    public List<Automaton> automata() {
        List<Automaton> automata = new ArrayList<>(dfas);
        automata.addAll(d2fas);
        return automata;
    }

    public Statistics statistics() {
        List<Automaton> groups = automata();
        return new Statistics(
                patternCount(),
                words.segments(),
                filters.size(),
                groups.size(),
                groups.stream().mapToInt(Automaton::states).sum(),
                nfas.size(),
                relations.links().length / RelationTable.LINK_LENGTH,
                words.bytes()
                        + Table.bytesOf(filters)
                        + Table.bytesOf(groups)
                        + Table.bytesOf(nfas)
                        + relations.bytes());
    }
}
