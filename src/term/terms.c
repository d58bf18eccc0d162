/* The constructors, and what is worked out about a term when it is made. */
#include "term/terms.h"

#include "base/sort.h"

enum { INHERITED = TERM_LOOKS | TERM_LOOKS_BACK | TERM_COMPOUND };

static uint32_t clamp(uint64_t length) { return length < NONE ? (uint32_t)length : NONE - 1; }

static Span children_of(const Terms *terms, const TermData *data, Term pair[2]) {
    pair[0] = data->left;
    pair[1] = data->right;
    switch ((TermKind)data->kind) {
    case TERM_CAT:
        return (Span){pair, 2};
    case TERM_REPEAT:
    case TERM_NOT:
    case TERM_AHEAD:
    case TERM_BEHIND:
        return (Span){pair, 1};
    case TERM_OR:
    case TERM_AND:
        return rp_lists_get(&terms->lists, data->left);
    case TERM_NOTHING:
    case TERM_EPSILON:
    case TERM_CLASS:
    case TERM_AUTOMATON:
    case TERM_STATE:
        break;
    }
    return (Span){pair, 0};
}

Span rp_term_children(const Terms *terms, Term term, Term pair[2]) {
    return children_of(terms, &terms->data.items[term], pair);
}

static void describe(const Terms *terms, TermData *data) {
    Term pair[2];
    Span children = children_of(terms, data, pair);
    unsigned any = 0;
    unsigned all = TERM_ACCEPTS;
    uint64_t sum = 0;
    uint32_t least = NONE;
    uint32_t most = 0;
    for (uint32_t i = 0; i < children.count; i++) {
        const TermData *child = &terms->data.items[children.items[i]];
        any |= child->flags;
        all &= child->flags;
        sum += child->shortest;
        least = child->shortest < least ? child->shortest : least;
        most = child->shortest > most ? child->shortest : most;
    }
    unsigned flags = any & INHERITED;
    switch ((TermKind)data->kind) {
    case TERM_CAT:
        flags |= all;
        data->shortest = clamp(sum);
        break;
    case TERM_REPEAT:
        flags |= data->right == 0 ? TERM_ACCEPTS : all;
        data->shortest = clamp(sum * data->right);
        break;
    case TERM_OR:
        flags |= any & TERM_ACCEPTS;
        data->shortest = least;
        break;
    case TERM_AND:
        flags |= all | TERM_COMPOUND;
        data->shortest = most;
        break;
    case TERM_NOT:
        flags |= (all ^ TERM_ACCEPTS) | (data->left == NOTHING ? 0 : TERM_COMPOUND);
        data->shortest = all && !(any & TERM_LOOKS);
        break;
    case TERM_AHEAD:
        flags |= all | TERM_COMPOUND | TERM_LOOKS;
        break;
    case TERM_BEHIND:
        flags |= all | INHERITED;
        break;
    case TERM_EPSILON:
        flags = TERM_ACCEPTS;
        break;
    case TERM_NOTHING:
    case TERM_CLASS:
        data->shortest = 1;
        break;
    case TERM_AUTOMATON:
    case TERM_STATE:
        break; /* rp_term_automaton describes these itself */
    }
    data->flags = (uint8_t)flags;
}

static bool is_term(const TermData *known, const TermData *wanted) {
    return known->kind == wanted->kind && known->left == wanted->left &&
           known->right == wanted->right && known->max == wanted->max;
}

static Term add_term(Terms *terms, TermData data) {
    describe(terms, &data);
    return PUSH(terms->pool, terms->data, data) ? terms->data.count - 1 : NOTHING;
}

static uint32_t hash_of(const TermData *data) {
    /* Stepping r{9} makes r{8}, then r{7}, and so on. Eight such counts get neighbouring slots, so
     * that they share a cache line or two. */
    uint32_t count = data->max == NO_MAXIMUM ? data->right : data->max;
    uint32_t near = data->kind == TERM_REPEAT ? count % 8 : 0;
    uint32_t right = data->right < near ? data->right : data->right - near;
    uint32_t max = data->max == NO_MAXIMUM ? NO_MAXIMUM : data->max - near;
    return (uint32_t)rp_mix(rp_hash_step(rp_pair(data->left, right), rp_pair(data->kind, max))) ^
           near;
}

static Term intern(Terms *terms, TermKind kind, uint32_t left, uint32_t right, uint32_t max) {
    TermData data = {(uint8_t)kind, .left = left, .right = right, .max = max, .row = {NONE, 0}};
    uint32_t hash = hash_of(&data);
    if (!rp_index_reserve(terms->pool, &terms->index))
        return NOTHING;
    Slot *slot = rp_index_first(&terms->index, hash);
    for (; slot->id != NONE; slot = rp_index_next(&terms->index, slot, hash))
        if (is_term(&terms->data.items[slot->id], &data))
            return slot->id;
    Term term = rp_terms_count(terms);
    if (add_term(terms, data) != term)
        return NOTHING;
    rp_index_fill(&terms->index, slot, hash, term);
    return term;
}

/* Of a sequence's two parts, the one made later is mostly in no other sequence, and lies just
 * before this one in the table. So that part records how far on its first sequence is, and only
 * further ones go into the index. That spares a visit to a random place in memory. */
static Term intern_cat(Terms *terms, Term left, Term right) {
    TermData data = {TERM_CAT, .left = left, .right = right, .row = {NONE, 0}};
    Term newer = left > right ? left : right;
    uint32_t distance = terms->data.items[newer].first_cat;
    if (distance == 0 && rp_terms_count(terms) - newer <= UINT16_MAX) {
        Term term = add_term(terms, data);
        terms->data.items[newer].first_cat = (uint16_t)(term == NOTHING ? 0 : term - newer);
        return term;
    }
    return distance > 0 && is_term(&terms->data.items[newer + distance], &data)
               ? newer + distance
               : intern(terms, TERM_CAT, left, right, 0);
}

bool rp_terms_init(Terms *terms, Pool *pool, Labels *labels) {
    *terms = (Terms){.pool = pool,
                     .labels = labels,
                     .joiner = {.pool = pool, .labels = labels},
                     .stepper = {.pool = pool, .labels = labels}};
    TRY(RESERVE(pool, terms->data, 64) && RESERVE(pool, terms->edges, 64));
    TRY(rp_index_init(pool, &terms->index, 64));
    intern(terms, TERM_NOTHING, 0, 0, 0);
    intern(terms, TERM_EPSILON, 0, 0, 0);
    intern(terms, TERM_NOT, NOTHING, 0, 0);
    return true;
}

Term rp_term_class(Terms *terms, uint32_t label) {
    return label == NONE ? NOTHING : intern(terms, TERM_CLASS, label, 0, 0);
}

Term rp_term_cat(Terms *terms, Term left, Term right) {
    if (left == NOTHING || right == NOTHING)
        return NOTHING;
    if (left == EPSILON || right == EPSILON)
        return left == EPSILON ? right : left;
    return intern_cat(terms, left, right);
}

Term rp_term_repeat(Terms *terms, Term body, uint32_t min, uint32_t max) {
    if (max == 0 || body == EPSILON)
        return EPSILON;
    if (body == NOTHING)
        return min == 0 ? EPSILON : NOTHING;
    if (min == 1 && max == 1)
        return body;
    TermData data = rp_term(terms, body);
    if (min == 0 && max == NO_MAXIMUM && data.kind == TERM_CLASS && data.left == terms->labels->all)
        return ANYTHING;
    return intern(terms, TERM_REPEAT, body, min, max);
}

Term rp_term_not(Terms *terms, Term body) {
    TermData data = rp_term(terms, body);
    return data.kind == TERM_NOT ? data.left : intern(terms, TERM_NOT, body, 0, 0);
}

Term rp_term_look(Terms *terms, TermKind ahead_or_behind, Term body) {
    if (body == NOTHING || body == ANYTHING)
        return body == NOTHING ? NOTHING : EPSILON;
    return intern(terms, ahead_or_behind, body, 0, 0);
}

Term rp_term_list(Terms *terms, TermKind or_or_and, Span members) {
    if (members.count == 1)
        return members.items[0];
    Term neutral = or_or_and == TERM_OR ? NOTHING : ANYTHING;
    Term absorbing = or_or_and == TERM_OR ? ANYTHING : NOTHING;
    Numbers *flat = &terms->members;
    flat->count = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        Term member = members.items[i];
        if (member == absorbing)
            return absorbing;
        const TermData *data = &terms->data.items[member];
        Span inner = data->kind == or_or_and ? rp_lists_get(&terms->lists, data->left)
                                             : (Span){&member, member != neutral};
        if (!rp_numbers_append(terms->pool, flat, inner.items, inner.count))
            return NOTHING;
    }
    if (!rp_tick(terms->pool->context, 4 * (uint64_t)flat->count))
        return NOTHING;
    flat->count = rp_sort_unique(flat->items, flat->count);
    if (flat->count <= 1)
        return flat->count ? flat->items[0] : neutral;
    uint32_t list;
    if (!rp_lists_add(terms->pool, &terms->lists, SPAN_OF(*flat), &list))
        return NOTHING;
    return intern(terms, or_or_and, list, 0, 0);
}

Term rp_term_both(Terms *terms, Term a, Term b) {
    if (a == ANYTHING || b == ANYTHING)
        return a == ANYTHING ? b : a;
    return rp_term_list(terms, TERM_AND, (Span){(Term[]){a, b}, 2});
}

Term rp_term_rebuild(Terms *terms, Term model, Span children) {
    TermData data = rp_term(terms, model);
    switch ((TermKind)data.kind) {
    case TERM_CAT:
        return rp_term_cat(terms, children.items[0], children.items[1]);
    case TERM_REPEAT:
        return rp_term_repeat(terms, children.items[0], data.right, data.max);
    case TERM_NOT:
        return rp_term_not(terms, children.items[0]);
    case TERM_AHEAD:
    case TERM_BEHIND:
        return rp_term_look(terms, data.kind, children.items[0]);
    case TERM_OR:
    case TERM_AND:
        return rp_term_list(terms, data.kind, children);
    case TERM_NOTHING:
    case TERM_EPSILON:
    case TERM_CLASS:
    case TERM_AUTOMATON:
    case TERM_STATE:
        break;
    }
    return model;
}

/* Edges on single letters are the quickest to step, unless many of them are parallel. */
static bool has_many_parallel_edges(Terms *terms, const Nfa *nfa) {
    enum { MANY = 5 };
    StateSet *targets = &terms->gathered;
    uint64_t pairs = 0;
    for (uint32_t state = 0; state < rp_nfa_states(nfa) && pairs * MANY <= nfa->edges.count;
         state++) {
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        TRY(rp_state_set_reset(terms->pool, targets, rp_nfa_states(nfa)));
        for (uint32_t i = 0; i < edges.count; i++)
            rp_state_set_add(targets, edges.items[i].target);
        pairs += targets->count;
    }
    return pairs * MANY <= nfa->edges.count;
}

Term rp_term_automaton(Terms *terms, TermAutomaton automaton) {
    const Nfa *nfa = automaton.nfa;
    uint32_t states = rp_nfa_states(nfa);
    automaton.joins = has_many_parallel_edges(terms, nfa);
    if (!RESERVE(terms->pool, terms->data, states + 1U) ||
        !PUSH(terms->pool, terms->automata, automaton))
        return NOTHING;
    Term term = terms->data.count;
    TermData *data = terms->data.items + term;
    data[0] = (TermData){TERM_AUTOMATON, .left = terms->automata.count - 1, .row = {NONE, 0}};
    for (uint32_t state = 0; state < states; state++) {
        bool accepts = nfa->outputs.items[state] != 0;
        data[state + 1] =
            (TermData){TERM_STATE,     accepts ? TERM_ACCEPTS : 0, .left = data[0].left,
                       .right = state, .shortest = !accepts,       .row = {NONE, 0}};
    }
    for (uint32_t i = 0; i < nfa->initial.count; i++)
        data[0].flags |= data[nfa->initial.items[i] + 1].flags;
    terms->data.count += states + 1;
    return term;
}

bool rp_term_alternatives(const Terms *terms, Term term, Pool *pool, Numbers *alternatives) {
    TermData data = rp_term(terms, term);
    Span members = data.kind == TERM_OR ? rp_lists_get(&terms->lists, data.left)
                                        : (Span){&term, term != NOTHING};
    for (uint32_t i = 0; i < members.count; i++) {
        Term member = members.items[i];
        data = rp_term(terms, member);
        if (data.kind != TERM_AUTOMATON) {
            TRY(PUSH(pool, *alternatives, member));
            continue;
        }
        const Numbers *initial = &terms->automata.items[data.left].nfa->initial;
        for (uint32_t j = 0; j < initial->count; j++)
            TRY(PUSH(pool, *alternatives, member + 1 + initial->items[j]));
    }
    return true;
}
