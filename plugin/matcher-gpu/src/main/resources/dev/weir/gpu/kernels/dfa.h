// The three DFA engines, run as ParaRegex blocks: one thread for each DFA and block.
// A state's code is twice its number, plus one if it accepts. A labelled transition is its byte over a code.

#define IDLE 0
#define NOT_STORED (-1)
#define CODE_MASK ((1 << CODE_BITS) - 1)
#define CACHED (ENHANCED + 1)

INLINE int byte_of(int transition) {
    return (int) ((u32) transition >> CODE_BITS);
}

INLINE int find_compressed(const Launch *l, GLOBAL const int *dfa, int state, int value) {
    GLOBAL const int *labelled = l->tables + dfa[D_LABELLED];
    int low = l->tables[dfa[D_OFFSETS] + state];
    int end = l->tables[dfa[D_OFFSETS] + state + 1];
    if (end - low == ALPHABET) {
        return labelled[low + value] & CODE_MASK;
    }
    for (int high = end; low < high;) {
        int middle = (low + high) >> 1;
        if (byte_of(labelled[middle]) < value) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < end && byte_of(labelled[low]) == value ? labelled[low] & CODE_MASK : NOT_STORED;
}

// A thread's cache is CACHE_LINES tags and as many lines, interleaved with other threads' so that banks never clash.
INLINE LOCAL const int *cached_line(GLOBAL const int *labelled, int at, LOCAL int *cache) {
    int tag = at / LINE_INTS;
    LOCAL int *line = cache + (CACHE_LINES + tag % CACHE_LINES * LINE_INTS) * GROUP_SIZE;
    if (cache[tag % CACHE_LINES * GROUP_SIZE] != tag) {
        cache[tag % CACHE_LINES * GROUP_SIZE] = tag;
        for (int i = 0; i < LINE_INTS; i++) {
            line[i * GROUP_SIZE] = labelled[tag * LINE_INTS + i];
        }
    }
    return line + at % LINE_INTS * GROUP_SIZE;
}

// States are numbered by size: those with every transition, then those with 8, then those with 4.
INLINE int find_enhanced(const Launch *l, GLOBAL const int *dfa, int state, int value, int cached, LOCAL int *cache) {
    int first_wide = dfa[D_FIRST_WIDE];
    int first_narrow = dfa[D_FIRST_NARROW];
    if (state < first_wide) {
        return l->tables[dfa[D_ROWS] + state * ALPHABET + value];
    }
    int width = state < first_narrow ? WIDE : NARROW;
    int at = (least(state, first_narrow) - first_wide) * WIDE + greatest(0, state - first_narrow) * NARROW;
    GLOBAL const int *labelled = l->tables + dfa[D_LABELLED];
    LOCAL const int *line = cached ? cached_line(labelled, at, cache) : cache;
    int found = NOT_STORED;
    for (int i = 0; i < width; i++) {
        int transition = cached ? line[i * GROUP_SIZE] : labelled[at + i];
        found = byte_of(transition) == value ? transition & CODE_MASK : found;
    }
    return found;
}

INLINE int step_dfa(
        const Launch *l, GLOBAL const int *dfa, int format, int code, int value, LOCAL int *cache, u32 *steps) {
    for (int state = code >> 1;; state = l->tables[dfa[D_DEFAULTS] + state]) {
        ++*steps;
        int next = format == UNCOMPRESSED ? l->tables[dfa[D_ROWS] + state * ALPHABET + value]
                : format == COMPRESSED    ? find_compressed(l, dfa, state, value)
                                          : find_enhanced(l, dfa, state, value, format == CACHED, cache);
        if (next != NOT_STORED) {
            return next;
        }
    }
}

INLINE void report_state(const Launch *l, const Run *run, GLOBAL const int *dfa, int code, int at) {
    if ((code & 1) != 0) {
        GLOBAL const int *labels = l->tables + dfa[D_LABELS] + l->tables[dfa[D_LABEL_LISTS] + (code >> 1)];
        for (int i = 1; i <= labels[0]; i++) {
            add_hit(l, run, labels[i], at);
        }
    }
}

// Every block starts idle. A DFA of words forgets all but its longest word, so starting that much earlier is exact.
INLINE void scan_block(const Launch *l, int format, LOCAL int *cache) {
    int index = THREAD / l->plan[P_BLOCKS];
    int block = THREAD % l->plan[P_BLOCKS];
    if (index >= l->tables[T_DFAS]) {
        return;
    }
    GLOBAL const int *dfa = table(l, T_DFA_LIST) + index * D_LENGTH;
    Run run = run_of_block(l, block);
    int from = block_start(l, &run, block);
    int to = dfa[D_ANCHORED] ? from : least(run.to, from + l->tables[T_BLOCK_BYTES]);
    int code = IDLE;
    u32 steps = 0;
    for (int at = warm_start(l, &run, from, dfa[D_LONGEST_WORD]); at < to; at++) {
        code = step_dfa(l, dfa, format, code, l->bytes[at], cache, &steps);
        if (at >= from) {
            report_state(l, &run, dfa, code, at);
        }
    }
    l->work[l->plan[P_DFA_ENDS] + THREAD] = code;
    count_steps(l, steps);
}

ENTRY dfa_uncompressed(BUFFERS) {
    const Launch l = LAUNCH;
    scan_block(&l, UNCOMPRESSED, 0);
}

ENTRY dfa_compressed(BUFFERS) {
    const Launch l = LAUNCH;
    scan_block(&l, COMPRESSED, 0);
}

ENTRY dfa_enhanced(BUFFERS) {
    const Launch l = LAUNCH;
    scan_block(&l, ENHANCED, 0);
}

ENTRY dfa_enhanced_cached(BUFFERS SHARED_PARAMETER) {
    DECLARE_SHARED;
    const Launch l = LAUNCH;
    for (int line = 0; line < CACHE_LINES; line++) {
        shared[line * GROUP_SIZE + LANE] = -1;
    }
    scan_block(&l, CACHED, shared + LANE);
}

// Carries a stream's true state into each block beside the block's own, until the two merge.
ENTRY dfa_join(BUFFERS) {
    const Launch l = LAUNCH;
    int index = THREAD / plan[P_RUNS];
    if (index >= tables[T_CARRIED_DFAS]) {
        return;
    }
    GLOBAL const int *dfa = table(&l, T_DFA_LIST) + index * D_LENGTH;
    Run run = run_at(&l, THREAD % plan[P_RUNS]);
    int format = least(tables[T_FORMAT], ENHANCED);
    int code = (int) run.slot[S_DFAS + index];
    int block = run.fields[R_FIRST_BLOCK];
    u32 steps = 0;
    for (int from = run.from; from < run.to; from += tables[T_BLOCK_BYTES], block++) {
        int to = least(run.to, from + tables[T_BLOCK_BYTES]);
        int guess = IDLE;
        for (int at = from; at < to && code != guess; at++) {
            code = step_dfa(&l, dfa, format, code, bytes[at], 0, &steps);
            guess = step_dfa(&l, dfa, format, guess, bytes[at], 0, &steps);
            report_state(&l, &run, dfa, code, at);
        }
        code = code == guess ? work[plan[P_DFA_ENDS] + index * plan[P_BLOCKS] + block] : code;
    }
    run.slot[S_DFAS + index] = code;
    count_steps(&l, steps);
}
