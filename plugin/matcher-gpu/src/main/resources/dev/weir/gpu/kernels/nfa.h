// iNFAnt: a group's threads share out the transitions on each byte, over two bit vectors in shared memory.
// State ROOT is in no vector: the caller says where it is active. A negative target reports segment ~target.
//
// Shared memory begins with the highest active state, in three cells that take turns: while one is read and the next
// is raised, the third is cleared. Every thread takes every branch that leads to a barrier.

#define HIGHEST_CELLS 3
#define NO_GROUP (-1)

typedef struct {
    LOCAL int *shared;
    int words;
    // Which vector is current, and which cell holds its highest state.
    int side;
    int cell;
    // How many words of the other vector may not be 0.
    int dirty;
    u32 steps;
} Vectors;

INLINE LOCAL int *vector(const Vectors *v, int side) {
    return v->shared + NFA_CONTROL_INTS + side * v->words;
}

INLINE int is_active(LOCAL const int *bits, int state) {
    return bits[state >> 5] >> (state & 31) & 1;
}

INLINE void activate(LOCAL int *bits, LOCAL int *highest, int state) {
    ATOMIC_OR(bits + (state >> 5), (int) (1u << (state & 31)));
    ATOMIC_MAX(highest, state);
}

INLINE Vectors empty_vectors(const Launch *l, LOCAL int *shared) {
    Vectors v = {shared, l->tables[T_NFA_WORDS], 0, 0, 0, 0};
    for (int i = LANE; i < NFA_CONTROL_INTS + 2 * v.words; i += GROUP_SIZE) {
        shared[i] = 0;
    }
    BARRIER();
    return v;
}

// Takes this thread's share of a range of transitions, which are sorted by their sources.
INLINE void take_range(
        const Launch *l, const Run *run, Vectors *v, int first, int end, int bound, int rooted, int at, int loud) {
    GLOBAL const int *transitions = table(l, T_NFA_TRANSITIONS);
    for (int i = first + LANE; i < end && transitions[2 * i] <= bound; i += GROUP_SIZE) {
        int source = transitions[2 * i];
        v->steps++;
        if (source == ROOT ? rooted : is_active(vector(v, v->side), source)) {
            int target = transitions[2 * i + 1];
            if (target >= 0) {
                activate(vector(v, 1 - v->side), v->shared + (v->cell + 1) % HIGHEST_CELLS, target);
            } else if (loud) {
                add_hit(l, run, ~target, at);
            }
        }
    }
}

// Optimised, only the states that any byte can lead to, and those that the last byte did, are looked at.
INLINE void take_transitions(const Launch *l, const Run *run, Vectors *v, int at, int group, int rooted, int loud) {
    int optimised = l->tables[T_NFA_OPTIMISED];
    int groups = optimised ? NFA_GROUPS : 1;
    GLOBAL const int *starts = table(l, T_NFA_STARTS) + l->bytes[at] * groups;
    int bound = optimised ? v->shared[v->cell] : UNBOUNDED;
    int narrowed = optimised && group != NO_GROUP;
    take_range(l, run, v, starts[0], starts[narrowed ? 1 : groups], bound, rooted, at, loud);
    if (narrowed) {
        take_range(l, run, v, starts[group], starts[group + 1], bound, rooted, at, loud);
    }
}

INLINE void keep_persistent(const Launch *l, Vectors *v) {
    int used = l->tables[T_NFA_OPTIMISED] ? (v->shared[v->cell] >> 5) + 1 : v->words;
    for (int i = LANE; i < greatest(used, v->dirty); i += GROUP_SIZE) {
        int kept = vector(v, v->side)[i] & table(l, T_NFA_PERSISTENT)[i];
        vector(v, 1 - v->side)[i] = kept;
        if (kept != 0) {
            ATOMIC_MAX(v->shared + (v->cell + 1) % HIGHEST_CELLS, i * 32 + 31);
        }
    }
    v->dirty = used;
}

INLINE void wake_tails(const Launch *l, Vectors *v, int at) {
    for (int hit = l->work[l->plan[P_EXTENT] + at]; hit != 0; hit = l->work[hit + H_NEXT]) {
        int state = l->work[hit + H_LABEL] - l->tables[T_SEGMENTS];
        activate(vector(v, 1 - v->side), v->shared + (v->cell + 1) % HIGHEST_CELLS, state);
    }
}

// With no state active the NFA is off, and goes straight to where the head DFA or the root next starts it.
INLINE int next_busy(const Launch *l, const Vectors *v, int at, int to, int rooted_from, int woken) {
    if (at >= rooted_from || v->shared[v->cell] != ROOT) {
        return at;
    }
    int extent = l->plan[P_EXTENT];
    int end = least(to, rooted_from);
    return woken ? next_list(l, extent + at, extent + end) - extent : end;
}

INLINE void walk(
        const Launch *l, const Run *run, Vectors *v, int from, int to, int loud_from, int rooted_from, int woken) {
    for (int at = next_busy(l, v, from, to, rooted_from, woken); at < to;
            at = next_busy(l, v, at + 1, to, rooted_from, woken)) {
        keep_persistent(l, v);
        BARRIER();
        int group = at == from ? NO_GROUP : table(l, T_NFA_GROUP_OF)[l->bytes[at - 1]];
        take_transitions(l, run, v, at, group, at >= rooted_from, at >= loud_from);
        if (LANE == 0) {
            v->shared[(v->cell + 2) % HIGHEST_CELLS] = ROOT;
            if (woken) {
                wake_tails(l, v, at);
            }
        }
        BARRIER();
        v->side = 1 - v->side;
        v->cell = (v->cell + 1) % HIGHEST_CELLS;
    }
}

INLINE void save_block(const Launch *l, const Vectors *v) {
    for (int i = LANE; i < v->words; i += GROUP_SIZE) {
        l->work[l->plan[P_NFA_ENDS] + GROUP_ID * v->words + i] = vector(v, v->side)[i];
    }
    count_steps(l, v->steps);
}

// One group for each block: finds what begins in it, and the words that straddle the start of a run.
ENTRY nfa_blocks(BUFFERS SHARED_PARAMETER) {
    DECLARE_SHARED;
    const Launch l = LAUNCH;
    Vectors v = empty_vectors(&l, shared);
    Run run = run_of_block(&l, GROUP_ID);
    int from = block_start(&l, &run, GROUP_ID);
    int start = from == run.from ? warm_start(&l, &run, from, HISTORY_BYTES) : from;
    walk(&l, &run, &v, start, least(run.to, from + tables[T_BLOCK_BYTES]), from, start, 0);
    save_block(&l, &v);
}

// The tails of a Hybrid-FA, woken by the head DFA. The root is on for the last bytes of a run, so that the vector
// which the stream keeps also holds whatever the head had under way.
ENTRY hybrid_tails(BUFFERS SHARED_PARAMETER) {
    DECLARE_SHARED;
    const Launch l = LAUNCH;
    Vectors v = empty_vectors(&l, shared);
    Run run = run_of_block(&l, GROUP_ID);
    int from = block_start(&l, &run, GROUP_ID);
    walk(&l, &run, &v, from, least(run.to, from + tables[T_BLOCK_BYTES]), from, run.to - LONGEST_HEAD, 1);
    save_block(&l, &v);
}

// One group for each run: carries what was active at the end of each block into the next, until it dies out.
ENTRY nfa_join(BUFFERS SHARED_PARAMETER) {
    DECLARE_SHARED;
    const Launch l = LAUNCH;
    Vectors v = empty_vectors(&l, shared);
    Run run = run_at(&l, GROUP_ID);
    GLOBAL i64 *kept = run.slot + S_DFAS + tables[T_CARRIED_DFAS];
    GLOBAL const int *state_of = table(&l, T_NFA_KEPT_STATES);
    for (int i = LANE; i < tables[T_NFA_KEPT_WORDS]; i += GROUP_SIZE) {
        for (u64 bits = (u64) kept[i]; bits != 0; bits &= bits - 1) {
            activate(vector(&v, v.side), shared + v.cell, state_of[i * 64 + LOWEST_BIT(bits)]);
        }
    }
    BARRIER();
    int block = run.fields[R_FIRST_BLOCK];
    for (int from = run.from; from < run.to; from += tables[T_BLOCK_BYTES], block++) {
        walk(&l, &run, &v, from, least(run.to, from + tables[T_BLOCK_BYTES]), from, run.to, 0);
        BARRIER();
        for (int i = LANE; i < v.words; i += GROUP_SIZE) {
            int bits = work[plan[P_NFA_ENDS] + block * v.words + i];
            if (bits != 0) {
                vector(&v, v.side)[i] |= bits;
                ATOMIC_MAX(shared + v.cell, i * 32 + 31);
            }
        }
        BARRIER();
    }
    for (int i = LANE; i < tables[T_NFA_KEPT_WORDS]; i += GROUP_SIZE) {
        u64 bits = 0;
        for (int bit = 0; bit < 64; bit++) {
            bits |= (u64) is_active(vector(&v, v.side), state_of[i * 64 + bit]) << bit;
        }
        kept[i] = (i64) bits;
    }
    count_steps(&l, v.steps);
}
