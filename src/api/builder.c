/* Building an automaton by hand. */
#include "api/api.h"
#include "base/utf8.h"

struct rp_builder {
    Handle handle;
    Machine machine; /* without its edges */
    Arcs arcs;
    Ranges scratch;
};

static rp_context *begin(const rp_builder *builder) {
    rp_begin(builder->handle.pool.context, "building the automaton");
    return builder->handle.pool.context;
}

rp_status rp_builder_new(rp_context *context, rp_builder **builder) {
    rp_begin(context, "building the automaton");
    if (rp_require(context, builder, "a place for the builder"))
        *builder = rp_handle_new(context, sizeof **builder);
    return rp_status_of(context);
}

void rp_builder_free(rp_builder *builder) { rp_handle_free((Handle *)builder); }

rp_status rp_builder_add_state(rp_builder *builder, unsigned flags, uint32_t *state) {
    rp_context *context = begin(builder);
    Pool *pool = &builder->handle.pool;
    Nfa *nfa = &builder->machine.nfa;
    if (rp_require(context, flags <= (RP_STATE_INITIAL | RP_STATE_FINAL), "known state flags") &&
        RESERVE(pool, nfa->initial, 1) && PUSH(pool, nfa->outputs, (flags & RP_STATE_FINAL) != 0)) {
        if (flags & RP_STATE_INITIAL)
            nfa->initial.items[nfa->initial.count++] = rp_nfa_states(nfa) - 1;
        if (state)
            *state = rp_nfa_states(nfa) - 1;
    }
    return rp_status_of(context);
}

rp_status rp_builder_symbol(rp_builder *builder, const char *name, size_t length,
                            uint32_t *symbol) {
    rp_context *context = begin(builder);
    if (rp_require(context, symbol, "a place for the symbol") &&
        rp_require(context, name && length > 0 && rp_utf8_valid_prefix(name, length) == length,
                   "a name in UTF-8"))
        rp_machine_symbol(&builder->handle.pool, &builder->machine, (String){name, length}, false,
                          symbol);
    return rp_status_of(context);
}

static bool add_transition(rp_builder *builder, Arc arc, const rp_range *ranges, size_t count) {
    Pool *pool = &builder->handle.pool;
    Machine *machine = &builder->machine;
    uint32_t states = rp_nfa_states(&machine->nfa);
    TRY(rp_require(pool->context, arc.source < states && arc.target < states,
                   "states that have been added"));
    TRY(rp_require(pool->context, ranges || count == 0, "ranges to go with their count"));
    builder->scratch.count = 0;
    for (size_t i = 0; i < count; i++) {
        TRY(rp_require(pool->context,
                       ranges[i].first <= ranges[i].last &&
                           ranges[i].last < RP_FIRST_NAME + machine->symbol_names.ends.count,
                       "ascending ranges of code points or of symbols from rp_builder_symbol"));
        TRY(rp_ranges_add_difference(pool, &builder->scratch, (RangeSet){&ranges[i], 1},
                                     (RangeSet){&(rp_range){FIRST_SURROGATE, LAST_SURROGATE}, 1}));
    }
    if (count > 0 && builder->scratch.count == 0)
        return true;
    return RESERVE(pool, builder->arcs, 1) &&
           rp_sets_add(pool, &machine->labels, rp_ranges_normalise(&builder->scratch),
                       &arc.label) &&
           PUSH(pool, builder->arcs, arc);
}

rp_status rp_builder_add_transition(rp_builder *builder, uint32_t source, uint32_t target,
                                    const rp_range *ranges, size_t count) {
    rp_context *context = begin(builder);
    add_transition(builder, (Arc){.source = source, .target = target}, ranges, count);
    return rp_status_of(context);
}

static bool finish(const rp_builder *builder, Pool *pool, Machine *machine) {
    const Machine *from = &builder->machine;
    for (uint32_t i = 0, id; i < rp_sets_count(&from->labels); i++)
        TRY(rp_sets_add(pool, &machine->labels, rp_sets_get(&from->labels, i), &id));
    for (uint32_t i = 0, id; i < from->symbol_names.ends.count; i++)
        TRY(rp_names_add(pool, &machine->symbol_names, rp_names_get(&from->symbol_names, i), &id));
    return rp_nfa_copy(pool, &from->nfa, &machine->nfa) &&
           rp_nfa_set_arcs(pool, &machine->nfa, builder->arcs.items, builder->arcs.count) &&
           rp_machine_close_alphabet(pool, machine) && rp_machine_join_edges(pool, machine);
}

rp_status rp_builder_finish(rp_builder *builder, rp_automaton **automaton) {
    rp_context *context = begin(builder);
    if (!rp_require(context, automaton, "a place for the automaton"))
        return rp_status_of(context);
    rp_automaton *made = rp_automaton_new(context, false);
    if (made && !finish(builder, &made->language.handle.pool, &made->language.machine)) {
        rp_automaton_free(made);
        made = NULL;
    }
    if (made)
        made->language.is_hand_built = true;
    *automaton = made;
    return rp_status_of(context);
}
