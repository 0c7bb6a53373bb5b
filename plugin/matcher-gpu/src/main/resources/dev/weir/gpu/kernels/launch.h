// What every kernel is given, and the lists of hits through which kernels hand segments on.

typedef struct {
    GLOBAL const int *tables;
    GLOBAL const int *plan;
    GLOBAL u8 *bytes;
    GLOBAL int *work;
    GLOBAL i64 *slots;
    GLOBAL int *out;
} Launch;

#define BUFFERS \
    GLOBAL const int *tables, GLOBAL const int *plan, GLOBAL u8 *bytes, GLOBAL int *work, GLOBAL i64 *slots, \
    GLOBAL int *out
#define LAUNCH {tables, plan, bytes, work, slots, out}
#define THREAD (GROUP_ID * GROUP_SIZE + LANE)

// The bytes of one stream in this launch. A byte's offset in its stream is base plus its index.
typedef struct {
    GLOBAL const int *fields;
    GLOBAL i64 *slot;
    int from;
    int to;
    i64 base;
} Run;

INLINE int least(int a, int b) {
    return a < b ? a : b;
}

INLINE int greatest(int a, int b) {
    return a > b ? a : b;
}

INLINE GLOBAL const int *table(const Launch *l, int name) {
    return l->tables + l->tables[name];
}

INLINE Run run_at(const Launch *l, int index) {
    Run run;
    run.fields = l->plan + P_LENGTH + index * R_LENGTH;
    run.slot = l->slots + run.fields[R_SLOT];
    run.from = run.fields[R_FROM];
    run.to = run.fields[R_TO];
    run.base = run.slot[S_OFFSET] - run.from;
    return run;
}

INLINE Run run_of_block(const Launch *l, int block) {
    return run_at(l, l->plan[l->plan[P_BLOCK_RUNS] + block]);
}

INLINE int block_start(const Launch *l, const Run *run, int block) {
    return run->from + (block - run->fields[R_FIRST_BLOCK]) * l->tables[T_BLOCK_BYTES];
}

// Where to start reading so as to find every word that ends at or after from.
INLINE int warm_start(const Launch *l, const Run *run, int from, int longest_word) {
    i64 offset = run->base + run->from;
    int history = offset < l->tables[T_HISTORY] ? (int) offset : l->tables[T_HISTORY];
    return least(from, greatest(from - longest_word + 1, run->from - history));
}

// Takes a place in a list of that much room, or returns -1. The count passes the room, which tells the host.
INLINE int take_place(GLOBAL int *count, int room) {
    int place = *(volatile GLOBAL int *) count > room ? room : ATOMIC_ADD(count, 1);
    return place < room ? place : -1;
}

// Each byte heads a list of the labels that end on it, so hits come out in order with no sorting. A label past the
// segments wakes a state of a tail NFA; those lists follow the others.
INLINE void add_hit(const Launch *l, const Run *run, int label, int at) {
    int list = at;
    if (label >= l->tables[T_SEGMENTS]) {
        list += l->plan[P_EXTENT];
    } else {
        int reach = table(l, T_REACHES)[label];
        if (reach != UNBOUNDED && run->base + at >= reach) {
            return;
        }
    }
    int place = take_place(l->out + O_HITS, l->plan[P_HIT_ROOM]);
    if (place >= 0) {
        int hit = l->plan[P_HITS] + place * H_LENGTH;
        l->work[hit + H_LABEL] = label;
        l->work[hit + H_NEXT] = ATOMIC_EXCHANGE(l->work + list, hit);
        ATOMIC_OR(l->work + l->plan[P_MARKS] + (list >> 5), (int) (1u << (list & 31)));
    }
}

// The first list in a range that is not empty, or the end of the range.
INLINE int next_list(const Launch *l, int from, int to) {
    for (int at = from; at < to; at = (at | 31) + 1) {
        u32 marks = (u32) l->work[l->plan[P_MARKS] + (at >> 5)] >> (at & 31);
        if (marks != 0) {
            return least(to, at + LOWEST_BIT(marks));
        }
    }
    return to;
}

INLINE void count_steps(const Launch *l, u32 steps) {
    if (steps != 0 && (u32) ATOMIC_ADD(l->out + O_STEPS_LOW, (int) steps) + steps < steps) {
        ATOMIC_ADD(l->out + O_STEPS_HIGH, 1);
    }
}

// Empties the lists, fills each slot that has a new owner, and puts each stream's last bytes before its run.
ENTRY begin_launch(BUFFERS) {
    const Launch l = LAUNCH;
    for (int i = THREAD; i < plan[P_HITS]; i += GROUPS * GROUP_SIZE) {
        work[i] = 0;
    }
    if (THREAD < O_LENGTH) {
        out[THREAD] = 0;
    }
    if (THREAD < plan[P_RUNS]) {
        Run run = run_at(&l, THREAD);
        GLOBAL const i64 *image = (GLOBAL const i64 *) plan + run.fields[R_IMAGE];
        for (int i = 0; i < run.fields[R_IMAGE_SIZE]; i++) {
            run.slot[i] = image[i];
        }
        for (int i = 0; i < HISTORY_BYTES; i++) {
            bytes[run.from - HISTORY_BYTES + i] = (u8) (run.slot[S_HISTORY + (i >> 3)] >> (i & 7) * 8);
        }
    }
}
