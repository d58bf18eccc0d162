/* A program is read as a DFA whose three letters are the three successors of an instruction, and
 * minimised. What two patterns have in common then has the same instructions, and a comparison can
 * stop as soon as both get there. */
#include "automaton/operations.h"
#include "behaviour/program.h"

enum { SUCCESSORS = 3 };

static bool as_dfa(Pool *pool, const Program *program, Nfa *dfa) {
    Lists kinds = {0};
    for (uint32_t id = 0; id < program->instructions.count; id++) {
        const Instruction *own = rp_instruction(program, id);
        uint32_t successors[SUCCESSORS] = {own->next, own->other, own->body};
        uint32_t key[] = {own->operation, own->tag, own->end_tag, own->over_units};
        uint32_t kind;
        for (uint32_t letter = 0; letter < SUCCESSORS; letter++)
            TRY(PUSH(pool, dfa->edges, (Edge){letter, successors[letter]}));
        TRY(rp_lists_add(pool, &kinds, (Span){key, COUNT_OF(key)}, &kind));
        TRY(rp_nfa_end_state(pool, dfa, kind + 1) && rp_tick(pool->context, 12));
    }
    return PUSH(pool, dfa->initial, 0);
}

/* Classes are numbered in order of their first members, so FAILURE and SUCCESS stay. */
static void keep_first_members(Program *program, const uint32_t *class_of) {
    uint32_t kept = 0;
    for (uint32_t id = 0; id < program->instructions.count; id++) {
        Instruction own = program->instructions.items[id];
        own.next = class_of[own.next];
        own.other = class_of[own.other];
        own.body = class_of[own.body];
        if (class_of[id] == kept)
            program->instructions.items[kept++] = own;
    }
    program->instructions.count = kept;
}

bool rp_program_merge(Program *program, uint32_t *entries, uint32_t entry_count) {
    Pool pool;
    Nfa dfa = {0};
    Labels labels;
    StateMap map = {0};
    rp_pool_init(&pool, program->pool->context);
    bool ok = as_dfa(&pool, program, &dfa) && rp_labels_init(&labels, &pool, SUCCESSORS) &&
              rp_find_equivalent(&pool, &dfa, &labels, &map);
    if (ok)
        keep_first_members(program, map.class_of);
    for (uint32_t i = 0; ok && i < entry_count; i++)
        entries[i] = map.class_of[entries[i]];
    rp_pool_release(&pool);
    return ok;
}
