/* Trying one word against many rules.
 *
 * Each symbol has one of 64 marks, and a rule is passed over at once unless the word has all the
 * marks that the rule needs, and only those that it allows. The rest are run as DFAs that are built
 * only where words lead. They share one cache of moves, since there are many of them and each sees
 * few words. */
#include "decide/audit.h"

#include "base/sort.h"
#include "term/step.h"

enum {
    MOST_CACHED_NUMBERS = THRESHOLD(1 << 21, 64),
    SPARE_TERMS = THRESHOLD(1 << 18, 16),
    MOVES_PER_RULE = 64,
    MOST_MOVES = 1 << 19
};

/* The cases of a letter share a mark, and so do all digits and all that is not ASCII. */
static uint64_t mark_of(uint32_t symbol) {
    enum { DIGIT = 26, OTHER = 27, FIRST_SIGN = 28, SIGNS = 36 };
    if (symbol >= 0x80)
        return 1ULL << OTHER;
    if ((symbol | 0x20) >= 'a' && (symbol | 0x20) <= 'z')
        return 1ULL << ((symbol | 0x20) - 'a');
    return 1ULL << (symbol >= '0' && symbol <= '9' ? DIGIT : FIRST_SIGN + symbol % SIGNS);
}

static Marks class_marks(RangeSet symbols) {
    uint64_t marks = 0;
    for (uint32_t i = 0; i < symbols.count && symbols.items[i].first < 0x80; i++)
        for (uint32_t symbol = symbols.items[i].first;
             symbol <= symbols.items[i].last && symbol < 0x80; symbol++)
            marks |= mark_of(symbol);
    if (symbols.count > 0)
        marks |= mark_of(symbols.items[symbols.count - 1].last);
    return (Marks){marks & (marks - 1) ? 0 : marks, marks};
}

/* What a look-around needs is elsewhere in the word, but in it all the same. */
static Marks node_marks(const Tree *tree, uint32_t number, const Marks *known) {
    Node node = tree->nodes.items[number];
    if (node.kind == NODE_CLASS)
        return class_marks(rp_sets_get(&tree->sets, node.first));
    if (node.kind == NODE_COMPLEMENT || node.kind == NODE_ANY)
        return (Marks){0, UINT64_MAX};
    Span children = rp_tree_children(tree, number);
    Marks marks = {node.kind == NODE_UNION ? UINT64_MAX : 0, 0};
    for (uint32_t i = 0; i < children.count; i++) {
        Marks child = known[children.items[i]];
        marks.needed =
            node.kind == NODE_UNION ? marks.needed & child.needed : marks.needed | child.needed;
        marks.allowed |= child.allowed;
    }
    return (Marks){node.kind == NODE_REPEAT && node.min == 0 ? 0 : marks.needed,
                   node.kind == NODE_AHEAD || node.kind == NODE_BEHIND ? 0 : marks.allowed};
}

static bool find_marks(Sieve *sieve, const rp_rules *rules) {
    Pool *pool = &sieve->question.pool;
    const Tree *tree = &rules->language.tree;
    Marks *of_node;
    TRY(NEW(pool, sieve->marks, rules->rules.count) && NEW(pool, of_node, tree->nodes.count));
    for (uint32_t node = 0; node < tree->nodes.count; node++) {
        of_node[node] = node_marks(tree, node, of_node);
        TRY(rp_tick(pool->context, 8));
    }
    for (uint32_t rule = 0; rule < rules->rules.count; rule++) {
        sieve->marks[rule] = of_node[rules->rules.items[rule].bound];
        sieve->marks[rule].allowed |= rules->language.search ? UINT64_MAX : 0;
    }
    rp_deallocate(pool, of_node);
    return true;
}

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
    TRY(lower_rules(sieve, audit->rules) && find_marks(sieve, audit->rules));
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
    uint64_t marks = 0;
    for (uint32_t at = 0; at < word.count; at++)
        marks |= mark_of(word.items[at]);
    TRY(rp_sieve_prepare(audit) && rp_tick(audit->pool->context, word.count + rules.count / 4));
    const Marks *of_rule = audit->sieve.marks;
    bool has = false;
    for (uint32_t i = 0; i < rules.count && !has; i++) {
        Marks own = of_rule[rules.items[i]];
        if (((own.needed & ~marks) | (marks & ~own.allowed)) == 0) {
            *first = rules.items[i];
            TRY(has_word(audit, *first, word, &has));
        }
    }
    *first = has ? *first : NONE;
    return true;
}
