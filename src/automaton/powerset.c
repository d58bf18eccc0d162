/* The subset construction over lists of states.
 *
 * Each stretch of the NFA has its own index, for the sets whose last state is in it. NFA and DFA
 * are both numbered breadth first, so few of these are in use at a time and they stay in cache. */
#include "automaton/powerset.h"

/* Bit sets need tables, which only a longer run repays. */
enum { STATES_BEFORE_BITS = 128 };

enum { STRETCH = THRESHOLD(128, 4) };

static bool add_successor(Powerset *powerset, uint32_t *state) {
    StateSet *set = &powerset->successor;
    const Dominance *dominance = &powerset->dominance;
    if (dominance->universal != NONE && rp_state_set_has(set, dominance->universal))
        rp_state_set_keep_only(set, dominance->universal);
    else if (dominance->ranks)
        powerset->pruned |= rp_state_set_prune(set, dominance->ranks, powerset->best_of_family);
    uint32_t last = 0;
    for (uint32_t i = 0; i < set->count; i++)
        last = set->members[i] > last ? set->members[i] : last;
    Index *index = &powerset->indexes[last / STRETCH];
    /* Neighbouring stretches tend to be alike. */
    if (!index->slots && last >= STRETCH)
        TRY(rp_index_init(&powerset->pool, index, rp_index_count(index - 1)));
    return rp_subsets_add_to(&powerset->pool, &powerset->subsets, index, set, state);
}

bool rp_powerset_start(Powerset *powerset, const Nfa *nfa, Labels *labels, Dominance dominance) {
    Pool *pool = &powerset->pool;
    *powerset = (Powerset){.nfa = nfa,
                           .dominance = dominance,
                           .done = nfa->initial.count == 0,
                           .stepper = {.pool = pool, .labels = labels}};
    rp_pool_init(pool, labels->pool->context);
    if (powerset->done)
        return true;
    if (dominance.ranks)
        TRY(NEW_ALL_NONE(pool, powerset->best_of_family, dominance.families));
    TRY(NEW_ZEROED(pool, powerset->indexes, rp_nfa_states(nfa) / STRETCH + 1));
    TRY(rp_state_set_reset(pool, &powerset->successor, rp_nfa_states(nfa)));
    rp_state_set_add_all(&powerset->successor, SPAN_OF(nfa->initial));
    uint32_t first;
    return add_successor(powerset, &first) && PUSH(pool, powerset->dfa.initial, first);
}

static bool expand_next(Powerset *powerset) {
    const Nfa *nfa = powerset->nfa;
    Stepper *stepper = &powerset->stepper;
    Nfa *dfa = &powerset->dfa;
    Span members = rp_lists_get(&powerset->subsets, rp_nfa_states(dfa));
    uint32_t output = 0;
    rp_stepper_reset(stepper);
    for (uint32_t i = 0; i < members.count; i++) {
        output = rp_better_output(output, nfa->outputs.items[members.items[i]]);
        TRY(rp_stepper_add_state(stepper, nfa, members.items[i]));
    }
    TRY(rp_tick(powerset->pool.context, members.count + 4) && rp_stepper_cut(stepper));
    TRY(RESERVE(&powerset->pool, dfa->edges, stepper->block_count));
    for (uint32_t i = 0; i < stepper->block_count; i++) {
        Block block = stepper->blocks[i];
        uint32_t target;
        TRY(rp_stepper_gather(stepper, block, BOTH_SIDES, rp_nfa_states(nfa),
                              &powerset->successor));
        TRY(add_successor(powerset, &target));
        dfa->edges.items[dfa->edges.count++] = (Edge){block.label, target};
    }
    powerset->done = rp_nfa_states(dfa) + 1 == rp_lists_count(&powerset->subsets);
    return rp_nfa_end_state(&powerset->pool, dfa, output);
}

static bool run_until(Powerset *powerset, uint64_t stop) {
    while (!powerset->done && powerset->pool.context->work < stop) {
        if (powerset->bits) {
            TRY(rp_powerset_run_bits(powerset));
            continue;
        }
        TRY(expand_next(powerset));
        uint32_t states = rp_nfa_states(&powerset->dfa);
        if (states >= STATES_BEFORE_BITS && (states & (states - 1)) == 0 && !powerset->done)
            TRY(rp_powerset_consider_bits(powerset));
    }
    return true;
}

bool rp_powerset_run(Powerset *powerset, uint64_t budget) {
    const rp_context *context = powerset->pool.context;
    uint64_t start = context->work;
    bool ok = run_until(powerset, budget < UINT64_MAX - start ? start + budget : UINT64_MAX);
    powerset->work += context->work - start;
    return ok;
}

bool rp_powerset_finish(Powerset *powerset, Pool *pool, Nfa *dfa) {
    bool ok = rp_nfa_move(pool, &powerset->dfa);
    *dfa = ok ? powerset->dfa : (Nfa){0};
    rp_pool_release(&powerset->pool);
    return ok;
}
