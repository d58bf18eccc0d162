/* Both runs are followed together, for as long as their instructions do the same work. Such a pair
 * is alike if its pairs of successors are, even around a loop, since every loop reads. Each pair at
 * which they part is given to the search, which then has only what comes after it to deal with. If
 * the search refutes one, the pairs that lead to it are given to the search instead. */
#include "behaviour/lockstep.h"

enum { LEFT, RIGHT, DEPTH, KEY_SIZE };

/* Programs that keep in step have about one pair for each instruction. Loops of different lengths
 * have many more, and are better left to the search. */
enum { PAIRS_PER_INSTRUCTION = 2 };

static bool add_pair(Lockstep *l, uint32_t parent, const uint32_t key[KEY_SIZE]) {
    Pool *pool = l->conditions->pool;
    uint32_t id;
    if (key[LEFT] == key[RIGHT])
        return true;
    TRY(rp_lists_add(pool, &l->pairs, (Span){key, KEY_SIZE}, &id));
    TRY(id < l->pairings.count || PUSH(pool, l->pairings, (Pairing){.parents = NONE}));
    if (parent == NONE)
        return true;
    TRY(PUSH(pool, l->parents, (Parent){parent, l->pairings.items[id].parents}));
    l->pairings.items[id].parents = l->parents.count - 1;
    return true;
}

static bool require_proof(Lockstep *l, uint32_t id) {
    bool was_required = l->pairings.items[id].needs_proof;
    l->pairings.items[id].needs_proof = true;
    return was_required || PUSH(l->conditions->pool, l->unproved, id);
}

static bool follow_pair(Lockstep *l, uint32_t id) {
    const Program *program = l->conditions->program;
    const uint32_t *key = rp_lists_get(&l->pairs, id).items;
    const Instruction *left = rp_instruction(program, key[LEFT]);
    const Instruction *right = rp_instruction(program, key[RIGHT]);
    uint32_t depth = key[DEPTH] + (left->operation == DO_ENTER) - (left->operation == DO_LEAVE);
    if (!rp_same_work(left, right) || id > PAIRS_PER_INSTRUCTION * program->instructions.count)
        return require_proof(l, id);
    return add_pair(l, id, (uint32_t[]){left->next, right->next, depth}) &&
           add_pair(l, id, (uint32_t[]){left->other, right->other, depth}) &&
           add_pair(l, id, (uint32_t[]){left->body, right->body, 0});
}

static bool pair_up(Lockstep *l, const uint32_t entries[2]) {
    TRY(add_pair(l, NONE, (uint32_t[]){entries[0], entries[1], 0}));
    for (uint32_t id = 0; id < l->pairings.count; id++)
        TRY(follow_pair(l, id) && rp_formulas_spend(&l->conditions->formulas, 24));
    return true;
}

/* Sets `is_known` if the pair has been dealt with. */
static bool try_latest(Lockstep *l, uint64_t steps, bool *is_known) {
    Conditions *conditions = l->conditions;
    uint32_t id = LAST(l->unproved);
    const uint32_t *key = rp_lists_get(&l->pairs, id).items;
    Example example;
    l->wishes.list.count = 0;
    TRY(rp_wish_for_difference(conditions, key, key[DEPTH], l->tag_count, &l->wishes));
    TRY(rp_satisfy(conditions, &l->wishes, steps, conditions->pool, &example));
    DISCARD(conditions->pool, example.symbols);
    *is_known = example.is_known;
    l->unproved.count -= example.is_known;
    for (uint32_t at = l->pairings.items[id].parents; example.exists && at != NONE;
         at = l->parents.items[at].next)
        TRY(require_proof(l, l->parents.items[at].pair));
    return true;
}

bool rp_prove_in_lockstep(Lockstep *l, const uint32_t entries[2], uint64_t steps, bool *is_proved) {
    const rp_context *context = l->conditions->pool->context;
    uint64_t end = context->work + steps;
    /* A search from the middle of a pattern cannot tell where the engine began. */
    bool may_go_on = !l->conditions->asks_for_offset;
    TRY(l->pairings.count > 0 || pair_up(l, entries));
    l->wishes.symbols = l->symbols;
    l->wishes.places = l->conditions->has_units ? AT_ANY_UNIT : AT_ANY_OFFSET;
    l->wishes.is_midway = true;
    l->wishes.too_long = NONE;
    /* Once the first pair needs a search of its own, nothing has been gained. */
    while (may_go_on && !l->pairings.items[0].needs_proof && l->unproved.count > 0 &&
           context->work < end)
        TRY(try_latest(l, end - context->work, &may_go_on));
    *is_proved = !l->pairings.items[0].needs_proof && l->unproved.count == 0;
    return true;
}
