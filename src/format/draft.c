/* States are numbered as they are declared, and arcs are renumbered at the end. */
#include "format/draft.h"

#include <string.h>

enum { MOST_QUOTED = 60 };

Draft rp_draft(rp_language *language, Pool *scratch) {
    return (Draft){.scratch = scratch,
                   .pool = &language->handle.pool,
                   .language = language,
                   .machine = &language->machine};
}

static bool refuse(const Draft *draft, uint32_t state, size_t line, const char *why) {
    String key = rp_names_get(&draft->keys, state);
    return rp_fail_at(draft->pool->context, RP_ERROR_SYNTAX, (Place){.line = line}, "state %.*s %s",
                      MOST_QUOTED, key.text, why);
}

bool rp_draft_mention(Draft *draft, String key, size_t line, uint32_t *state) {
    TRY(rp_names_add(draft->scratch, &draft->keys, key, state));
    return *state < draft->states.count ||
           PUSH(draft->scratch, draft->states, (DraftState){line, NONE});
}

bool rp_draft_declare(Draft *draft, String key, size_t line, unsigned flags, String label) {
    Nfa *nfa = &draft->machine->nfa;
    uint32_t state;
    TRY(rp_draft_mention(draft, key, line, &state));
    if (draft->states.items[state].number != NONE)
        return refuse(draft, state, line, "is declared twice");
    draft->states.items[state].number = rp_nfa_states(nfa);
    if (flags & RP_STATE_INITIAL)
        TRY(PUSH(draft->pool, nfa->initial, rp_nfa_states(nfa)));
    if (label.length > 0) {
        while (draft->machine->state_text_ends.count < rp_nfa_states(nfa))
            TRY(rp_machine_label_state(draft->pool, draft->machine, (String){"", 0}));
        TRY(rp_machine_label_state(draft->pool, draft->machine, label));
    }
    return PUSH(draft->pool, nfa->outputs, (flags & RP_STATE_FINAL) != 0) &&
           rp_tick(draft->pool->context, 16);
}

bool rp_draft_add_unnamed(Draft *draft, uint32_t *state) {
    /* No key from a file starts with a byte that UTF-8 lacks. */
    char key[1 + sizeof *state] = {'\xFF'};
    *state = draft->states.count;
    memcpy(key + 1, state, sizeof *state);
    return rp_draft_declare(draft, (String){key, sizeof key}, 0, 0, (String){0});
}

bool rp_draft_add_arc(Draft *draft, uint32_t source, RangeSet symbols, uint32_t target) {
    Arc arc = {.source = source, .target = target};
    return rp_sets_add(draft->pool, &draft->machine->labels, symbols, &arc.label) &&
           PUSH(draft->scratch, draft->arcs, arc) && rp_tick(draft->pool->context, 16);
}

bool rp_draft_finish(Draft *draft) {
    const DraftState *states = draft->states.items;
    for (uint32_t state = 0; state < draft->states.count; state++)
        if (states[state].number == NONE)
            return refuse(draft, state, states[state].line, "is used here but is not declared");
    for (uint32_t i = 0; i < draft->arcs.count; i++) {
        Arc *arc = &draft->arcs.items[i];
        *arc = (Arc){states[arc->source].number, arc->label, states[arc->target].number};
    }
    draft->language->kind = LANGUAGE_MACHINE;
    draft->language->brings_alphabet = true;
    return rp_nfa_set_arcs(draft->pool, &draft->machine->nfa, draft->arcs.items,
                           draft->arcs.count) &&
           rp_machine_close_alphabet(draft->pool, draft->machine);
}
