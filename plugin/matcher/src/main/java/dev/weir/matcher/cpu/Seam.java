package dev.weir.matcher.cpu;

import dev.weir.automata.filter.GramFilter;
import dev.weir.automata.filter.Word;
import dev.weir.automata.filter.WordTable;

/** The bytes on either side of a block's start, side by side, so that a filter can find the words that cross it. */
final class Seam {
    private static final int MIDDLE = Word.MAX_LENGTH + GramFilter.OVERHANG;

    private final byte[] bytes = new byte[2 * MIDDLE];
    private final WordFinder words;
    private int before;
    private int after;

    Seam(WordFinder words) {
        this.words = words;
    }

    /** Takes so many bytes from the end of what came earlier, and the start of the block. */
    void join(byte[] earlier, int earlierTo, int count, Block block) {
        before = count;
        after = Math.min(block.matcher.historyLength, block.to - block.from);
        System.arraycopy(earlier, earlierTo - before, bytes, MIDDLE - before, before);
        System.arraycopy(block.data, block.from, bytes, MIDDLE, after);
    }

    /** Ends count from the block's start. Words that lie wholly on one side may be reported too. */
    void find(GramFilter filter, WordTable table, Hits hits) {
        int from = MIDDLE - Math.min(before, filter.longest() - 1);
        int to = MIDDLE + Math.min(after, filter.longest() - 1);
        words.find(filter, table, bytes, from, to, MIDDLE, hits, Integer.MAX_VALUE);
    }
}
