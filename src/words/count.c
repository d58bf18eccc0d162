/* Counting words exactly, and drawing them uniformly.
 *
 * A state's count is its own acceptance plus, for each edge, the number of its symbols times the
 * count of its target. For a given length there is a row of counts for each number of symbols left;
 * for a whole finite language one row does, filled from the ends backwards. A sample takes each
 * edge with the probability of its share.
 *
 * Only GMP's low-level functions are used, which never allocate, so all memory is the pool's. */
#include "words/words.h"

#ifdef REPROVE_LIBC_ONLY

static bool refuse(Question *question) {
    return rp_fail(question->pool.context, RP_ERROR_UNSUPPORTED,
                   "counting and sampling need GMP, which this build does without");
}

bool rp_count(Question *question, const Nfa *dfa, uint32_t length, Text *count) {
    (void)dfa, (void)length, (void)count;
    return refuse(question);
}

bool rp_sampler_new(Question *question, const Nfa *dfa, uint32_t length, uint64_t seed,
                    Sampler **sampler) {
    (void)dfa, (void)length, (void)seed, (void)sampler;
    return refuse(question);
}

bool rp_sample(Sampler *sampler, Numbers *word) {
    (void)sampler, (void)word;
    return false;
}

#else

#include "automaton/operations.h"

#include <gmp.h>
#include <stdio.h>
#include <string.h>

/* Lengths beyond the shortest word's that are sampled when none is given. */
enum { SAMPLED_LENGTHS = 16 };

typedef VECTOR(mp_limb_t) Limbs;

/* A stretch of Sampler.limbs, lowest first and without leading zeros. */
typedef struct Number {
    uint32_t first, size;
} Number;

struct Sampler {
    Question *question;
    Pool *pool;
    const Nfa *dfa;
    uint32_t length; /* NONE if there is one row, for words of any length */
    bool or_shorter;
    Numbers weights; /* the number of symbols on each label, or 0 so far */
    VECTOR(Number) counts;
    Limbs limbs, sum;
    uint64_t random;
};

static bool weight_of(Sampler *s, uint32_t label, uint32_t *weight) {
    RangeSet symbols;
    TRY(rp_numbers_extend(s->pool, &s->weights, label + 1, 0));
    if (s->weights.items[label] == 0) {
        TRY(rp_symbols_of_label(&s->question->letters, label, &symbols));
        s->weights.items[label] = (uint32_t)rp_set_size(symbols);
    }
    *weight = s->weights.items[label];
    return true;
}

static bool clear_sum(Sampler *s, uint32_t size) {
    s->sum.count = 0;
    TRY(RESERVE(s->pool, s->sum, size));
    memset(s->sum.items, 0, size * sizeof(mp_limb_t));
    s->sum.count = size;
    return true;
}

/* Works out `counts[cell]` from the row that starts at `row`. */
static bool fill_cell(Sampler *s, size_t cell, bool accepts, EdgeSpan edges, size_t row) {
    uint32_t size = 0;
    for (uint32_t i = 0; i < edges.count; i++) {
        Number part = s->counts.items[row + edges.items[i].target];
        size = part.size > size ? part.size : size;
    }
    /* The weights of a state's edges add up to less than one limb. */
    TRY(clear_sum(s, ++size));
    mp_limb_t *sum = s->sum.items;
    sum[0] = accepts;
    for (uint32_t i = 0, weight; i < edges.count; i++) {
        Number part = s->counts.items[row + edges.items[i].target];
        if (part.size == 0)
            continue;
        TRY(weight_of(s, edges.items[i].label, &weight));
        mp_limb_t carry = mpn_addmul_1(sum, s->limbs.items + part.first, part.size, weight);
        mpn_add_1(sum + part.size, sum + part.size, size - part.size, carry);
    }
    while (size > 0 && sum[size - 1] == 0)
        size--;
    TRY(RESERVE(s->pool, s->limbs, size + 1U));
    memcpy(s->limbs.items + s->limbs.count, sum, size * sizeof *sum);
    s->counts.items[cell] = (Number){s->limbs.count, size};
    s->limbs.count += size;
    return rp_tick(s->pool->context, ((uint64_t)size + 2) * (edges.count + 1));
}

/* Moves the second of two rows, whose limbs start at `first`, into the place of the first. */
static void drop_first_row(Sampler *s, uint32_t first) {
    uint32_t states = rp_nfa_states(s->dfa);
    s->limbs.count -= first;
    memmove(s->limbs.items, s->limbs.items + first, s->limbs.count * sizeof(mp_limb_t));
    for (uint32_t state = 0; state < states; state++) {
        s->counts.items[state] = s->counts.items[states + state];
        s->counts.items[state].first -= first;
    }
    s->counts.count = states;
}

/* The last row is that of the whole length, or else an earlier one that is all zeros. */
static bool fill_rows(Sampler *s, bool keeps_all) {
    uint32_t states = rp_nfa_states(s->dfa);
    for (uint32_t left = 0; left <= s->length; left++) {
        uint32_t row = s->counts.count;
        uint32_t first = s->limbs.count;
        TRY(RESERVE(s->pool, s->counts, states));
        s->counts.count += states;
        for (uint32_t state = 0; state < states; state++)
            TRY(fill_cell(s, row + state,
                          s->dfa->outputs.items[state] && (left == 0 || s->or_shorter),
                          left ? rp_nfa_edges(s->dfa, state) : (EdgeSpan){0}, row - states));
        if (s->limbs.count == first)
            break;
        if (!keeps_all && left > 0)
            drop_first_row(s, first);
    }
    return true;
}

/* Fills the one row, each state after its targets. A cycle leaves some state out. */
static bool fill_finite(Sampler *s, bool *is_finite) {
    uint32_t states = rp_nfa_states(s->dfa);
    Nfa reversed = {0};
    Numbers ready = {0};
    uint32_t *waiting;
    TRY(rp_reverse(s->pool, s->dfa, &reversed) && NEW(s->pool, waiting, states));
    TRY(RESERVE(s->pool, s->counts, states));
    for (uint32_t state = 0; state < states; state++) {
        waiting[state] = rp_nfa_edges(s->dfa, state).count;
        TRY(waiting[state] > 0 || PUSH(s->pool, ready, state));
    }
    for (uint32_t done = 0; done < ready.count; done++) {
        uint32_t state = ready.items[done];
        EdgeSpan sources = rp_nfa_edges(&reversed, state);
        TRY(fill_cell(s, state, s->dfa->outputs.items[state], rp_nfa_edges(s->dfa, state), 0));
        for (uint32_t i = 0; i < sources.count; i++)
            TRY(--waiting[sources.items[i].target] > 0 ||
                PUSH(s->pool, ready, sources.items[i].target));
    }
    *is_finite = ready.count == states;
    s->counts.count = *is_finite ? states : 0;
    s->limbs.count = *is_finite ? s->limbs.count : 0;
    return true;
}

static Number total_of(const Sampler *s) {
    return s->counts.count ? s->counts.items[s->counts.count - rp_nfa_states(s->dfa)] : (Number){0};
}

static bool put_decimal(Sampler *s, Number number, Text *text) {
    enum { BILLION = 1000000000 };
    Numbers groups = {0};
    do {
        mp_limb_t *limbs = number.size ? s->limbs.items + number.first : NULL;
        TRY(PUSH(s->pool, groups,
                 limbs ? (uint32_t)mpn_divrem_1(limbs, 0, limbs, number.size, BILLION) : 0));
        TRY(rp_tick(s->pool->context, number.size));
        number.size -= limbs && limbs[number.size - 1] == 0;
    } while (number.size > 0);
    for (int width = 0; groups.count > 0; width = 9) {
        char digits[16];
        int length = snprintf(digits, sizeof digits, "%0*lu", width, (unsigned long)POP(groups));
        TRY(rp_text_append(s->pool, text, digits, (size_t)length));
    }
    return true;
}

bool rp_count(Question *question, const Nfa *dfa, uint32_t length, Text *count) {
    Sampler s = {question, &question->pool, dfa, .length = length};
    bool is_finite = true;
    TRY(length == NONE ? fill_finite(&s, &is_finite) : fill_rows(&s, false));
    return is_finite ? put_decimal(&s, total_of(&s), count)
                     : rp_text_append(s.pool, count, "infinite", strlen("infinite"));
}

/* States are numbered breadth first, so the first that accepts is one of the nearest. */
static bool find_shortest_length(const Sampler *s, uint32_t *length) {
    uint32_t *depths;
    TRY(NEW_ALL_NONE(s->pool, depths, rp_nfa_states(s->dfa)));
    uint32_t state = depths[0] = 0;
    for (; !s->dfa->outputs.items[state]; state++) {
        EdgeSpan edges = rp_nfa_edges(s->dfa, state);
        for (uint32_t i = 0; i < edges.count; i++)
            if (depths[edges.items[i].target] == NONE)
                depths[edges.items[i].target] = depths[state] + 1;
    }
    *length = depths[state];
    return true;
}

bool rp_sampler_new(Question *question, const Nfa *dfa, uint32_t length, uint64_t seed,
                    Sampler **sampler) {
    Sampler *s;
    bool is_finite = false;
    TRY(NEW(&question->pool, s, 1));
    *s = (Sampler){question, &question->pool, dfa, length, .random = rp_mix(seed)};
    TRY(length != NONE || fill_finite(s, &is_finite));
    if (length == NONE && !is_finite) {
        TRY(find_shortest_length(s, &s->length));
        s->length += SAMPLED_LENGTHS;
        s->or_shorter = true;
        rp_warn(s->pool->context, "short-sample",
                "the language is infinite and no length is given, so the sample is of its words "
                "of up to %lu symbols",
                (unsigned long)s->length);
    }
    TRY(is_finite || fill_rows(s, true));
    *sampler = total_of(s).size > 0 ? s : NULL;
    return true;
}

static uint64_t next_random(Sampler *s) { return rp_mix(s->random += 0xA0761D6478BD642FU); }

static uint64_t mask_for(uint64_t most) {
    for (unsigned shift = 1; shift < 64; shift *= 2)
        most |= most >> shift;
    return most;
}

/* Leaves in Sampler.sum a uniform number below `bound`, with one more limb. */
static bool draw_below(Sampler *s, Number bound) {
    const mp_limb_t *limbs = s->limbs.items + bound.first;
    TRY(clear_sum(s, bound.size + 1));
    do {
        for (uint32_t i = 0; i < bound.size; i++)
            s->sum.items[i] = (mp_limb_t)next_random(s);
        s->sum.items[bound.size - 1] &= (mp_limb_t)mask_for(limbs[bound.size - 1]);
    } while (mpn_cmp(s->sum.items, limbs, bound.size) >= 0);
    return rp_tick(s->pool->context, 4 * (uint64_t)bound.size + 16);
}

/* Takes each edge's share from the number drawn, until it runs out. If it never does, what is left
 * is the state's own acceptance, and the edge is NULL. */
static bool choose_edge(Sampler *s, EdgeSpan edges, size_t row, const Edge **chosen) {
    mp_limb_t *drawn = s->sum.items;
    *chosen = NULL;
    for (uint32_t i = 0, weight; i < edges.count && !*chosen; i++) {
        Number part = s->counts.items[row + edges.items[i].target];
        if (part.size == 0)
            continue;
        TRY(weight_of(s, edges.items[i].label, &weight));
        mp_limb_t borrow = mpn_submul_1(drawn, s->limbs.items + part.first, part.size, weight);
        if (mpn_sub_1(drawn + part.size, drawn + part.size, s->sum.count - part.size, borrow))
            *chosen = &edges.items[i];
    }
    return true;
}

static bool choose_symbol(Sampler *s, uint32_t label, Numbers *word) {
    RangeSet symbols;
    TRY(rp_symbols_of_label(&s->question->letters, label, &symbols));
    uint64_t size = rp_set_size(symbols);
    uint64_t index;
    do
        index = next_random(s) & mask_for(size - 1);
    while (index >= size);
    const rp_range *range = symbols.items;
    for (; index > range->last - range->first; range++)
        index -= range->last - range->first + 1;
    return PUSH(s->pool, *word, range->first + (uint32_t)index);
}

bool rp_sample(Sampler *s, Numbers *word) {
    size_t step = s->length == NONE ? 0 : rp_nfa_states(s->dfa);
    size_t row = s->length * step;
    word->count = 0;
    for (uint32_t state = 0; word->count != s->length; row -= step) {
        const Edge *edge;
        TRY(draw_below(s, s->counts.items[row + state]));
        TRY(choose_edge(s, rp_nfa_edges(s->dfa, state), row - step, &edge));
        if (!edge)
            break;
        TRY(choose_symbol(s, edge->label, word));
        state = edge->target;
    }
    return true;
}

#endif
