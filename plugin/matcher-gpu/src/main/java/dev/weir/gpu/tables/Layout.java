package dev.weir.gpu.tables;

import dev.weir.automata.filter.Word;
import dev.weir.automata.syntax.Node;

/** Where things stand in the buffers, in ints unless a comment says longs. The kernels' copy is {@code layout.h}. */
public final class Layout {
    // Sizes and marks.
    public static final int GROUP_SIZE = 32;
    public static final int ALPHABET = 256;
    public static final int HISTORY_BYTES = Word.MAX_LENGTH;
    public static final int UNBOUNDED = Node.UNBOUNDED;
    public static final int END_OF_LIST = -1;

    // The head of a set's tables: counts, and where each table starts.
    public static final int T_BLOCK_BYTES = 0;
    public static final int T_HISTORY = 1;
    public static final int T_BUCKETS = 2;
    public static final int T_FORMAT = 3;
    public static final int T_DFAS = 4;
    public static final int T_CARRIED_DFAS = 5;
    public static final int T_DFA_LIST = 6;
    public static final int T_NFA_WORDS = 7;
    public static final int T_NFA_OPTIMISED = 8;
    public static final int T_NFA_STARTS = 9;
    public static final int T_NFA_TRANSITIONS = 10;
    public static final int T_NFA_PERSISTENT = 11;
    public static final int T_NFA_GROUP_OF = 12;
    public static final int T_NFA_KEPT_WORDS = 13;
    public static final int T_NFA_KEPT_STATES = 14;
    public static final int T_SEGMENTS = 15;
    public static final int T_LENGTHS = 16;
    public static final int T_REACHES = 17;
    public static final int T_ROW_START = 18;
    public static final int T_ROWS = 19;
    public static final int T_ACTIONS = 20;
    public static final int T_LINKS = 21;
    public static final int T_BRIDGES = 22;
    public static final int T_LENGTH = 23;

    // How DFAs are stored.
    public static final int UNCOMPRESSED = 0;
    public static final int COMPRESSED = 1;
    public static final int ENHANCED = 2;
    public static final int CODE_BITS = 24;
    public static final int WIDE = 8;
    public static final int NARROW = 4;
    public static final int CACHE_LINES = 4;
    public static final int LINE_INTS = 32;

    // A DFA.
    public static final int D_ANCHORED = 0;
    public static final int D_LONGEST_WORD = 1;
    public static final int D_ROWS = 2;
    public static final int D_OFFSETS = 3;
    public static final int D_LABELLED = 4;
    public static final int D_DEFAULTS = 5;
    public static final int D_FIRST_WIDE = 6;
    public static final int D_FIRST_NARROW = 7;
    public static final int D_LABEL_LISTS = 8;
    public static final int D_LABELS = 9;
    public static final int D_LENGTH = 10;

    // The NFA. Group 0 holds the states that more than one byte value leads to.
    public static final int ROOT = 0;
    public static final int NFA_GROUPS = 257;
    public static final int NFA_CONTROL_INTS = 4;
    public static final int LONGEST_HEAD = 8;

    // A bridge. Its rows of bits are placed in longs.
    public static final int B_WORDS = 0;
    public static final int B_CLASS_OF = 1;
    public static final int B_TAKES = 2;
    public static final int B_MASKS = 3;
    public static final int B_JUMP_START = 4;
    public static final int B_JUMPS = 5;
    public static final int B_LENGTH = 6;

    // The head of a launch's plan, which its runs follow. The extent is the length of its bytes.
    public static final int P_RUNS = 0;
    public static final int P_BLOCKS = 1;
    public static final int P_BLOCK_RUNS = 2;
    public static final int P_EXTENT = 3;
    public static final int P_MARKS = 4;
    public static final int P_HITS = 5;
    public static final int P_HIT_ROOM = 6;
    public static final int P_DFA_ENDS = 7;
    public static final int P_NFA_ENDS = 8;
    public static final int P_MATCHES = 9;
    public static final int P_MATCH_ROOM = 10;
    public static final int P_LENGTH = 11;

    // A run. Its slot, the image that fills the slot, and the slot's copy are placed in longs.
    public static final int R_FROM = 0;
    public static final int R_TO = 1;
    public static final int R_FIRST_BLOCK = 2;
    public static final int R_SLOT = 3;
    public static final int R_SLOT_SIZE = 4;
    public static final int R_IMAGE = 5;
    public static final int R_IMAGE_SIZE = 6;
    public static final int R_COPY = 7;
    public static final int R_LENGTH = 8;

    // A hit.
    public static final int H_LABEL = 0;
    public static final int H_NEXT = 1;
    public static final int H_LENGTH = 2;

    // The head of the results, which the copies of slots and then the matches follow.
    public static final int O_HITS = 0;
    public static final int O_MATCHES = 1;
    public static final int O_STEPS_LOW = 2;
    public static final int O_STEPS_HIGH = 3;
    public static final int O_LENGTH = 4;

    // A slot, in longs. After the DFAs' states come the NFA's bits, the hash buckets, and entries up to the top.
    public static final int S_OFFSET = 0;
    public static final int S_TOP = 1;
    public static final int S_RUNNING = 2;
    public static final int S_BUCKET_MASK = 3;
    public static final int S_HISTORY = 4;
    public static final int S_DFAS = 10;

    // An entry: all that an endless gap needs, then the rest of a counted gap's, or of a bridge's.
    public static final int E_LINK = 0;
    public static final int E_NEXT = 1;
    public static final int E_POSITION = 2;
    public static final int E_GAP_LENGTH = 3;
    public static final int E_SPANS = 3;
    public static final int E_SPAN_ROOM = 4;
    public static final int E_FIRST_SPAN = 5;
    public static final int E_END_SPAN = 6;
    public static final int E_COUNTED_LENGTH = 7;
    public static final int E_ACCEPTS = 3;
    public static final int E_NEXT_RUNNING = 4;
    public static final int E_CELLS = 5;

    private Layout() {}
}
