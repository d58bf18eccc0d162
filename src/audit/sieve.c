/* Trying one word against many rules.
 *
 * The rules that pass the filter are run as DFAs that are built only where words lead. They share
 * one cache of moves, since there are many of them and each sees few words. */
#include "audit/audit.h"

#include "base/sort.h"
#include "term/step.h"

enum {
    MOST_CACHED_NUMBERS = THRESHOLD(1 << 21, 64),
    SPARE_TERMS = THRESHOLD(1 << 18, 16),
    MOVES_PER_RULE = 64,
    MOST_MOVES = 1 << 19
};

static bool lower_rules(Sieve *sieve, const rp_rules *rules) {
    Question *question = &sieve->question;
    uint32_t count = rules->rules.count;
    Numbers *nodes = &sieve->scratch;
    for (uint32_t i = 0; i < count; i++)
        TRY(PUSH(&question->pool, *nodes, rules->rules.items[i].bound));
    for (uint32_t i = 0; i < count; i++) {
        const Rule *rule = &rules->rules.items[i];
        TRY(PUSH(&question->pool, *nodes, rule->head != NONE ? rule->head : rule->bound));
    }
    TRY(NEW(&question->pool, sieve->terms, nodes->count));
    TRY(rp_lower_nodes(question, &rules->language.tree, SPAN_OF(*nodes), sieve->terms));
    for (uint32_t i = 0; rules->language.search && i < count; i++)
        sieve->terms[i] = rp_lower_search(question, sieve->terms[i]);
    return !rp_failed(question->pool.context);
}

void rp_sieve_close(Sieve *sieve) {
    if (sieve->is_open)
        rp_question_close(&sieve->question);
    sieve->is_open = false;
}

bool rp_sieve_prepare(Audit *audit) {
    Sieve *sieve = &audit->sieve;
    Question *question = &sieve->question;
    if (sieve->is_open && rp_terms_count(&question->terms) <= sieve->most_terms)
        return true;
    rp_sieve_close(sieve);
    *sieve = (Sieve){.is_open = true};
    const rp_language *list = &audit->rules->language;
    TRY(rp_question_open(question, audit->pool->context, (Operands){&list, 1}, &audit->options));
    question->terms.whole_intersections = true;
    TRY(lower_rules(sieve, audit->rules) &&
        rp_filter_open(&sieve->filter, &question->pool, audit->rules));
    uint64_t most = 4 * (uint64_t)rp_terms_count(&question->terms) + SPARE_TERMS;
    sieve->most_terms = most < NONE ? (uint32_t)most : NONE;
    uint32_t rules = audit->rules->rules.count;
    while (sieve->move_mask < MOST_MOVES - 1 && sieve->move_mask / MOVES_PER_RULE < rules)
        sieve->move_mask = 2 * sieve->move_mask + 1;
    return NEW_ALL_NONE(&question->pool, sieve->moves, sieve->move_mask + 1) &&
           NEW_ALL_NONE(&question->pool, sieve->starts, rules);
}

bool rp_sieve_matches_empty(const Audit *audit, uint32_t rule) {
    const Sieve *sieve = &audit->sieve;
    return rp_term_is(&sieve->question.terms, sieve->terms[audit->rules->rules.count + rule],
                      TERM_ACCEPTS);
}

/* The state for the terms in `scratch`. */
static bool make_state(Sieve *sieve, uint32_t *state) {
    Pool *pool = &sieve->question.pool;
    TRY(rp_state_set_reset(pool, &sieve->set, rp_terms_count(&sieve->question.terms)));
    rp_state_set_add_all(&sieve->set, SPAN_OF(sieve->scratch));
    if (rp_state_set_has(&sieve->set, ANYTHING))
        rp_state_set_keep_only(&sieve->set, ANYTHING);
    return rp_subsets_add(pool, &sieve->states, &sieve->set, state);
}

static bool step(Sieve *sieve, uint32_t *state, uint32_t letter) {
    Pool *pool = &sieve->question.pool;
    Terms *terms = &sieve->question.terms;
    uint32_t source = *state;
    Arc *move = &sieve->moves[rp_mix(rp_pair(source, letter)) & sieve->move_mask];
    if (move->source == source && move->label == letter) {
        *state = move->target;
        return true;
    }
    Span members = rp_lists_get(&sieve->states, *state);
    sieve->scratch.count = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        EdgeSpan edges;
        TRY(rp_term_step(terms, members.items[i], &edges) &&
            rp_tick(pool->context, edges.count + 1));
        for (uint32_t j = 0; j < edges.count; j++)
            if (rp_label_has(terms->labels, edges.items[j].label, letter))
                TRY(PUSH(pool, sieve->scratch, edges.items[j].target));
    }
    TRY(make_state(sieve, state));
    *move = (Arc){source, letter, *state};
    return true;
}

/* Forgets every state but this one, once there are too many. */
static bool make_room(Sieve *sieve, uint32_t rules, uint32_t *state) {
    if ((uint64_t)sieve->states.items.count + 4 * (uint64_t)rp_lists_count(&sieve->states) <
        MOST_CACHED_NUMBERS)
        return true;
    Span members = rp_lists_get(&sieve->states, *state);
    sieve->scratch.count = 0;
    TRY(rp_numbers_append(&sieve->question.pool, &sieve->scratch, members.items, members.count));
    rp_lists_clear(&sieve->states);
    for (uint32_t i = 0; i <= sieve->move_mask; i++)
        sieve->moves[i].source = NONE;
    for (uint32_t rule = 0; rule < rules; rule++)
        sieve->starts[rule] = NONE;
    return make_state(sieve, state);
}

static bool has_word(Audit *audit, uint32_t rule, Span word, bool *has) {
    Sieve *sieve = &audit->sieve;
    Question *question = &sieve->question;
    if (sieve->starts[rule] == NONE) {
        sieve->scratch.count = 0;
        TRY(rp_term_alternatives(&question->terms, sieve->terms[rule], &question->pool,
                                 &sieve->scratch) &&
            make_state(sieve, &sieve->starts[rule]));
    }
    uint32_t state = sieve->starts[rule];
    bool searches = audit->rules->language.search;
    for (uint32_t at = 0;
         at < word.count && (searches || rp_lists_get(&sieve->states, state).count > 0); at++)
        TRY(make_room(sieve, audit->rules->rules.count, &state) &&
            step(sieve, &state, rp_letter_of(&question->letters, word.items[at])) &&
            rp_tick(question->pool.context, 4));
    Span members = rp_lists_get(&sieve->states, state);
    *has = false;
    for (uint32_t i = 0; i < members.count; i++)
        *has |= rp_term_is(&question->terms, members.items[i], TERM_ACCEPTS);
    return true;
}

bool rp_sieve_first(Audit *audit, Span rules, Span word, uint32_t *first) {
    Filter *filter = &audit->sieve.filter;
    TRY(rp_sieve_prepare(audit) && rp_filter_run(filter, &audit->sieve.question.pool, rules, word));
    bool has = false;
    for (uint32_t i = 0; i < filter->passed.count && !has; i++) {
        *first = filter->passed.items[i];
        TRY(has_word(audit, *first, word, &has));
    }
    *first = has ? *first : NONE;
    return true;
}
