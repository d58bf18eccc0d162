/* Filling in the table of bytes. When the cache is full, all but the held states are forgotten. If
 * the table of terms has grown large too, it is replaced by one with just those states' terms. */
#include "grep/dfa.h"

#include "base/utf8.h"

#include <string.h>

/* Rows before the start: the three sinks, and the selecting start with a cell to either side. */
enum { FIXED_ROWS = 4 };

/* ---- Classes of bytes ---- */

/* Starts new classes of bytes, so that two characters whose bytes have the same classes are both
 * below `symbol` or both not. */
static void cut_at_character(bool cuts[257], uint32_t symbol) {
    char bytes[4];
    size_t size = rp_utf8_encode(symbol, bytes);
    for (size_t i = 0; i < size; i++) {
        cuts[(unsigned char)bytes[i]] = true;
        cuts[(unsigned char)bytes[i] + 1] |= i + 1 < size;
    }
}

/* Marks the bytes above ASCII that cannot share a class with the byte before. */
static void find_cuts(const Letters *letters, bool cuts[257]) {
    /* Where the rules of valid UTF-8 change. */
    static const uint8_t turns[] = {0x80, 0x90, 0xA0, 0xC0, 0xC2, 0xE0, 0xE1,
                                    0xED, 0xEE, 0xF0, 0xF1, 0xF4, 0xF5};
    for (size_t i = 0; i < COUNT_OF(turns); i++)
        cuts[turns[i]] = true;
    for (uint32_t i = 0; i < letters->starts.count; i++) {
        uint32_t first = letters->starts.items[i];
        if (first > 0x80 && first <= LAST_CODE_POINT && first != FIRST_SURROGATE &&
            first != LAST_SURROGATE + 1)
            cut_at_character(cuts, first);
    }
}

/* The lowest byte that belongs to the same letter. LF is like no other, since it ends the line. */
static uint32_t first_alike(const Letters *letters, uint32_t byte) {
    uint32_t like = byte == '\n' ? byte : 0;
    while (like < byte && (like == '\n' || letters->direct[like] != letters->direct[byte]))
        like++;
    return like;
}

static void find_classes(LineDfa *dfa) {
    const Letters *letters = &dfa->question->letters;
    bool cuts[257] = {0};
    find_cuts(letters, cuts);
    for (uint32_t byte = 0; byte < 256; byte++) {
        bool is_symbol = byte < 0x80 || dfa->question->bytes;
        uint32_t like = is_symbol ? first_alike(letters, byte) : cuts[byte] ? byte : byte - 1;
        if (like == byte)
            dfa->first_bytes[dfa->class_count] = (uint8_t)byte;
        dfa->classes[byte] = like == byte ? (uint8_t)dfa->class_count++ : dfa->classes[like];
    }
    /* An even width keeps the offsets of ordinary rows even. */
    dfa->width = dfa->class_count + dfa->class_count % 2;
}

/* ---- States ---- */

static RowKey key_of(const LineDfa *dfa, uint32_t state) {
    return dfa->keys.items[state == dfa->selected ? 0 : (state - dfa->start) / dfa->width];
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
static bool find_state(LineDfa *dfa, Numbers *states, uint32_t id, RowKey key, uint32_t *state) {
    Pool *pool = &dfa->question->pool;
    if (id == states->count)
        TRY(PUSH(pool, *states, dfa->table.count) && PUSH(pool, dfa->keys, key) &&
            grow_table(dfa, dfa->width));
    *state = states->items[id];
    return true;
}

static bool intern_set(LineDfa *dfa, uint32_t set, uint32_t *state) {
    return find_state(dfa, &dfa->state_of_set, set, (RowKey){set, 0}, state);
}

static bool intern_partial(LineDfa *dfa, RowKey key, uint32_t *state) {
    uint32_t id;
    return rp_lists_add(&dfa->question->pool, &dfa->partials,
                        (Span){(uint32_t[]){key.set, key.pending}, 2}, &id) &&
           find_state(dfa, &dfa->state_of_partial, id, key, state);
}

static uint32_t after_line(const LineDfa *dfa, bool matches) {
    return matches != dfa->invert ? dfa->selected : dfa->start;
}

/* Leaves only the fixed rows and the start, which is state 0 of the lazy DFA. */
static bool clear_table(LineDfa *dfa) {
    uint32_t start;
    rp_lists_clear(&dfa->partials);
    dfa->table.count = dfa->keys.count = 0;
    dfa->state_of_set.count = dfa->state_of_partial.count = 0;
    TRY(grow_table(dfa, dfa->start));
    for (uint32_t sink = dfa->failed; sink <= dfa->matched; sink += dfa->width) {
        for (uint32_t i = 0; i < dfa->width; i++)
            dfa->table.items[sink + i] = sink;
        dfa->table.items[sink + dfa->classes['\n']] = after_line(dfa, sink == dfa->matched);
    }
    return intern_set(dfa, 0, &start);
}

bool rp_line_dfa_init(LineDfa *dfa, Term term) {
    Question *question = dfa->question;
    uint32_t start;
    rp_lazy_dfa_init(&dfa->lazy, &question->pool, &question->terms, 0);
    dfa->inherited_size = rp_terms_size(&question->terms);
    for (size_t i = 0; i < COUNT_OF(dfa->generations); i++)
        rp_pool_init(&dfa->generations[i].pool, question->pool.context);
    find_classes(dfa);
    dfa->failed = dfa->width;
    dfa->matched = 2 * dfa->width;
    dfa->selected = 3 * dfa->width + 1;
    dfa->start = FIXED_ROWS * dfa->width + 2;
    return rp_lazy_dfa_start(&dfa->lazy, term, &start) && clear_table(dfa);
}

void rp_line_dfa_close(LineDfa *dfa) {
    for (size_t i = 0; dfa->lazy.terms && i < COUNT_OF(dfa->generations); i++)
        rp_pool_release(&dfa->generations[i].pool);
}

/* ---- Forgetting ---- */

static size_t cached_size(const LineDfa *dfa) {
    return rp_lazy_dfa_size(&dfa->lazy) + rp_lists_size(&dfa->partials) +
           dfa->table.count * sizeof(uint32_t);
}

/* Stepping the inherited terms alone can make the table several times as large, and a new table
 * would only grow as much again. */
static bool has_too_many_terms(const LineDfa *dfa) {
    return rp_terms_size(dfa->lazy.terms) > 4 * dfa->inherited_size + dfa->cache_size;
}

static bool flush_lazy_dfa(LineDfa *dfa, uint32_t *sets, uint32_t count) {
    if (!has_too_many_terms(dfa))
        return rp_lazy_dfa_flush(&dfa->lazy, sets, count, NULL);
    bool is_first = dfa->lazy.terms == &dfa->generations[0].terms;
    Generation *next = &dfa->generations[is_first];
    TRY(rp_terms_init(&next->terms, &next->pool, &dfa->question->letters.labels));
    TRY(rp_lazy_dfa_flush(&dfa->lazy, sets, count, &next->terms));
    rp_pool_release(&dfa->generations[!is_first].pool);
    dfa->inherited_size = rp_terms_size(&next->terms);
    return true;
}

static bool forget(LineDfa *dfa) {
    enum { HELD = COUNT_OF(dfa->held) };
    uint32_t sets[1 + HELD] = {0}; /* of the start, and then of the held states */
    uint32_t pending[HELD] = {0};
    for (uint32_t i = 0; i < HELD; i++) {
        RowKey key = dfa->held[i] > dfa->start ? key_of(dfa, dfa->held[i]) : (RowKey){0};
        sets[1 + i] = key.set;
        pending[i] = key.pending;
    }
    TRY(flush_lazy_dfa(dfa, sets, COUNT_OF(sets)) && clear_table(dfa));
    for (uint32_t i = 0; i < HELD; i++) {
        uint32_t *state = &dfa->held[i];
        if (*state > dfa->start)
            TRY(intern_set(dfa, sets[1 + i], state));
        if (pending[i])
            TRY(intern_partial(dfa, (RowKey){sets[1 + i], pending[i]}, state));
    }
    return true;
}

/* ---- Learning ---- */

static bool step_by_symbol(LineDfa *dfa, uint32_t set, uint32_t symbol, uint32_t *state) {
    LazyDfa *lazy = &dfa->lazy;
    TRY(rp_lazy_dfa_reach(lazy, set, rp_letter_of(&dfa->question->letters, symbol)));
    Span reached = rp_state_set_span(&lazy->reached);
    if (reached.count == 0)
        *state = dfa->failed;
    else if (rp_state_set_has(&lazy->reached, ANYTHING) ||
             (dfa->accepting_is_final && rp_any_term_accepts(lazy->terms, reached)))
        *state = dfa->matched;
    else
        return rp_lazy_dfa_intern(lazy, &set) && intern_set(dfa, set, state);
    return true;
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

static bool step_by_byte(LineDfa *dfa, RowKey from, unsigned char byte, uint32_t *state) {
    uint32_t taken = from.pending;
    Progress progress = from.pending ? take_byte(&taken, byte) : INVALID;
    if (from.pending && progress == INVALID) {
        /* The broken character is one U+FFFD, and this byte starts afresh. */
        TRY(step_by_symbol(dfa, from.set, REPLACEMENT_CHARACTER, state));
        if (*state < dfa->start) {
            *state = rp_line_dfa_next(dfa, *state, byte);
            return true;
        }
        from = key_of(dfa, *state);
    }
    if (byte == '\n') {
        Span members = rp_lazy_dfa_terms(&dfa->lazy, from.set);
        *state = after_line(dfa, rp_any_term_accepts(dfa->lazy.terms, members));
        return true;
    }
    if (byte < 0x80 || dfa->question->bytes)
        return step_by_symbol(dfa, from.set, byte, state);
    if (!from.pending) {
        taken = 0;
        progress = take_byte(&taken, byte);
    }
    if (progress == UNFINISHED)
        return intern_partial(dfa, (RowKey){from.set, taken}, state);
    return step_by_symbol(dfa, from.set, progress == FINISHED ? taken : REPLACEMENT_CHARACTER,
                          state);
}

bool rp_line_dfa_learn(LineDfa *dfa, uint32_t lane, unsigned char byte) {
    if (cached_size(dfa) > dfa->cache_size || has_too_many_terms(dfa))
        TRY(forget(dfa));
    uint32_t class = dfa->classes[byte];
    uint32_t target;
    TRY(step_by_byte(dfa, key_of(dfa, dfa->held[lane]), dfa->first_bytes[class], &target));
    dfa->table.items[dfa->held[lane] + class] = target;
    return !rp_failed(dfa->question->pool.context);
}
