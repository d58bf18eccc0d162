/* The powerset construction as it is taught: a state is the set of all states that the NFA can be
 * in. Only reachable sets are ever made, and unlike automaton/powerset.c it drops no member. */
#include "base/sort.h"
#include "textbook/textbook.h"

#include <stdio.h>
#include <string.h>

typedef struct Subsets {
    Walker walker;
    const Labelled *source;
    Lists sets;
    StateSet reached;
} Subsets;

/* Closes the states reached under ε, and numbers the set. */
static bool settle(Subsets *s, uint32_t *state) {
    Pool *pool = &s->walker.question->pool;
    const Nfa *nfa = &s->source->machine.nfa;
    StateSet *reached = &s->reached;
    bool accepts = false;
    for (uint32_t i = 0; i < reached->count; i++) {
        EdgeSpan edges = rp_nfa_edges(nfa, reached->members[i]);
        accepts |= nfa->outputs.items[reached->members[i]] != 0;
        for (uint32_t j = 0; s->source->epsilon != NONE && j < edges.count; j++)
            if (edges.items[j].label == s->source->epsilon)
                rp_state_set_add(reached, edges.items[j].target);
    }
    rp_sort(reached->members, reached->count);
    return rp_lists_add(pool, &s->sets, rp_state_set_span(reached), state) &&
           rp_numbers_extend(pool, &s->walker.accepts, *state + 1, accepts) &&
           rp_tick(pool->context, 8 * (uint64_t)reached->count + 8);
}

Span rp_subset_members(const Walker *walker, uint32_t state) {
    return rp_lists_get(&((const Subsets *)walker)->sets, state);
}

static bool move(Walker *walker, uint32_t state, uint32_t letter, uint32_t *target) {
    Subsets *s = (Subsets *)walker;
    Question *question = walker->question;
    const Nfa *nfa = &s->source->machine.nfa;
    Span members = rp_subset_members(walker, state);
    TRY(rp_state_set_reset(&question->pool, &s->reached, rp_nfa_states(nfa)));
    for (uint32_t i = 0; letter != NONE && i < members.count; i++) {
        EdgeSpan edges = rp_nfa_edges(nfa, members.items[i]);
        for (uint32_t j = 0; j < edges.count; j++)
            if (rp_label_has(&question->letters.labels, edges.items[j].label, letter))
                rp_state_set_add(&s->reached, edges.items[j].target);
        TRY(rp_tick(question->pool.context, edges.count));
    }
    return settle(s, target);
}

static bool describe(Walker *walker, uint32_t state, uint32_t most, Text *text) {
    const Subsets *s = (Subsets *)walker;
    Pool *pool = &walker->question->pool;
    Span members = rp_subset_members(walker, state);
    uint32_t start = text->count;
    if (members.count == 0)
        return rp_text_append(pool, text, "∅", strlen("∅"));
    for (uint32_t i = 0; i < members.count; i++) {
        char number[16];
        String name = rp_machine_state_label(&s->source->machine, members.items[i]);
        if (text->count - start > most)
            return rp_text_append(pool, text, ",…}", strlen(",…}"));
        if (name.length == 0)
            name = (String){number, (size_t)snprintf(number, sizeof number, "%lu",
                                                     (unsigned long)members.items[i])};
        TRY(PUSH(pool, *text, i ? ',' : '{') && rp_text_append(pool, text, name.text, name.length));
    }
    return PUSH(pool, *text, '}') && rp_tick(pool->context, 16 * (uint64_t)members.count);
}

bool rp_subsets(Question *question, const Labelled *nfa, Walker **walker) {
    Subsets *s;
    uint32_t start;
    TRY(NEW_ZEROED(&question->pool, s, 1));
    s->walker = (Walker){question, RP_VIA_THOMPSON, .move = move, .describe = describe};
    s->source = nfa;
    *walker = &s->walker;
    TRY(rp_state_set_reset(&question->pool, &s->reached, rp_nfa_states(&nfa->machine.nfa)));
    rp_state_set_add_all(&s->reached, SPAN_OF(nfa->machine.nfa.initial));
    return settle(s, &start);
}
