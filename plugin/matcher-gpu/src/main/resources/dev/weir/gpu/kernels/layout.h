// Where things stand in the buffers. Layout.java has the same numbers, and a test holds the two together.

// Sizes and marks.
#define GROUP_SIZE 32
#define ALPHABET 256
#define HISTORY_BYTES 48
#define UNBOUNDED 2147483647
#define END_OF_LIST (-1)

// The head of a set's tables: counts, and where each table starts.
#define T_BLOCK_BYTES 0
#define T_HISTORY 1
#define T_BUCKETS 2
#define T_FORMAT 3
#define T_DFAS 4
#define T_CARRIED_DFAS 5
#define T_DFA_LIST 6
#define T_NFA_WORDS 7
#define T_NFA_OPTIMISED 8
#define T_NFA_STARTS 9
#define T_NFA_TRANSITIONS 10
#define T_NFA_PERSISTENT 11
#define T_NFA_GROUP_OF 12
#define T_NFA_KEPT_WORDS 13
#define T_NFA_KEPT_STATES 14
#define T_SEGMENTS 15
#define T_LENGTHS 16
#define T_REACHES 17
#define T_ROW_START 18
#define T_ROWS 19
#define T_ACTIONS 20
#define T_LINKS 21
#define T_BRIDGES 22
#define T_LENGTH 23

// How DFAs are stored.
#define UNCOMPRESSED 0
#define COMPRESSED 1
#define ENHANCED 2
#define CODE_BITS 24
#define WIDE 8
#define NARROW 4
#define CACHE_LINES 4
#define LINE_INTS 32

// A DFA.
#define D_ANCHORED 0
#define D_LONGEST_WORD 1
#define D_ROWS 2
#define D_OFFSETS 3
#define D_LABELLED 4
#define D_DEFAULTS 5
#define D_FIRST_WIDE 6
#define D_FIRST_NARROW 7
#define D_LABEL_LISTS 8
#define D_LABELS 9
#define D_LENGTH 10

// The NFA. Group 0 holds the states that more than one byte value leads to.
#define ROOT 0
#define NFA_GROUPS 257
#define NFA_CONTROL_INTS 4
#define LONGEST_HEAD 8

// A bridge. Its rows of bits are placed in longs.
#define B_WORDS 0
#define B_CLASS_OF 1
#define B_TAKES 2
#define B_MASKS 3
#define B_JUMP_START 4
#define B_JUMPS 5
#define B_LENGTH 6

// The head of a launch's plan, which its runs follow. The extent is the length of its bytes.
#define P_RUNS 0
#define P_BLOCKS 1
#define P_BLOCK_RUNS 2
#define P_EXTENT 3
#define P_MARKS 4
#define P_HITS 5
#define P_HIT_ROOM 6
#define P_DFA_ENDS 7
#define P_NFA_ENDS 8
#define P_MATCHES 9
#define P_MATCH_ROOM 10
#define P_LENGTH 11

// A run. Its slot, the image that fills the slot, and the slot's copy are placed in longs.
#define R_FROM 0
#define R_TO 1
#define R_FIRST_BLOCK 2
#define R_SLOT 3
#define R_SLOT_SIZE 4
#define R_IMAGE 5
#define R_IMAGE_SIZE 6
#define R_COPY 7
#define R_LENGTH 8

// A hit.
#define H_LABEL 0
#define H_NEXT 1
#define H_LENGTH 2

// The head of the results, which the copies of slots and then the matches follow.
#define O_HITS 0
#define O_MATCHES 1
#define O_STEPS_LOW 2
#define O_STEPS_HIGH 3
#define O_LENGTH 4

// A slot, in longs. After the DFAs' states come the NFA's bits, the hash buckets, and entries up to the top.
#define S_OFFSET 0
#define S_TOP 1
#define S_RUNNING 2
#define S_BUCKET_MASK 3
#define S_HISTORY 4
#define S_DFAS 10

// An entry: all that an endless gap needs, then the rest of a counted gap's, or of a bridge's.
#define E_LINK 0
#define E_NEXT 1
#define E_POSITION 2
#define E_GAP_LENGTH 3
#define E_SPANS 3
#define E_SPAN_ROOM 4
#define E_FIRST_SPAN 5
#define E_END_SPAN 6
#define E_COUNTED_LENGTH 7
#define E_ACCEPTS 3
#define E_NEXT_RUNNING 4
#define E_CELLS 5

// As in RelationTable and BitNfa.
#define ROW_LENGTH 3
#define LINK_KIND 0
#define LINK_MIN 1
#define LINK_MAX 2
#define LINK_AUTOMATON 2
#define LINK_FIRST_ACTION 3
#define LINK_END_OF_ACTIONS 4
#define LINK_LENGTH 6
#define KIND_FROM_START 0
#define KIND_BRIDGE 2
#define MASK_INITIAL 0
#define MASK_ACCEPTING 2
#define MASK_STEPPING 3
#define MASK_LOOPING 4
#define MASK_JUMPING 5
#define MASK_ENDLESS 6
