/* A *walk* goes from a node through all that reads nothing, and adds a way for each read that it
 * gets to. A blind walk serves for all letters, and any other is for one.
 *
 * The body of a look-ahead is a branch like any other. That of a look-behind is left out. */
#include "cost/explore.h"

#include "base/bits.h"
#include "behaviour/emit.h"

static uint32_t block_count(const Explorer *e) { return e->symbols.count / BLOCK_SIZE + 1; }

Situation rp_situation_of(const Explorer *e, uint32_t node) {
    const uint32_t *key = rp_lists_get(&e->nodes, node).items;
    return (Situation){key[0], key[1], key[2]};
}

static bool add_node(Explorer *e, Situation situation, bool is_first, uint32_t *node) {
    uint32_t key[] = {situation.instruction, situation.demand, situation.history, is_first};
    return rp_lists_add(e->pool, &e->nodes, (Span){key, COUNT_OF(key)}, node) &&
           rp_numbers_extend(e->pool, &e->latest_ways, *node + 1, NONE);
}

/* ---- Ways ---- */

/* Ways that differ only in their letters become one. */
static bool add_way(Explorer *e, Way way, Situation to) {
    Graph *graph = &e->graph;
    TRY(rp_formulas_spend(&e->conditions.formulas, 16) && add_node(e, to, false, &way.target));
    uint32_t *latest = &e->latest_ways.items[way.target];
    Way *twin =
        *latest != NONE && *latest >= LAST(graph->starts) ? &graph->ways.items[*latest] : NULL;
    if (twin && twin->block == way.block && twin->part == way.part && twin->demand == way.demand &&
        !(twin->letters & way.letters)) {
        twin->letters |= way.letters;
        return true;
    }
    *latest = graph->ways.count;
    return PUSH(e->pool, graph->ways, way);
}

static bool add_blind_ways(Explorer *e, const Instruction *read) {
    const uint64_t *letters = e->letters_of_sets + (size_t)read->set * block_count(e);
    for (uint32_t block = 0; block < block_count(e); block++)
        TRY(!letters[block] ||
            add_way(e, (Way){letters[block], block, .part = read->part, .demand = ALWAYS},
                    (Situation){read->next, ALWAYS, NO_HISTORY}));
    return true;
}

static bool looks_back(Explorer *e, Formula formula) {
    return rp_decider(&e->conditions.formulas, formula).traits & NEEDS_HISTORY;
}

static bool add_sighted_way(Explorer *e, const Instruction *read, uint32_t letter, Situation to) {
    Way way = {(uint64_t)1 << letter % BLOCK_SIZE, letter / BLOCK_SIZE, .part = read->part,
               .demand = ALWAYS};
    Move move = e->conditions.move;
    bool is_possible;
    TRY(rp_can_be_met(e, to, NULL, &is_possible));
    TRY((e->conditions.move.symbol == move.symbol && e->conditions.move.history == move.history) ||
        rp_make_move(&e->conditions, move));
    if (e->sight != EXACT)
        way.demand = to.demand;
    if (e->sight == FORGETFUL || (e->sight == SINGLE_MINDED && e->inherited != ALWAYS))
        to.demand = e->inherited;
    if (to.history != NO_HISTORY && !looks_back(e, to.demand) &&
        !looks_back(e, rp_gets_out_from(&e->conditions, to.instruction, 1)))
        to.history = NO_HISTORY;
    return !is_possible || add_way(e, way, to);
}

static bool add_ways(Explorer *e, const Instruction *read, uint32_t letter, Formula demand,
                     uint32_t history) {
    if (e->sight == BLIND)
        return add_blind_ways(e, read);
    const uint64_t *letters = e->letters_of_sets + (size_t)read->set * block_count(e);
    return !e->useful[read->next] || !(letters[letter / BLOCK_SIZE] >> letter % BLOCK_SIZE & 1) ||
           add_sighted_way(e, read, letter, (Situation){read->next, demand, history});
}

/* ---- Walks ---- */

static bool add_branch(Explorer *e, uint32_t instruction, Formula demand) {
    return instruction <= SUCCESS || demand == NEVER ||
           PUSH(e->pool, e->branches, (Branch){instruction, demand});
}

/* Adds a branch that is taken only if the run from `tested` gets out, or only if it does not. */
static bool add_branch_if(Explorer *e, uint32_t instruction, Formula demand, uint32_t tested,
                          bool gets_out) {
    Conditions *conditions = &e->conditions;
    if (e->sight == BLIND || instruction <= SUCCESS)
        return add_branch(e, instruction, demand);
    Formula test = rp_condition_after(conditions, rp_gets_out_from(conditions, tested, 1));
    return add_branch(e, instruction,
                      rp_formula_select(&conditions->formulas, test, gets_out ? demand : NEVER,
                                        gets_out ? NEVER : demand));
}

static bool asks_for_any_previous(const Program *program, const Instruction *look) {
    const Instruction *body = rp_instruction(program, look->body);
    return body->operation == DO_READ_BACK && body->next == SUCCESS &&
           rp_set_size(rp_sets_get(&program->sets, body->set)) == rp_set_size(rp_any_symbol());
}

static bool add_branches(Explorer *e, const Instruction *own, Formula demand, bool is_first) {
    switch (own->operation) {
    case DO_CHOOSE:
        return add_branch_if(e, own->other, demand, own->next, false) &&
               add_branch(e, own->next, demand);
    case DO_LOOK:
        if (asks_for_any_previous(e->program, own))
            return add_branch(e, is_first ? own->other : own->next, demand);
        return add_branch_if(e, own->other, demand, own->body, false) &&
               add_branch_if(e, own->next, demand, own->body, true) &&
               add_branch(e, own->body, demand);
    case DO_AT_OFFSET:
        return add_branch(e, is_first ? own->next : own->other, demand);
    case DO_ENTER:
    case DO_LEAVE:
    case DO_TAG:
    case DO_CLEAR:
        return add_branch(e, own->next, demand);
    case DO_READ:
    case DO_READ_BACK:
    case DO_FAIL:
    case DO_ACCEPT:
        break;
    }
    return true;
}

/* Two ways that are alike already count as many, so a third is not followed. */
static bool is_third_passage(Explorer *e, Branch branch, uint32_t walk) {
    Passage *passage = &e->passages[branch.instruction];
    if (passage->walk != walk || passage->demand != branch.demand)
        *passage = (Passage){walk, branch.demand, 0};
    return ++passage->times > 2;
}

static bool walk(Explorer *e, uint32_t node, uint32_t letter) {
    Situation from = rp_situation_of(e, node);
    uint32_t number = ++e->walks;
    TRY(e->sight == BLIND || rp_situation_read(e, &from, e->symbols.items[letter]));
    e->inherited = from.demand;
    TRY(add_branch(e, from.instruction, from.demand));
    while (e->branches.count > 0) {
        Branch branch = POP(e->branches);
        const Instruction *own = rp_instruction(e->program, branch.instruction);
        TRY(rp_formulas_spend(&e->conditions.formulas, 4));
        if (!is_third_passage(e, branch, number))
            TRY(own->operation == DO_READ ? add_ways(e, own, letter, branch.demand, from.history)
                                          : add_branches(e, own, branch.demand, node == 0));
    }
    return true;
}

static bool make_graph(Explorer *e) {
    uint32_t node;
    e->graph.ways.count = e->graph.starts.count = e->latest_ways.count = 0;
    rp_lists_clear(&e->nodes);
    bool is_special =
        e->sight == BLIND || looks_back(e, rp_gets_out_from(&e->conditions, e->entry, 1));
    Situation first = {e->entry, ALWAYS, is_special ? e->first_history : NO_HISTORY};
    TRY(add_node(e, first, is_special, &node));
    for (; node < rp_lists_count(&e->nodes); node++) {
        uint64_t useful = e->sight == BLIND ? 1 : e->useful[rp_situation_of(e, node).instruction];
        TRY(PUSH(e->pool, e->graph.starts, e->graph.ways.count));
        for (uint32_t letter = 0; letter < (e->sight == BLIND ? 1 : e->symbols.count); letter++)
            TRY(!(useful >> letter % BLOCK_SIZE & 1) || walk(e, node, letter));
    }
    return PUSH(e->pool, e->graph.starts, e->graph.ways.count);
}

/* ---- Before and between the graphs ---- */

static bool prepare(Explorer *e) {
    const SetTable *sets = &e->program->sets;
    TRY(rp_formulas_spend(&e->conditions.formulas,
                          2 * (uint64_t)rp_sets_count(sets) * e->symbols.count));
    TRY(NEW_ZEROED(e->pool, e->passages, e->program->instructions.count) &&
        NEW_ZEROED(e->pool, e->letters_of_sets, (size_t)rp_sets_count(sets) * block_count(e)));
    for (uint32_t set = 0; set < rp_sets_count(sets); set++)
        for (uint32_t letter = 0; letter < e->symbols.count; letter++)
            if (rp_set_contains(rp_sets_get(sets, set), e->symbols.items[letter]))
                rp_set_bit(e->letters_of_sets + (size_t)set * block_count(e), letter);
    return true;
}

/* What cannot get to a loop in the blind graph adds nothing to the growth of the others. */
static bool open_eyes(Explorer *e, const Components *components) {
    const Graph *graph = &e->graph;
    Conditions *conditions = &e->conditions;
    TRY(NEW_ZEROED(e->pool, e->useful, e->program->instructions.count));
    for (uint32_t i = 0; i < components->members.count; i++) {
        uint32_t node = components->members.items[i];
        for (uint32_t id = graph->starts.items[node]; id < graph->starts.items[node + 1]; id++) {
            const Way *way = &graph->ways.items[id];
            if (components->of[way->target] == components->of[node] ||
                e->useful[rp_situation_of(e, way->target).instruction])
                e->useful[rp_situation_of(e, node).instruction] |= way->letters;
        }
    }
    return rp_conditions_init(conditions, e->pool, e->program, conditions->formulas.most_work) &&
           rp_begin_here(conditions, &e->first_history);
}

bool rp_explore(Explorer *e, Sight sight, Ambiguity *ambiguity) {
    TRY(sight != BLIND || prepare(e));
    TRY(sight != FORGETFUL || open_eyes(e, &ambiguity->components));
    e->sight = sight;
    return make_graph(e) &&
           rp_find_ambiguity(e->pool, &e->conditions.formulas, &e->graph, ambiguity);
}
