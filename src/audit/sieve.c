/* Trying one word against many rules.
 *
 * The rules that pass the filter are run one after another. They are all start states of one lazy
 * DFA, since there are many of them and each sees few words. */
#include "audit/audit.h"

/* These keep the sieve's memory in proportion to the list, and its caches to some MiB. */
enum {
    MOST_STATE_BYTES = THRESHOLD(12 << 20, 256),
    SPARE_TERMS = THRESHOLD(1 << 18, 16),
    MOVES_PER_RULE = THRESHOLD(64, 1),
    MOST_MOVES = 1 << 19
};

static bool lower_rules(Sieve *sieve, const rp_rules *rules) {
    Question *question = &sieve->question;
    uint32_t count = rules->rules.count;
    Numbers nodes = {0};
    for (uint32_t i = 0; i < count; i++)
        TRY(PUSH(&question->pool, nodes, rules->rules.items[i].bound));
    for (uint32_t i = 0; i < count; i++) {
        const Rule *rule = &rules->rules.items[i];
        TRY(PUSH(&question->pool, nodes, rule->head != NONE ? rule->head : rule->bound));
    }
    TRY(NEW(&question->pool, sieve->terms, nodes.count));
    TRY(rp_lower_nodes(question, &rules->language.tree, SPAN_OF(nodes), sieve->terms));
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
    uint32_t rules = audit->rules->rules.count;
    uint64_t moves = MOVES_PER_RULE * ((uint64_t)rules + 1);
    rp_lazy_dfa_init(&sieve->dfa, &question->pool, &question->terms,
                     moves < MOST_MOVES ? (uint32_t)moves : MOST_MOVES);
    TRY(lower_rules(sieve, audit->rules) &&
        rp_filter_open(&sieve->filter, &question->pool, audit->rules));
    uint64_t most = 4 * (uint64_t)rp_terms_count(&question->terms) + SPARE_TERMS;
    sieve->most_terms = most < NONE ? (uint32_t)most : NONE;
    return NEW_ALL_NONE(&question->pool, sieve->starts, rules);
}

bool rp_sieve_matches_empty(const Audit *audit, uint32_t rule) {
    const Sieve *sieve = &audit->sieve;
    return rp_term_is(&sieve->question.terms, sieve->terms[audit->rules->rules.count + rule],
                      TERM_ACCEPTS);
}

static bool learn(Audit *audit, uint32_t *state, uint32_t letter) {
    Sieve *sieve = &audit->sieve;
    if (rp_lazy_dfa_size(&sieve->dfa) > MOST_STATE_BYTES) {
        for (uint32_t rule = 0; rule < audit->rules->rules.count; rule++)
            sieve->starts[rule] = NONE;
        TRY(rp_lazy_dfa_flush(&sieve->dfa, state, 1, NULL));
    }
    return rp_lazy_dfa_learn(&sieve->dfa, state, letter);
}

static bool has_word(Audit *audit, uint32_t rule, Span word, bool *has) {
    Sieve *sieve = &audit->sieve;
    LazyDfa *dfa = &sieve->dfa;
    if (sieve->starts[rule] == NONE)
        TRY(rp_lazy_dfa_start(dfa, sieve->terms[rule], &sieve->starts[rule]));
    uint32_t state = sieve->starts[rule];
    for (uint32_t at = 0; at < word.count && rp_lazy_dfa_terms(dfa, state).count > 0; at++) {
        uint32_t letter = rp_letter_of(&sieve->question.letters, word.items[at]);
        TRY(rp_lazy_dfa_step_if_known(dfa, &state, letter) || learn(audit, &state, letter));
    }
    *has = rp_lazy_dfa_accepts(dfa, state);
    return rp_tick(dfa->pool->context, 4 * (uint64_t)word.count);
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
