// FREME's relation step: one thread takes a run's segments in order, as the CPU backend's Relations does.
// A link that the stream has entered is an entry in its slot. A slot that runs out of room is given up.

#define OPEN_FOR_GOOD 0x7FFFFFFFFFFFFFFFL

typedef struct {
    int words;
    GLOBAL const int *fields;
    GLOBAL const u64 *longs;
    GLOBAL const u64 *masks;
} Bridge;

INLINE Bridge bridge_of(const Launch *l, GLOBAL const int *link) {
    Bridge bridge;
    bridge.fields = table(l, T_BRIDGES) + link[LINK_AUTOMATON] * B_LENGTH;
    bridge.words = bridge.fields[B_WORDS];
    bridge.longs = (GLOBAL const u64 *) l->tables;
    bridge.masks = bridge.longs + bridge.fields[B_MASKS];
    return bridge;
}

INLINE void add_match(const Launch *l, int pattern, int at) {
    int place = take_place(l->out + O_MATCHES, l->plan[P_MATCH_ROOM]);
    if (place >= 0) {
        l->out[l->plan[P_MATCHES] + 2 * place] = pattern;
        l->out[l->plan[P_MATCHES] + 2 * place + 1] = at;
    }
}

INLINE int is_full(const Run *run) {
    return run->slot[S_TOP] > run->fields[R_SLOT_SIZE];
}

// Returns the place of so many cells, all 0, or 0 if the slot is full.
INLINE int allocate(const Run *run, int cells) {
    int place = (int) run->slot[S_TOP];
    run->slot[S_TOP] = is_full(run) ? place : place + cells;
    if (is_full(run)) {
        return 0;
    }
    for (int i = 0; i < cells; i++) {
        run->slot[place + i] = 0;
    }
    return place;
}

INLINE GLOBAL i64 *bucket_of(const Launch *l, const Run *run, int link) {
    return run->slot + l->tables[T_BUCKETS] + (link / LINK_LENGTH & run->slot[S_BUCKET_MASK]);
}

INLINE int find_entry(const Launch *l, const Run *run, int link) {
    int entry = (int) *bucket_of(l, run, link);
    while (entry != 0 && run->slot[entry + E_LINK] != link) {
        entry = (int) run->slot[entry + E_NEXT];
    }
    return entry;
}

// Returns the first span that a word can still begin in.
INLINE int forget_spans(const Run *run, GLOBAL i64 *entry, i64 now) {
    while (entry[E_FIRST_SPAN] < entry[E_END_SPAN] && run->slot[entry[E_FIRST_SPAN] + 1] < now - HISTORY_BYTES) {
        entry[E_FIRST_SPAN] += 2;
    }
    return (int) entry[E_FIRST_SPAN];
}

INLINE void add_span(const Run *run, GLOBAL i64 *entry, i64 first, i64 last, i64 now) {
    int oldest = forget_spans(run, entry, now);
    int used = (int) entry[E_END_SPAN] - oldest;
    if (used > 0 && first <= run->slot[oldest + used - 1] + 1) {
        run->slot[oldest + used - 1] = last;
        return;
    }
    if (entry[E_END_SPAN] == entry[E_SPANS] + entry[E_SPAN_ROOM]) {
        if (4 * used >= 3 * entry[E_SPAN_ROOM]) {
            entry[E_SPAN_ROOM] = 2 * used + 2;
            entry[E_SPANS] = allocate(run, (int) entry[E_SPAN_ROOM]);
            if (entry[E_SPANS] == 0) {
                return;
            }
        }
        for (int i = 0; i < used; i++) {
            run->slot[entry[E_SPANS] + i] = run->slot[oldest + i];
        }
        entry[E_FIRST_SPAN] = entry[E_SPANS];
        entry[E_END_SPAN] = entry[E_SPANS] + used;
    }
    run->slot[entry[E_END_SPAN]] = first;
    run->slot[entry[E_END_SPAN] + 1] = last;
    entry[E_END_SPAN] += 2;
}

INLINE int spans_hold(const Run *run, GLOBAL i64 *entry, i64 start, i64 now) {
    for (int span = forget_spans(run, entry, now); span < entry[E_END_SPAN] && run->slot[span] <= start; span += 2) {
        if (start <= run->slot[span + 1]) {
            return 1;
        }
    }
    return 0;
}

INLINE int is_alive(const Bridge *bridge, GLOBAL const i64 *cells) {
    i64 any = 0;
    for (int i = 0; i < bridge->words; i++) {
        any |= cells[i];
    }
    return any != 0;
}

// Takes one byte, and tells whether the bridge accepts after it. A second row of cells holds the positions that jump.
INLINE int step_bridge(const Launch *l, const Bridge *bridge, GLOBAL i64 *cells, int value) {
    int words = bridge->words;
    GLOBAL const u64 *takes =
            bridge->longs + bridge->fields[B_TAKES] + l->tables[bridge->fields[B_CLASS_OF] + value] * words;
    u64 accepted = 0;
    u64 carry = 0;
    for (int i = 0; i < words; i++) {
        u64 taken = (u64) cells[i] & takes[i];
        u64 stepping = taken & bridge->masks[MASK_STEPPING * words + i];
        accepted |= taken & bridge->masks[MASK_ACCEPTING * words + i];
        cells[words + i] = (i64) (taken & bridge->masks[MASK_JUMPING * words + i]);
        cells[i] = (i64) ((taken & bridge->masks[MASK_LOOPING * words + i]) | stepping << 1 | carry);
        carry = stepping >> 63;
    }
    GLOBAL const u64 *jumps = bridge->longs + bridge->fields[B_JUMPS];
    for (int i = 0; i < words; i++) {
        for (u64 rest = (u64) cells[words + i]; rest != 0; rest &= rest - 1) {
            GLOBAL const int *start = l->tables + bridge->fields[B_JUMP_START] + i * 64 + LOWEST_BIT(rest);
            for (int jump = start[0]; jump < start[1]; jump += 2) {
                cells[jumps[jump]] |= (i64) jumps[jump + 1];
            }
        }
    }
    return accepted != 0;
}

// Runs a bridge up to an offset. One that fell behind this run is dead, and so reads nothing.
INLINE void catch_up(const Launch *l, const Run *run, GLOBAL const int *link, GLOBAL i64 *entry, i64 now) {
    Bridge bridge = bridge_of(l, link);
    i64 position = entry[E_POSITION];
    u64 accepts = (u64) entry[E_ACCEPTS];
    for (; position < now && is_alive(&bridge, entry + E_CELLS); position++) {
        int at = (int) (position - run->base);
        int accepted = step_bridge(l, &bridge, entry + E_CELLS, l->bytes[at]);
        accepts = accepts << 1 | (u64) accepted;
        for (int i = link[LINK_FIRST_ACTION]; accepted && i < link[LINK_END_OF_ACTIONS]; i++) {
            add_match(l, ~table(l, T_ACTIONS)[i], at);
        }
    }
    if (position < now) {
        accepts = now - position < 64 ? accepts << (now - position) : 0;
        position = now;
    }
    entry[E_POSITION] = position;
    entry[E_ACCEPTS] = (i64) accepts;
}

INLINE void set_running(const Run *run, int entry) {
    if (run->slot[entry + E_NEXT_RUNNING] == 0) {
        run->slot[entry + E_NEXT_RUNNING] = run->slot[S_RUNNING];
        run->slot[S_RUNNING] = entry;
    }
}

INLINE int allows(const Launch *l, const Run *run, int link_at, i64 now, int length) {
    GLOBAL const int *link = table(l, T_LINKS) + link_at;
    i64 start = now - length;
    if (link[LINK_KIND] == KIND_FROM_START) {
        return start >= link[LINK_MIN] && (link[LINK_MAX] == UNBOUNDED || start <= link[LINK_MAX]);
    }
    int place = find_entry(l, run, link_at);
    GLOBAL i64 *entry = run->slot + place;
    if (place == 0) {
        return 0;
    } else if (link[LINK_KIND] == KIND_BRIDGE) {
        catch_up(l, run, link, entry, now);
        return (int) ((u64) entry[E_ACCEPTS] >> length & 1);
    }
    return link[LINK_MAX] == UNBOUNDED ? start >= entry[E_POSITION] : spans_hold(run, entry, start, now);
}

INLINE int add_entry(const Launch *l, const Run *run, int link_at, i64 now) {
    GLOBAL const int *link = table(l, T_LINKS) + link_at;
    int bridged = link[LINK_KIND] == KIND_BRIDGE;
    int cells = bridged ? E_CELLS + 2 * bridge_of(l, link).words
            : link[LINK_MAX] == UNBOUNDED ? E_GAP_LENGTH : E_COUNTED_LENGTH;
    int place = allocate(run, cells);
    if (place != 0) {
        run->slot[place + E_LINK] = link_at;
        run->slot[place + E_NEXT] = *bucket_of(l, run, link_at);
        run->slot[place + E_POSITION] = bridged ? now : now + link[LINK_MIN];
        *bucket_of(l, run, link_at) = place;
    }
    return place;
}

INLINE void enter(const Launch *l, const Run *run, int link_at, i64 now) {
    GLOBAL const int *link = table(l, T_LINKS) + link_at;
    int place = find_entry(l, run, link_at);
    place = place != 0 ? place : add_entry(l, run, link_at, now);
    GLOBAL i64 *entry = run->slot + place;
    if (place != 0 && link[LINK_KIND] == KIND_BRIDGE) {
        Bridge bridge = bridge_of(l, link);
        catch_up(l, run, link, entry, now);
        for (int i = 0; i < bridge.words; i++) {
            entry[E_CELLS + i] |= (i64) bridge.masks[MASK_INITIAL * bridge.words + i];
        }
        entry[E_ACCEPTS] |= link[LINK_MIN] == 0;
        set_running(run, place);
    } else if (place != 0 && link[LINK_MAX] != UNBOUNDED) {
        add_span(run, entry, now + link[LINK_MIN], now + link[LINK_MAX], now);
    }
}

INLINE void take_rows(const Launch *l, const Run *run, int segment, int at) {
    GLOBAL const int *row_start = table(l, T_ROW_START) + segment;
    i64 now = run->base + at + 1;
    for (int index = row_start[0]; index < row_start[1] && !is_full(run); index += ROW_LENGTH) {
        GLOBAL const int *row = table(l, T_ROWS) + index;
        int end = allows(l, run, row[0], now, table(l, T_LENGTHS)[segment]) ? row[2] : row[1];
        for (int i = row[1]; i < end && !is_full(run); i++) {
            int action = table(l, T_ACTIONS)[i];
            if (action < 0) {
                add_match(l, ~action, at);
            } else {
                enter(l, run, action, now);
            }
        }
    }
}

// A bridge that reports nothing, and accepts everywhere from now on, needs no more bytes.
INLINE int is_open_for_good(const Bridge *bridge, GLOBAL const int *link, GLOBAL const i64 *entry) {
    u64 endless = 0;
    for (int i = 0; i < bridge->words; i++) {
        endless |= (u64) entry[E_CELLS + i] & bridge->masks[MASK_ENDLESS * bridge->words + i];
    }
    return endless != 0 && entry[E_ACCEPTS] == -1 && link[LINK_FIRST_ACTION] == link[LINK_END_OF_ACTIONS];
}

INLINE void finish_bridges(const Launch *l, const Run *run) {
    int place = (int) run->slot[S_RUNNING];
    run->slot[S_RUNNING] = END_OF_LIST;
    while (place != END_OF_LIST) {
        GLOBAL i64 *entry = run->slot + place;
        GLOBAL const int *link = table(l, T_LINKS) + entry[E_LINK];
        Bridge bridge = bridge_of(l, link);
        int following = (int) entry[E_NEXT_RUNNING];
        entry[E_NEXT_RUNNING] = 0;
        catch_up(l, run, link, entry, run->base + run->to);
        if (is_open_for_good(&bridge, link, entry)) {
            entry[E_POSITION] = OPEN_FOR_GOOD;
        } else if (is_alive(&bridge, entry + E_CELLS)) {
            set_running(run, place);
        }
        place = following;
    }
}

// Moves the slot past the run, and gives the host a copy, from which the CPU can carry on.
INLINE void close_run(const Launch *l, const Run *run) {
    run->slot[S_OFFSET] = run->base + run->to;
    for (int cell = 0; cell < HISTORY_BYTES / 8; cell++) {
        u64 packed = 0;
        for (int i = 0; i < 8; i++) {
            packed |= (u64) l->bytes[run->to - HISTORY_BYTES + cell * 8 + i] << i * 8;
        }
        run->slot[S_HISTORY + cell] = (i64) packed;
    }
    GLOBAL i64 *copy = (GLOBAL i64 *) l->out + run->fields[R_COPY];
    for (int i = least((int) run->slot[S_TOP], run->fields[R_SLOT_SIZE]) - 1; i >= 0; i--) {
        copy[i] = run->slot[i];
    }
}

ENTRY relate(BUFFERS) {
    const Launch l = LAUNCH;
    if (THREAD >= plan[P_RUNS]) {
        return;
    }
    Run run = run_at(&l, THREAD);
    for (int at = next_list(&l, run.from, run.to); at < run.to; at = next_list(&l, at + 1, run.to)) {
        for (int hit = work[at]; hit != 0; hit = work[hit + H_NEXT]) {
            take_rows(&l, &run, work[hit + H_LABEL], at);
        }
    }
    finish_bridges(&l, &run);
    close_run(&l, &run);
}
