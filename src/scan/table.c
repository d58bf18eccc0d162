/* From DFAs over letters to one table over bytes.
 *
 * In UTF-8, the states inside a character are interned by their 64 successors, so equal ones are
 * shared, and whatever is not valid UTF-8 leads to the dead state. Each row is first made in full
 * and interned in two halves; the bytes that no half tells apart then become one class. */
#include "scan/table.h"

#include "base/sort.h"

#include <string.h>

enum { HALF = 128, CONTINUATIONS = 64, LEAST_PATIENCE = 16 };

typedef struct Builder {
    Pool pool;
    Pool *keep;
    const Letters *letters;
    ScanTable *table;
    uint32_t mode;
    uint32_t *targets; /* of the state in hand, for each letter */
    Lists halves[2];   /* the rows' successors on bytes below 128, and on the others */
    Numbers rows[2];   /* for each state, its two halves */
    Numbers inside;    /* for each upper half, the state inside a character that has it, or NONE */
    /* States often agree on all the letters that reach beyond ASCII, and then share that half. */
    Numbers wide_letters, key, half_of_key;
    Lists keys;
} Builder;

static bool add_state(Builder *b, TableState state) {
    return PUSH(b->keep, b->table->states, state) && PUSH(&b->pool, b->rows[0], 0) &&
           PUSH(&b->pool, b->rows[1], 0);
}

static uint32_t target_on(const Builder *b, uint32_t symbol) {
    uint32_t letter = rp_letter_of(b->letters, symbol);
    return letter == NONE ? DEAD_STATE : b->targets[letter];
}

/* The state that reads a continuation byte. The second 64 of `successors` are dead. */
static bool intern_inside(Builder *b, const uint32_t successors[HALF], uint32_t *state) {
    uint32_t half;
    TRY(rp_lists_add(&b->pool, &b->halves[1], (Span){successors, HALF}, &half));
    TRY(rp_numbers_extend(&b->pool, &b->inside, half + 1, NONE));
    if (b->inside.items[half] == NONE) {
        b->inside.items[half] = b->table->states.count;
        TRY(add_state(b, (TableState){0, b->mode, true}));
        LAST(b->rows[1]) = half;
    }
    *state = b->inside.items[half];
    return rp_tick(b->pool.context, HALF);
}

/* Whether the symbols from `first` up to `end` are all one letter, or all outside the alphabet. */
static bool is_one_piece(const Letters *letters, uint32_t first, uint32_t end) {
    uint32_t low = 0;
    for (uint32_t high = letters->starts.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (letters->starts.items[middle] <= first)
            low = middle + 1;
        else
            high = middle;
    }
    return low == letters->starts.count || letters->starts.items[low] >= end;
}

/* The state that reads `left` more bytes of a character from `first` up. Characters below `least`
 * would be overlong. */
/* NOLINTNEXTLINE(misc-no-recursion): three deep at most */
static bool read_rest(Builder *b, uint32_t first, uint32_t least, uint32_t left, uint32_t *state) {
    uint32_t size = 1U << (6 * left);
    *state = first + size <= least ? DEAD_STATE : target_on(b, first);
    if (left == 0 || first + size <= least)
        return true;
    bool is_uniform = first >= least && is_one_piece(b->letters, first, first + size);
    uint32_t successors[HALF] = {0};
    for (uint32_t i = 0; i < CONTINUATIONS; i++) {
        if (is_uniform && i > 0)
            successors[i] = successors[0];
        else
            TRY(read_rest(b, first + i * (size / CONTINUATIONS), least, left - 1, &successors[i]));
    }
    return intern_inside(b, successors, state);
}

static bool make_upper_half(Builder *b, uint32_t *half) {
    uint32_t row[HALF] = {0};
    for (uint32_t byte = HALF; byte < BYTE_VALUES; byte++) {
        uint32_t *target = &row[byte - HALF];
        if (b->table->bytes)
            *target = target_on(b, byte);
        else if (byte >= 0xC0 && byte < 0xE0)
            TRY(read_rest(b, (byte & 0x1F) << 6, 0x80, 1, target));
        else if (byte >= 0xE0 && byte < 0xF0)
            TRY(read_rest(b, (byte & 0x0F) << 12, 0x800, 2, target));
        else if (byte >= 0xF0 && byte <= 0xF4)
            TRY(read_rest(b, (byte & 0x07) << 18, 0x10000, 3, target));
    }
    return rp_lists_add(&b->pool, &b->halves[1], (Span){row, HALF}, half);
}

static bool fill_row(Builder *b, uint32_t state, EdgeSpan edges, uint32_t first_state) {
    memset(b->targets, 0, b->letters->count * sizeof *b->targets);
    for (uint32_t i = 0; i < edges.count; i++) {
        RangeSet letters = rp_label_letters(&b->letters->labels, edges.items[i].label);
        FOR_EACH_MEMBER (letter, letters)
            b->targets[letter] = first_state + edges.items[i].target;
    }
    uint32_t row[HALF];
    for (uint32_t byte = 0; byte < HALF; byte++)
        row[byte] = target_on(b, byte);
    TRY(rp_lists_add(&b->pool, &b->halves[0], (Span){row, HALF}, &b->rows[0].items[state]));

    uint32_t id;
    for (uint32_t i = 0; i < b->key.count; i++)
        b->key.items[i] = b->targets[b->wide_letters.items[i]];
    TRY(rp_lists_add(&b->pool, &b->keys, SPAN_OF(b->key), &id));
    if (id == b->half_of_key.count) {
        uint32_t half;
        TRY(make_upper_half(b, &half) && PUSH(&b->pool, b->half_of_key, half));
    }
    b->rows[1].items[state] = b->half_of_key.items[id];
    return rp_tick(b->pool.context, HALF + b->letters->count);
}

/* How far the last state of a DFA that is numbered breadth first lies from the first. */
static uint32_t depth_of(const Nfa *dfa) {
    uint32_t depth = 0;
    for (uint32_t state = 0, level_end = 0, furthest = 0; state < rp_nfa_states(dfa); state++) {
        if (state > level_end) {
            depth++;
            level_end = furthest;
        }
        EdgeSpan edges = rp_nfa_edges(dfa, state);
        for (uint32_t i = 0; i < edges.count; i++)
            furthest = edges.items[i].target > furthest ? edges.items[i].target : furthest;
    }
    return depth;
}

/* `rules` turns the DFA's outputs into the numbers of rules, from 0. */
static bool add_dfa(Builder *b, const Nfa *dfa, const uint32_t *rules, uint32_t *start) {
    ScanTable *table = b->table;
    uint32_t states = rp_nfa_states(dfa);
    *start = table->states.count;
    /* No token is empty, so a start that accepts gets a copy that does not. */
    if (states == 0 || dfa->outputs.items[0] != 0)
        TRY(add_state(b, (TableState){.mode = b->mode}));
    uint32_t first = table->states.count;
    for (uint32_t state = 0; state < states; state++) {
        uint32_t output = dfa->outputs.items[state];
        TRY(add_state(b, (TableState){output ? rules[output - 1] + 1 : 0, b->mode, false}));
    }
    for (uint32_t state = 0; state < states; state++)
        TRY(fill_row(b, first + state, rp_nfa_edges(dfa, state), first));
    for (int half = 0; half < 2 && states > 0; half++)
        b->rows[half].items[*start] = b->rows[half].items[first];
    /* Without a loop, a run goes no further than the DFA is deep. A character has up to 4 bytes. */
    uint32_t patience = LEAST_PATIENCE + depth_of(dfa) * (table->bytes ? 1 : 4);
    table->patience = patience > table->patience ? patience : table->patience;
    return true;
}

static bool start(Builder *b) {
    const Letters *letters = b->letters;
    const uint32_t nowhere[HALF] = {0};
    uint32_t id;
    for (int half = 0; half < 2; half++)
        TRY(rp_lists_add(&b->pool, &b->halves[half], (Span){nowhere, HALF}, &id));
    TRY(PUSH(&b->pool, b->inside, DEAD_STATE) && add_state(b, (TableState){.mode = NONE}));
    for (uint32_t piece = 0; piece < letters->starts.count; piece++)
        if (letters->piece_letters.items[piece] != NONE && letters->starts.items[piece + 1] > HALF)
            TRY(PUSH(&b->pool, b->wide_letters, letters->piece_letters.items[piece]));
    b->wide_letters.count = rp_sort_unique(b->wide_letters.items, b->wide_letters.count);
    return rp_numbers_extend(&b->pool, &b->key, b->wide_letters.count, 0) &&
           NEW(&b->pool, b->targets, letters->count);
}

/* Leaves one byte of each class in `samples`. */
static bool find_classes(Builder *b, uint8_t samples[BYTE_VALUES]) {
    ScanTable *table = b->table;
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        const Lists *halves = &b->halves[byte / HALF];
        uint32_t count = rp_lists_count(halves);
        uint32_t group = byte < HALF ? 0 : table->class_of[HALF];
        for (; group < table->classes && byte != HALF; group++) {
            uint32_t same = 0;
            while (same < count && rp_lists_get(halves, same).items[byte % HALF] ==
                                       rp_lists_get(halves, same).items[samples[group] % HALF])
                same++;
            TRY(rp_tick(b->pool.context, same));
            if (same == count)
                break;
        }
        if (byte == HALF || group == table->classes)
            samples[group = table->classes++] = (uint8_t)byte;
        table->class_of[byte] = (uint8_t)group;
    }
    return true;
}

static bool write_table(Builder *b) {
    ScanTable *table = b->table;
    uint8_t samples[BYTE_VALUES] = {0};
    TRY(find_classes(b, samples));
    table->next = rp_allocate(b->keep, table->states.count, table->classes * sizeof *table->next);
    TRY(table->next);
    uint32_t *next = table->next;
    for (uint32_t state = 0; state < table->states.count; state++) {
        for (uint32_t i = 0; i < table->classes; i++) {
            uint32_t half = samples[i] / HALF;
            Span row = rp_lists_get(&b->halves[half], b->rows[half].items[state]);
            *next++ = row.items[samples[i] % HALF];
        }
        TRY(rp_tick(b->pool.context, table->classes));
    }
    return true;
}

/* Bounds the number of tracks, which are in distinct states. Without trailing context, a track
 * never accepts once it is past its own token. So all but the two newest are in states that do not
 * accept but can be reached from one that does. */
static bool count_tracks(Builder *b) {
    ScanTable *table = b->table;
    Numbers queue = {0};
    bool *seen;
    TRY(NEW_ZEROED(&b->pool, seen, table->states.count));
    for (uint32_t state = 1; state < table->states.count; state++)
        if ((seen[state] = table->states.items[state].rule != 0))
            TRY(PUSH(&b->pool, queue, state));
    uint32_t accepting = queue.count;
    for (uint32_t i = 0; i < queue.count; i++) {
        const uint32_t *row = table->next + (size_t)queue.items[i] * table->classes;
        for (uint32_t j = 0; j < table->classes; j++) {
            if (row[j] != DEAD_STATE && !seen[row[j]])
                TRY(PUSH(&b->pool, queue, row[j]));
            seen[row[j]] = true;
        }
        TRY(rp_tick(b->pool.context, table->classes));
    }
    table->most_tracks =
        table->has_trailing_context ? table->states.count : queue.count - accepting + 2;
    return true;
}

static bool build(Builder *b, const Plan *plan) {
    ScanTable *table = b->table;
    const rp_rules *source = plan->source;
    table->bytes = plan->question.bytes;
    table->modes = source->modes.count;
    table->rule_count = source->rules.count;
    TRY(start(b) && NEW(b->keep, table->starts, table->modes));
    TRY(NEW_ZEROED(b->keep, table->rules, table->rule_count + 1));
    for (uint32_t i = 0; i < plan->parts.count; i++) {
        const PlannedPart *part = &plan->parts.items[i];
        uint32_t *starts = table->starts[part->mode];
        b->mode = part->mode;
        TRY(add_dfa(b, &part->compiled.automaton, source->modes.items[b->mode].rules.items,
                    &starts[1]));
        starts[part->at_line_start] = starts[1];
        table->has_line_starts |= part->at_line_start;
    }
    b->mode = NONE;
    for (uint32_t i = 0; i < table->rule_count; i++) {
        TableRule *rule = &table->rules[i + 1];
        *rule = (TableRule){source->rules.items[i].next_mode, DEAD_STATE,
                            plan->rules[i].trail_length, source->rules.items[i].skip};
        if (rp_nfa_states(&plan->rules[i].head) > 0)
            TRY(add_dfa(b, &plan->rules[i].head, &i, &rule->head_state));
        table->has_trailing_context |= rp_has_trailing_context(rule);
    }
    return write_table(b) && count_tracks(b);
}

bool rp_scan_table_build(Pool *pool, const Plan *plan, ScanTable *table) {
    Builder builder = {.keep = pool, .letters = &plan->question.letters, .table = table};
    rp_pool_init(&builder.pool, pool->context);
    bool ok = build(&builder, plan);
    rp_pool_release(&builder.pool);
    return ok;
}
