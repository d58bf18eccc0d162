/* States are interned by their bytes. The DFA's states are sets of them, closed under `skip`, and
 * each is made when a word first leads there: Nipkow's na2da and nae2da, with a memory. */
#include "textbook/functional.h"

#include "base/sort.h"

bool rp_states_add(rp_states *states, const void *state, size_t size) {
    rp_context *context = states->pool->context;
    uint32_t id;
    if (!state && size > 0)
        return rp_fail(context, RP_ERROR_USAGE, "the call needs a state to go with its size");
    return !rp_failed(context) && rp_tick(context, size + 16) &&
           rp_names_add(states->pool, &states->known, (String){state ? state : "", size}, &id) &&
           PUSH(states->pool, states->added, id);
}

/* The table may move while a callback adds to it, and does not align its entries. */
static bool load(Functional *f, uint32_t state) {
    String bytes = rp_names_get(&f->states.known, state);
    f->current.count = 0;
    return RESERVE(f->states.pool, f->current, 1) &&
           rp_text_append(f->states.pool, &f->current, bytes.text, bytes.length);
}

/* Adds the states that follow one on a symbol, or on none for NONE. */
static bool ask(Functional *f, uint32_t state, uint32_t symbol) {
    const rp_functions *functions = &f->functions;
    TRY(load(f, state));
    if (symbol != NONE)
        functions->next(functions->user, f->current.items, f->current.count, symbol, &f->states);
    else if (functions->skip)
        functions->skip(functions->user, f->current.items, f->current.count, &f->states);
    return !rp_failed(f->states.pool->context) && rp_tick(f->states.pool->context, 16);
}

static bool ask_final(Functional *f, uint32_t state, bool *is_final) {
    TRY(load(f, state));
    *is_final = f->functions.is_final(f->functions.user, f->current.items, f->current.count);
    return true;
}

/* Leaves each state that has been added, or can be skipped to, just once. */
static bool close_added(Functional *f) {
    Numbers *added = &f->states.added;
    uint32_t kept = 0;
    bool ok = true;
    for (uint32_t i = 0; ok && i < added->count; i++) {
        uint32_t state = added->items[i];
        ok = rp_numbers_extend(f->states.pool, &f->seen, state + 1, 0);
        if (ok && !f->seen.items[state]) {
            f->seen.items[state] = 1;
            added->items[kept++] = state;
            ok = ask(f, state, NONE);
        }
    }
    added->count = kept;
    for (uint32_t i = 0; i < kept; i++)
        f->seen.items[added->items[i]] = 0;
    return ok;
}

static bool settle(Functional *f, uint32_t *subset) {
    Pool *pool = f->states.pool;
    Numbers *added = &f->states.added;
    bool accepts = false;
    TRY(close_added(f));
    rp_sort(added->items, added->count);
    for (uint32_t i = 0; i < added->count && !accepts; i++)
        TRY(ask_final(f, added->items[i], &accepts));
    return RESERVE(pool, f->accepts, 1) &&
           rp_lists_add(pool, &f->subsets, SPAN_OF(*added), subset) &&
           rp_numbers_extend(pool, &f->accepts, *subset + 1, accepts);
}

static bool ask_start(Functional *f) {
    f->states.added.count = 0;
    f->functions.start(f->functions.user, &f->states);
    return !rp_failed(f->states.pool->context);
}

bool rp_functional_start(Functional *f, Pool *pool, const rp_functions *functions) {
    uint32_t start;
    f->functions = *functions;
    f->states.pool = pool;
    return ask_start(f) && settle(f, &start);
}

bool rp_functional_move(Functional *f, uint32_t *state, uint32_t symbol) {
    Pool *pool = f->states.pool;
    uint32_t move;
    TRY(rp_lists_add(pool, &f->moves, (Span){(uint32_t[]){*state, symbol}, 2}, &move));
    TRY(rp_numbers_extend(pool, &f->targets, move + 1, NONE));
    if (f->targets.items[move] == NONE) {
        Span members = rp_lists_get(&f->subsets, *state);
        uint32_t target;
        f->states.added.count = 0;
        for (uint32_t i = 0; i < members.count; i++)
            TRY(ask(f, members.items[i], symbol));
        TRY(settle(f, &target));
        f->targets.items[move] = target;
    }
    *state = f->targets.items[move];
    return rp_tick(pool->context, 8);
}

bool rp_add_symbol_edge(Pool *pool, Machine *machine, uint32_t symbol, uint32_t target) {
    Edge edge = {.target = target};
    RangeSet symbols = {&(rp_range){symbol, symbol}, symbol != NONE};
    return rp_sets_add(pool, &machine->labels, symbols, &edge.label) &&
           PUSH(pool, machine->nfa.edges, edge);
}

/* Which of the caller's states have been reached, in order, and the number that each was given. */
typedef struct Reached {
    Pool *pool;
    Numbers states, numbers;
} Reached;

/* Replaces the states that were added by their numbers. */
static bool number_added(Functional *f, Reached *reached) {
    for (uint32_t i = 0; i < f->states.added.count; i++) {
        uint32_t *state = &f->states.added.items[i];
        TRY(rp_numbers_extend(reached->pool, &reached->numbers, *state + 1, NONE));
        if (reached->numbers.items[*state] == NONE) {
            reached->numbers.items[*state] = reached->states.count;
            TRY(PUSH(reached->pool, reached->states, *state));
        }
        *state = reached->numbers.items[*state];
    }
    return true;
}

static bool add_edges(Functional *f, Reached *reached, uint32_t symbol, Pool *pool,
                      Machine *machine) {
    f->states.added.count = 0;
    TRY(ask(f, reached->states.items[rp_nfa_states(&machine->nfa)], symbol));
    TRY(number_added(f, reached));
    for (uint32_t i = 0; i < f->states.added.count; i++)
        TRY(rp_add_symbol_edge(pool, machine, symbol, f->states.added.items[i]));
    return true;
}

bool rp_functional_machine(Functional *f, Pool *scratch, Pool *pool, Machine *machine) {
    Reached reached = {.pool = scratch};
    Nfa *nfa = &machine->nfa;
    TRY(ask_start(f) && number_added(f, &reached));
    for (uint32_t state = 0; state < reached.states.count; state++)
        TRY(PUSH(pool, nfa->initial, state));
    while (rp_nfa_states(nfa) < reached.states.count) {
        bool is_final;
        TRY(add_edges(f, &reached, NONE, pool, machine));
        FOR_EACH_MEMBER (symbol, machine->alphabet)
            TRY(add_edges(f, &reached, symbol, pool, machine));
        TRY(ask_final(f, reached.states.items[rp_nfa_states(nfa)], &is_final));
        TRY(rp_nfa_end_state(pool, nfa, is_final));
    }
    return rp_machine_join_edges(pool, machine);
}
