/* A program is read as a DFA whose three letters are the three successors of an instruction, and
 * minimised. What two patterns have in common then has the same instructions, and a comparison can
 * stop as soon as both get there. */
#include "automaton/operations.h"
#include "behaviour/program.h"

enum { SUCCESSORS = 3 };

/* Makes one set of those that differ only outside the alphabet. Units are not part of it. */
static bool narrow_sets(Pool *pool, Program *program, RangeSet alphabet) {
    SetTable narrowed = {0};
    Ranges common = {0};
    Numbers first_like = {0};
    uint32_t *like;
    TRY(NEW(pool, like, rp_sets_count(&program->sets)));
    for (uint32_t set = 0, id; set < rp_sets_count(&program->sets); set++) {
        RangeSet own = rp_sets_get(&program->sets, set);
        common.count = 0;
        TRY(rp_ranges_add_intersection(pool, &common, own, alphabet));
        TRY(rp_sets_add(pool, &narrowed, rp_ranges_normalise(&common), &id));
        TRY(rp_numbers_extend(pool, &first_like, id + 1, set));
        TRY(rp_tick(pool->context, 8 + own.count + alphabet.count));
        like[set] = first_like.items[id];
    }
    for (uint32_t id = 0; id < program->instructions.count; id++) {
        Instruction *own = &program->instructions.items[id];
        if ((own->operation == DO_READ || own->operation == DO_READ_BACK) && !own->over_units)
            own->set = like[own->set];
    }
    return true;
}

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

bool rp_program_merge(Program *program, RangeSet alphabet, uint32_t *entries,
                      uint32_t entry_count) {
    Pool pool;
    Nfa dfa = {0};
    Labels labels;
    StateMap map = {0};
    rp_pool_init(&pool, program->pool->context);
    bool ok = narrow_sets(&pool, program, alphabet) && as_dfa(&pool, program, &dfa) &&
              rp_labels_init(&labels, &pool, SUCCESSORS) &&
              rp_find_equivalent(&pool, &dfa, &labels, &map);
    if (ok)
        keep_first_members(program, map.class_of);
    for (uint32_t i = 0; ok && i < entry_count; i++)
        entries[i] = map.class_of[entries[i]];
    rp_pool_release(&pool);
    return ok;
}
