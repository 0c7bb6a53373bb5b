package dev.weir.gpu.tables;

import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.dfa.Automaton;
import dev.weir.gpu.device.Kernel;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A set laid out for one engine. The set's own DFAs keep a state in each stream. Its filtered words go into more DFAs,
 * which need only the stream's last bytes, or into the NFA. Its NFAs run as a Hybrid-FA's tails, unless the NFA has
 * words too and so is always on.
 */
public final class DeviceTables {
    /** A kernel between the first and the last, and how much of it a launch needs. */
    public record Stage(Kernel kernel, boolean forEachBlock, int threadsEach, int sharedBytes) {}

    /** Short blocks give a card many threads; each also reads up to a word's length again. */
    private static final int MIN_BLOCK_BYTES = 256;

    /** Keeps every index an int. */
    private static final long MAX_BYTES = 1L << 30;

    private static final int CACHE_BYTES =
            Layout.CACHE_LINES * (1 + Layout.LINE_INTS) * Layout.GROUP_SIZE * Integer.BYTES;

    private final DeviceEngine engine;
    private final TableBuffer out;
    private final List<Stage> stages = new ArrayList<>();
    private final SlotImages images;
    private int dfas;
    private int nfaWords;

    /** Lays a set out within so much device memory, and so much shared memory for each group. */
    public DeviceTables(CompiledPatterns patterns, DeviceEngine engine, long maxBytes, int sharedBytes)
            throws TooLargeException {
        this.engine = engine;
        out = new TableBuffer(Math.min(maxBytes, MAX_BYTES));
        List<LabelledWord> words = LabelledWord.filteredWords(patterns);
        out.set(
                Layout.T_HISTORY,
                words.stream().mapToInt(word -> word.sets().size() - 1).max().orElse(0));
        WordDfas wordDfas = new WordDfas();
        if (!engine.hasWordsInNfa()) {
            wordDfas.add(words);
        }
        List<LabelledWord> inNfa = engine.hasWordsInNfa() ? words : List.copyOf(wordDfas.leftOver);
        NfaGraph graph = new NfaGraph();
        patterns.nfas().forEach(graph::addSegment);
        inNfa.forEach(graph::addWord);
        if (!inNfa.isEmpty() || !patterns.nfas().isEmpty()) {
            addNfa(
                    graph,
                    !engine.hasWordsInNfa() && inNfa.isEmpty(),
                    wordDfas,
                    patterns.words().segments());
        }
        images = new SlotImages(patterns, addDfas(patterns.automata(), wordDfas.groups));
        out.set(Layout.T_BUCKETS, images.buckets());
        out.set(Layout.T_BLOCK_BYTES, blockBytes());
        DeviceRelations.write(patterns, out);
        for (Stage stage : stages) {
            if (stage.sharedBytes > sharedBytes) {
                throw new TooLargeException(
                        "it needs " + stage.sharedBytes + " bytes of shared memory, and a group has " + sharedBytes);
            }
        }
    }

    /** Lays a set out for the first of some engines that fits. */
    public static DeviceTables firstFitting(
            CompiledPatterns patterns, List<DeviceEngine> engines, long maxBytes, int sharedBytes)
            throws TooLargeException {
        try {
            return new DeviceTables(patterns, engines.get(0), maxBytes, sharedBytes);
        } catch (TooLargeException e) {
            if (engines.size() == 1) {
                throw e;
            }
            return firstFitting(patterns, engines.subList(1, engines.size()), maxBytes, sharedBytes);
        }
    }

    /** Hands over the tables, once: they are large, and of no more use when they are on the device. */
    public IntBuffer takeInts() {
        return out.take();
    }

    public DeviceEngine engine() {
        return engine;
    }

    public List<Stage> stages() {
        return stages;
    }

    public SlotImages images() {
        return images;
    }

    public int dfas() {
        return dfas;
    }

    /** Returns the ints in the NFA's vector of states, or 0 if there is no NFA. */
    public int nfaWords() {
        return nfaWords;
    }

    /** Returns a block's length, which is no less than the vector that it leaves behind. */
    public int blockBytes() {
        return Math.max(MIN_BLOCK_BYTES, nfaWords * Integer.BYTES);
    }

    private void addNfa(NfaGraph graph, boolean asTails, WordDfas wordDfas, int segments) throws TooLargeException {
        DeviceNfa nfa = new DeviceNfa(graph, engine != DeviceEngine.NFA);
        nfa.writeTo(out);
        nfaWords = nfa.words();
        if (asTails) {
            wordDfas.add(graph.heads().stream()
                    .map(head -> new LabelledWord(
                            head.sets(), head.label() < 0 ? ~head.label() : segments + nfa.numberOf(head.label())))
                    .toList());
        }
        stages.add(new Stage(
                asTails ? Kernel.HYBRID_TAILS : Kernel.NFA_BLOCKS, true, Layout.GROUP_SIZE, nfa.sharedBytes()));
        stages.add(new Stage(Kernel.NFA_JOIN, false, Layout.GROUP_SIZE, nfa.sharedBytes()));
    }

    /** Returns the DFAs that carry a state. */
    private List<DeviceDfa> addDfas(List<Automaton> own, List<WordDfas.Group> ofWords) throws TooLargeException {
        dfas = own.size() + ofWords.size();
        int fields = out.reserve((long) dfas * Layout.D_LENGTH);
        out.set(Layout.T_FORMAT, engine.format);
        out.set(Layout.T_DFAS, dfas);
        out.set(Layout.T_CARRIED_DFAS, own.size());
        out.set(Layout.T_DFA_LIST, fields);
        List<DeviceDfa> carried = new ArrayList<>();
        for (Automaton automaton : own) {
            DeviceDfa dfa = new DeviceDfa(automaton, engine.format);
            dfa.writeTo(out, fields);
            carried.add(dfa);
            fields += Layout.D_LENGTH;
        }
        for (WordDfas.Group group : ofWords) {
            new DeviceDfa(group.dfa(), engine.format).writeTo(out, fields);
            out.set(fields + Layout.D_LONGEST_WORD, group.longest());
            fields += Layout.D_LENGTH;
        }
        if (!own.isEmpty()) {
            stages.add(0, new Stage(Kernel.DFA_JOIN, false, own.size(), 0));
        }
        if (dfas > 0) {
            stages.add(
                    0,
                    new Stage(engine.dfaKernel, true, dfas, engine == DeviceEngine.ENHANCED_CACHED ? CACHE_BYTES : 0));
        }
        return carried;
    }
}
