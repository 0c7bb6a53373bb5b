package dev.weir.matcher.cpu;

import dev.weir.automata.filter.GramFilter;

/** The stage that needs no state: runs the floating filters and DFAs over a block. One for each thread. */
final class BlockFinder {
    /** A block this short keeps all its hits. A longer one gives up past one hit a byte, which bounds memory. */
    static final int SHORT_BLOCK = 2_048;

    private final WordFinder words = new WordFinder();
    private final Seam seam = new Seam(words);
    private final DfaWalker walker = new DfaWalker();

    void find(Block block) {
        CpuMatcher matcher = block.matcher;
        Hits hits = block.hits;
        int length = block.to - block.from;
        int limit = length <= SHORT_BLOCK ? Integer.MAX_VALUE : length;
        hits.clear();
        for (GramFilter filter : matcher.floatingFilters) {
            words.find(filter, matcher.words, block.data, block.from, block.to, block.from, hits, limit);
        }
        Block previous = block.previous;
        if (previous != null) {
            seam.join(previous.data, previous.to, matcher.historyLength, block);
            for (GramFilter filter : matcher.floatingFilters) {
                seam.find(filter, matcher.words, hits);
            }
        }
        if (block.endStates.length < matcher.floatingDfas) {
            block.endStates = new int[matcher.floatingDfas];
        }
        for (int i = 0; i < matcher.floatingDfas; i++) {
            if (!block.remembering.map(block, i)) {
                block.endStates[i] = walker.walk(matcher.dfas[i], matcher.escapes[i], block, limit);
            }
        }
        block.found = hits.size() <= limit;
    }
}
