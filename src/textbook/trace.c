/* The state after each symbol. A state or symbol that comes again is spelt out only once. */
#include "textbook/explain.h"

typedef struct Tracer {
    Walker *walker;
    Pool *pool;
    rp_trace_step *steps;
    Numbers first_with_state, first_with_symbol;
    Lists symbols;
} Tracer;

static bool fill_state(Tracer *t, uint32_t step, uint32_t state) {
    Walker *walker = t->walker;
    rp_trace_step *shown = &t->steps[step];
    TRY(rp_numbers_extend(&walker->question->pool, &t->first_with_state, state + 1, step));
    if (t->first_with_state.items[state] != step) {
        *shown = t->steps[t->first_with_state.items[state]];
        return true;
    }
    shown->accepting = walker->accepts.items[state];
    if (walker->via == RP_VIA_THOMPSON) {
        Span members = rp_subset_members(walker, state);
        uint32_t *copy;
        TRY(NEW(t->pool, copy, members.count));
        for (uint32_t i = 0; i < members.count; i++)
            copy[i] = members.items[i];
        shown->states = copy;
        shown->state_count = members.count;
    }
    return rp_new_description(walker, state, t->pool, &shown->expression);
}

static bool fill_symbol(Tracer *t, uint32_t step, uint32_t symbol) {
    Question *question = t->walker->question;
    uint32_t id;
    TRY(rp_lists_add(&question->pool, &t->symbols, (Span){&symbol, 1}, &id));
    TRY(rp_numbers_extend(&question->pool, &t->first_with_symbol, id + 1, step));
    if (t->first_with_symbol.items[id] == step)
        return rp_new_word(question, (Span){&symbol, 1}, t->pool, &t->steps[step].symbol);
    t->steps[step].symbol = t->steps[t->first_with_symbol.items[id]].symbol;
    return true;
}

bool rp_explain_trace(Walker *walker, Span word, Pool *pool, rp_trace *trace) {
    Tracer tracer = {.walker = walker, .pool = pool};
    TRY(NEW_ZEROED(pool, tracer.steps, (size_t)word.count + 1) && fill_state(&tracer, 0, 0));
    for (uint32_t i = 0, state = 0; i < word.count; i++) {
        uint32_t letter = rp_letter_of(&walker->question->letters, word.items[i]);
        TRY(walker->move(walker, state, letter, &state) && fill_state(&tracer, i + 1, state) &&
            fill_symbol(&tracer, i + 1, word.items[i]) && rp_tick(pool->context, 8));
    }
    *trace = (rp_trace){tracer.steps, (size_t)word.count + 1};
    return true;
}
