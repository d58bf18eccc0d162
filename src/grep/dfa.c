/* States stand for sets of terms, stepped one letter at a time. When the cache is full, all but the
 * held states are forgotten; when the terms have grown too, so are all but those states' terms. */
#include "grep/dfa.h"

#include "base/utf8.h"
#include "term/step.h"

#include <string.h>

/* Rows before the start: the three sinks, and the selecting start with a cell to either side. */
enum { FIXED_ROWS = 4, MANY_EDGES = 48 };

/* ---- Classes of bytes ---- */

/* Cuts so that two characters whose bytes have the same classes are on the same side of `symbol`.
 */
static void cut_at_character(bool cuts[257], uint32_t symbol) {
    char bytes[4];
    size_t size = rp_utf8_encode(symbol, bytes);
    for (size_t i = 0; i < size; i++) {
        cuts[(unsigned char)bytes[i]] = true;
        cuts[(unsigned char)bytes[i] + 1] |= i + 1 < size;
    }
}

static void find_classes(LineDfa *dfa) {
    /* Where the rules of valid UTF-8 change. */
    static const uint8_t turns[] = {0x80, 0x90, 0xA0, 0xC0, 0xC2, 0xE0, 0xE1,
                                    0xED, 0xEE, 0xF0, 0xF1, 0xF4, 0xF5};
    const Letters *letters = &dfa->question->letters;
    uint32_t plain = dfa->question->bytes ? 256 : 0x80;
    bool cuts[257] = {0};
    for (size_t i = 0; i < COUNT_OF(turns); i++)
        cuts[turns[i]] = true;
    for (uint32_t i = 0; i < letters->starts.count; i++) {
        uint32_t first = letters->starts.items[i];
        if (first > 0x80 && first <= LAST_CODE_POINT && first != FIRST_SURROGATE &&
            first != LAST_SURROGATE + 1)
            cut_at_character(cuts, first);
    }
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t like = byte >= plain ? byte - !cuts[byte] : byte == '\n' ? byte : 0;
        while (byte < plain && like < byte &&
               (like == '\n' || letters->direct[like] != letters->direct[byte]))
            like++;
        if (like == byte)
            dfa->first_bytes[dfa->class_count] = (uint8_t)byte;
        dfa->classes[byte] = like == byte ? (uint8_t)dfa->class_count++ : dfa->classes[like];
    }
    dfa->width = dfa->class_count + dfa->class_count % 2;
}

/* ---- States ---- */

static Meaning meaning_of(const LineDfa *dfa, uint32_t state) {
    return dfa->meanings.items[state == dfa->selected ? 0 : (state - dfa->start) / dfa->width];
}

static bool grow_table(LineDfa *dfa, uint32_t cells) {
    uint32_t capacity = dfa->table.capacity;
    TRY(RESERVE(&dfa->question->pool, dfa->table, cells));
    memset(dfa->table.items + dfa->table.count, 0, cells * sizeof *dfa->table.items);
    dfa->table.count += cells;
    for (uint32_t byte = 0; capacity != dfa->table.capacity && byte < 256; byte++)
        dfa->columns[byte] = dfa->table.items + dfa->classes[byte];
    return true;
}

/* `states` has the state for each number below `id`, and perhaps for that too. */
static bool find_state(LineDfa *dfa, Numbers *states, uint32_t id, Meaning meaning,
                       uint32_t *state) {
    Pool *pool = &dfa->question->pool;
    if (id == states->count)
        TRY(PUSH(pool, *states, dfa->table.count) && PUSH(pool, dfa->meanings, meaning) &&
            grow_table(dfa, dfa->width));
    *state = states->items[id];
    return true;
}

static bool intern_successor(LineDfa *dfa, uint32_t *state) {
    uint32_t subset;
    return rp_subsets_add(&dfa->question->pool, &dfa->subsets, &dfa->successor, &subset) &&
           find_state(dfa, &dfa->state_of_subset, subset, (Meaning){subset, 0}, state);
}

static bool intern_terms(LineDfa *dfa, Span members, uint32_t *state) {
    TRY(rp_state_set_reset(&dfa->question->pool, &dfa->successor, rp_terms_count(dfa->terms)));
    rp_state_set_add_all(&dfa->successor, members);
    return intern_successor(dfa, state);
}

static bool intern_partial(LineDfa *dfa, Meaning meaning, uint32_t *state) {
    uint32_t id;
    return rp_lists_add(&dfa->question->pool, &dfa->partials,
                        (Span){(uint32_t[]){meaning.subset, meaning.pending}, 2}, &id) &&
           find_state(dfa, &dfa->state_of_partial, id, meaning, state);
}

static bool any_accepts(const LineDfa *dfa, Span members) {
    for (uint32_t i = 0; i < members.count; i++)
        if (rp_term_is(dfa->terms, members.items[i], TERM_ACCEPTS))
            return true;
    return false;
}

static uint32_t after_line(const LineDfa *dfa, bool matches) {
    return matches != dfa->invert ? dfa->selected : dfa->start;
}

static bool begin_cache(LineDfa *dfa, Span start) {
    uint32_t state;
    rp_lists_clear(&dfa->subsets);
    rp_lists_clear(&dfa->partials);
    rp_lists_clear(&dfa->wide_steps);
    rp_lists_clear(&dfa->targets);
    dfa->table.count = dfa->meanings.count = dfa->targets_of_step.count = 0;
    dfa->state_of_subset.count = dfa->state_of_partial.count = 0;
    TRY(grow_table(dfa, dfa->start));
    for (uint32_t sink = dfa->failed; sink <= dfa->matched; sink += dfa->width) {
        for (uint32_t i = 0; i < dfa->width; i++)
            dfa->table.items[sink + i] = sink;
        dfa->table.items[sink + dfa->classes['\n']] = after_line(dfa, sink == dfa->matched);
    }
    return intern_terms(dfa, start, &state);
}

bool rp_line_dfa_init(LineDfa *dfa, Term term) {
    Question *question = dfa->question;
    dfa->terms = &question->terms;
    dfa->terms->whole_intersections = true;
    dfa->inherited_size = rp_terms_size(dfa->terms);
    for (size_t i = 0; i < COUNT_OF(dfa->generations); i++)
        rp_pool_init(&dfa->generations[i].pool, question->pool.context);
    find_classes(dfa);
    dfa->failed = dfa->width;
    dfa->matched = 2 * dfa->width;
    dfa->selected = 3 * dfa->width + 1;
    dfa->start = FIXED_ROWS * dfa->width + 2;
    return rp_term_alternatives(dfa->terms, term, &question->pool, &dfa->scratch) &&
           begin_cache(dfa, SPAN_OF(dfa->scratch));
}

void rp_line_dfa_close(LineDfa *dfa) {
    for (size_t i = 0; dfa->terms && i < COUNT_OF(dfa->generations); i++)
        rp_pool_release(&dfa->generations[i].pool);
}

/* ---- Forgetting ---- */

static size_t cached_size(const LineDfa *dfa) {
    enum { NUMBERS_FOR_A_LIST = 8 };
    size_t lists = (size_t)dfa->meanings.count + 2 * (size_t)dfa->targets_of_step.count;
    return sizeof(uint32_t) * (NUMBERS_FOR_A_LIST * lists + dfa->table.count +
                               dfa->subsets.items.count + dfa->targets.items.count);
}

/* The terms that were inherited may well need rows several times their size. */
static bool has_too_many_terms(const LineDfa *dfa) {
    return rp_terms_size(dfa->terms) > 4 * dfa->inherited_size + dfa->cache_size;
}

static bool renew_terms(LineDfa *dfa, Numbers *kept) {
    bool is_first = dfa->terms == &dfa->generations[0].terms;
    Generation *next = &dfa->generations[is_first];
    TRY(rp_terms_init(&next->terms, &next->pool, &dfa->question->letters.labels));
    next->terms.whole_intersections = true;
    TRY(rp_terms_transplant(dfa->terms, &next->terms, kept));
    rp_pool_release(&dfa->generations[!is_first].pool);
    dfa->terms = &next->terms;
    dfa->inherited_size = rp_terms_size(dfa->terms);
    return true;
}

static bool forget(LineDfa *dfa) {
    enum { HELD = LANES + 1 };
    Numbers *kept = &dfa->scratch;
    Span start = rp_lists_get(&dfa->subsets, 0);
    uint32_t ends[HELD + 1] = {start.count};
    uint32_t pending[HELD] = {0};
    kept->count = 0;
    TRY(RESERVE(&dfa->question->pool, *kept, 1));
    TRY(rp_numbers_append(&dfa->question->pool, kept, start.items, start.count));
    for (uint32_t i = 0; i < HELD; i++) {
        if (dfa->held[i] > dfa->start) {
            Meaning meaning = meaning_of(dfa, dfa->held[i]);
            Span members = rp_lists_get(&dfa->subsets, meaning.subset);
            TRY(rp_numbers_append(&dfa->question->pool, kept, members.items, members.count));
            pending[i] = meaning.pending;
        }
        ends[i + 1] = kept->count;
    }
    TRY(!has_too_many_terms(dfa) || renew_terms(dfa, kept));
    TRY(begin_cache(dfa, (Span){kept->items, ends[0]}));
    for (uint32_t i = 0; i < HELD; i++) {
        uint32_t *state = &dfa->held[i];
        if (*state > dfa->start)
            TRY(intern_terms(dfa, (Span){kept->items + ends[i], ends[i + 1] - ends[i]}, state));
        if (pending[i])
            TRY(intern_partial(dfa, (Meaning){meaning_of(dfa, *state).subset, pending[i]}, state));
    }
    return true;
}

/* ---- Learning ---- */

/* The start of a long list is in every state, and its edges are not worth going through each time.
 */
static bool add_wide_step(LineDfa *dfa, Term term, EdgeSpan edges, uint32_t letter) {
    Pool *pool = &dfa->question->pool;
    uint32_t step;
    TRY(rp_lists_add(pool, &dfa->wide_steps, (Span){(uint32_t[]){term, letter}, 2}, &step));
    if (step == dfa->targets_of_step.count) {
        uint32_t list;
        dfa->scratch.count = 0;
        for (uint32_t i = 0; i < edges.count; i++)
            if (rp_label_has(dfa->terms->labels, edges.items[i].label, letter))
                TRY(PUSH(pool, dfa->scratch, edges.items[i].target));
        TRY(rp_lists_add(pool, &dfa->targets, SPAN_OF(dfa->scratch), &list));
        TRY(PUSH(pool, dfa->targets_of_step, list) && rp_tick(pool->context, edges.count));
    }
    rp_state_set_add_all(&dfa->successor,
                         rp_lists_get(&dfa->targets, dfa->targets_of_step.items[step]));
    return true;
}

static bool step_by_symbol(LineDfa *dfa, uint32_t subset, uint32_t symbol, uint32_t *state) {
    Pool *pool = &dfa->question->pool;
    Terms *terms = dfa->terms;
    StateSet *set = &dfa->successor;
    uint32_t letter = rp_letter_of(&dfa->question->letters, symbol);
    Span members = rp_lists_get(&dfa->subsets, subset);
    EdgeSpan edges;
    for (uint32_t i = 0; i < members.count; i++)
        TRY(rp_term_step(terms, members.items[i], &edges));
    TRY(rp_state_set_reset(pool, set, rp_terms_count(terms)));
    for (uint32_t i = 0; i < members.count; i++) {
        edges = rp_slice(terms, terms->data.items[members.items[i]].row);
        if (edges.count >= MANY_EDGES) {
            TRY(add_wide_step(dfa, members.items[i], edges, letter));
            continue;
        }
        for (uint32_t j = 0; j < edges.count; j++)
            if (rp_label_has(terms->labels, edges.items[j].label, letter))
                rp_state_set_add(set, edges.items[j].target);
    }
    TRY(rp_tick(pool->context, 16 + 4 * (uint64_t)(members.count + set->count)));

    *state = set->count == 0 ? dfa->failed : dfa->matched;
    if (set->count == 0 || rp_state_set_has(set, ANYTHING) ||
        (dfa->accepting_is_final && any_accepts(dfa, rp_state_set_span(set))))
        return true;
    TRY(rp_terms_rank(terms));
    TRY(rp_numbers_extend(pool, &dfa->best_of_family, rp_lists_count(&terms->families), NONE));
    rp_state_set_prune(set, terms->ranks.items, dfa->best_of_family.items);
    return intern_successor(dfa, state);
}

typedef enum Progress { INVALID, UNFINISHED, FINISHED } Progress;

/* Adds a byte to the start of a character. If that finishes it, `pending` becomes the character. */
static Progress take_byte(uint32_t *pending, unsigned char byte) {
    /* A valid start can be finished by the lowest or by the highest continuation bytes. */
    static const unsigned char fillers[] = {0x80, 0xBF};
    size_t length = 0;
    for (size_t i = 0; i < COUNT_OF(fillers); i++) {
        unsigned char bytes[4];
        uint32_t symbol;
        memset(bytes, fillers[i], sizeof bytes);
        for (length = 0; length < 3 && *pending >> 8 * length != 0; length++)
            bytes[length] = (unsigned char)(*pending >> 8 * length);
        bytes[length] = byte;
        size_t size = rp_utf8_decode((const char *)bytes, sizeof bytes, &symbol);
        if (size > 0) {
            *pending = size == length + 1 ? symbol : *pending | (uint32_t)byte << 8 * length;
            return size == length + 1 ? FINISHED : UNFINISHED;
        }
    }
    return INVALID;
}

static bool step_by_byte(LineDfa *dfa, Meaning from, unsigned char byte, uint32_t *state) {
    uint32_t taken = from.pending;
    Progress progress = from.pending ? take_byte(&taken, byte) : INVALID;
    if (from.pending && progress == INVALID) {
        /* The broken character is one U+FFFD, and this byte starts afresh. */
        TRY(step_by_symbol(dfa, from.subset, REPLACEMENT_CHARACTER, state));
        if (*state < dfa->start) {
            *state = rp_line_dfa_next(dfa, *state, byte);
            return true;
        }
        from = meaning_of(dfa, *state);
    }
    if (byte == '\n') {
        *state = after_line(dfa, any_accepts(dfa, rp_lists_get(&dfa->subsets, from.subset)));
        return true;
    }
    if (byte < 0x80 || dfa->question->bytes)
        return step_by_symbol(dfa, from.subset, byte, state);
    if (!from.pending) {
        taken = 0;
        progress = take_byte(&taken, byte);
    }
    if (progress == UNFINISHED)
        return intern_partial(dfa, (Meaning){from.subset, taken}, state);
    return step_by_symbol(dfa, from.subset, progress == FINISHED ? taken : REPLACEMENT_CHARACTER,
                          state);
}

bool rp_line_dfa_learn(LineDfa *dfa, uint32_t lane, unsigned char byte) {
    if (cached_size(dfa) > dfa->cache_size || has_too_many_terms(dfa))
        TRY(forget(dfa));
    uint32_t class = dfa->classes[byte];
    uint32_t target;
    TRY(step_by_byte(dfa, meaning_of(dfa, dfa->held[lane]), dfa->first_bytes[class], &target));
    dfa->table.items[dfa->held[lane] + class] = target;
    return !rp_failed(dfa->question->pool.context);
}
