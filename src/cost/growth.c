/* The growth is found with the least sight that settles it. Most patterns are linear even to a
 * blind engine. For most others, the family that the forgetful graph suggests meets all the demands
 * that were forgotten, so the upper bound is reached. Few of the rest need the exact graph, which
 * can be as large as a DFA. */
#include "alphabet/units.h"
#include "base/sort.h"
#include "behaviour/symbols.h"
#include "cost/cost.h"
#include "cost/explore.h"

#include <string.h>

enum { STEPS_TO_COMPILE = 64 }; /* for each instruction */

typedef struct Analysis {
    Pool pool;
    Task task;
    const Shape *shapes;
    uint32_t *parents;
    Program program;
    Explorer explorer;
    Ambiguity ambiguity;
    Family family;
} Analysis;

/* ---- The family ---- */

/* Reads a piece of the family, and if asked adds what the ways along it demand. */
static bool read_piece(Analysis *a, uint32_t piece, bool adds_demands, Situation *at) {
    Explorer *e = &a->explorer;
    const Ambiguity *found = &a->ambiguity;
    for (uint32_t i = piece ? found->ends.items[piece - 1] : 0; i < found->ends.items[piece]; i++) {
        const Stride *stride = &found->strides.items[i];
        TRY(rp_situation_read(e, at, e->symbols.items[stride->letter]));
        for (uint32_t k = 0; adds_demands && k < MOST_PATHS && stride->ways[k] != NONE; k++)
            at->demand = rp_formula_both(&e->conditions.formulas, at->demand,
                                         e->graph.ways.items[stride->ways[k]].demand);
    }
    return true;
}

/* Adds what the demand asks of single variables, and then the rest of it. */
static bool add_clauses(Analysis *a, Formula demand, Lists *clauses) {
    Formulas *formulas = &a->explorer.conditions.formulas;
    for (uint32_t id; demand != ALWAYS;) {
        Decider top = rp_decider(formulas, demand);
        Formula clause = demand;
        demand = ALWAYS;
        if (clause != NEVER && (top.if_true == NEVER || top.if_false == NEVER)) {
            demand = top.if_true == NEVER ? top.if_false : top.if_true;
            clause = rp_formula_decide(formulas, top.variable, top.if_true != NEVER,
                                       top.if_false != NEVER);
        }
        TRY(rp_formulas_spend(formulas, 8) &&
            rp_lists_add(&a->pool, clauses, (Span){&clause, 1}, &id));
    }
    return true;
}

/* Demands all that any number of further pumps could. With a count of n, that takes n steps clause
 * by clause, and n squared for the demand as a whole. */
static bool close_demand(Analysis *a, uint32_t piece, Situation *at) {
    Lists clauses = {0};
    TRY(add_clauses(a, at->demand, &clauses));
    for (uint32_t i = 0; i < clauses.items.count; i++) {
        Situation next = {.demand = clauses.items.items[i], .history = at->history};
        TRY(read_piece(a, piece, false, &next) &&
            add_clauses(a, next.history == at->history ? next.demand : NEVER, &clauses));
    }
    Formula *all = clauses.items.items;
    uint32_t count = clauses.items.count;
    for (uint32_t gap = 1; gap < count; gap *= 2)
        for (uint32_t i = 0; i + gap < count; i += 2 * gap)
            all[i] = rp_formula_both(&a->explorer.conditions.formulas, all[i], all[i + gap]);
    at->demand = count ? all[0] : NEVER;
    return true;
}

/* Finds a demand that holds for any large number of pumps. Most stop changing after a few. */
static bool pump(Analysis *a, uint32_t piece, Situation *at) {
    enum { FEW = THRESHOLD(12, 2) };
    for (unsigned count = 0; count < FEW; count++) {
        Situation before = *at;
        TRY(read_piece(a, piece, true, at));
        if (at->demand == before.demand && at->history == before.history)
            return true;
    }
    return close_demand(a, piece, at);
}

/* Finds a suffix with which the engine really takes all the paths that the graph has shown. */
static bool complete_family(Analysis *a, bool *is_real) {
    Explorer *e = &a->explorer;
    const Ambiguity *found = &a->ambiguity;
    Situation at = rp_situation_of(e, e->sight == EXACT ? found->last_node : 0);
    for (uint32_t i = 0; e->sight != EXACT && i < found->ends.count; i++)
        TRY(i % 2 ? pump(a, i, &at) : read_piece(a, i, true, &at));
    a->family = (Family){.ends = found->ends};
    for (uint32_t i = 0; i < found->strides.count; i++)
        TRY(PUSH(&a->pool, a->family.symbols, e->symbols.items[found->strides.items[i].letter]));
    return rp_can_be_met(e, at, &a->family.symbols, is_real);
}

static bool ends_with(Span text, Span end) {
    return text.count >= end.count && memcmp(text.items + text.count - end.count, end.items,
                                             end.count * sizeof(uint32_t)) == 0;
}

/* A prefix need not end with its pump, and a pump need not come straight after itself. */
static bool copy_family(const Family *family, Pool *pool, Family *copy) {
    for (uint32_t i = 0; i <= family->ends.count; i++) {
        Span piece = rp_family_piece(family, i);
        if (i % 2 == 0 && i < family->ends.count) {
            Span next = rp_family_piece(family, i + 1);
            Span last = i ? rp_family_piece(family, i - 1) : (Span){0};
            while (ends_with(piece, next))
                piece.count -= next.count;
            if (piece.count == 0 && last.count == next.count && ends_with(last, next)) {
                i++;
                continue;
            }
        }
        TRY(rp_numbers_append(pool, &copy->symbols, piece.items, piece.count));
        TRY(i == family->ends.count || PUSH(pool, copy->ends, copy->symbols.count));
    }
    return true;
}

/* ---- The repeats that compete ---- */

/* A part's number is higher than those of all the parts inside it. */
static uint32_t common_ancestor(const Analysis *a, uint32_t one, uint32_t other) {
    while (one != other)
        if (one < other)
            one = a->parents[one];
        else
            other = a->parents[other];
    return one;
}

/* Blames the innermost loop around all that one path of a pump reads. Two cycles may differ only in
 * which of several loops they go round, so for those it is every loop around. */
static bool blame(const Analysis *a, uint32_t piece, uint32_t path, Pool *pool, Cost *cost) {
    const Ambiguity *found = &a->ambiguity;
    uint32_t first = found->ends.items[piece - 1];
    uint32_t part = NONE;
    for (uint32_t i = first; i < found->ends.items[piece]; i++) {
        uint32_t way = found->strides.items[i].ways[path];
        uint32_t reader = way == NONE ? part : a->explorer.graph.ways.items[way].part;
        part = i == first ? reader : common_ancestor(a, part, reader);
    }
    cost->search_competes |= part == NONE;
    for (; part != NONE; part = a->parents[part])
        if (rp_is_loop(rp_part(a->task.pattern, part))) {
            TRY(PUSH(pool, cost->rivals, part));
            if (found->degree != EXPONENTIAL)
                break;
        }
    return true;
}

static bool describe(const Analysis *a, Pool *pool, Cost *cost) {
    for (uint32_t piece = 1; piece < a->ambiguity.ends.count; piece += 2)
        TRY(blame(a, piece, 0, pool, cost) && blame(a, piece, 1, pool, cost));
    cost->rivals.count = rp_sort_unique(cost->rivals.items, cost->rivals.count);
    return copy_family(&a->family, pool, &cost->family);
}

/* ---- The stages ---- */

/* The graph reads what the pattern reads. So if that is units, a text may have any of them in any
 * order, as a string of JavaScript may. */
static bool choose_symbols(Analysis *a, const Question *question) {
    Question over = {.bytes = question->bytes, .alphabet = question->alphabet};
    RangeSet whole = rp_question_alphabet(question);
    if (a->task.pattern->over_units && whole.count && LAST(over.alphabet).last >= FIRST_PAIRED) {
        over.alphabet = (Ranges){0};
        TRY(rp_ranges_add_intersection(&a->pool, &over.alphabet, whole,
                                       (RangeSet){&(rp_range){0, FIRST_PAIRED - 1}, 1}) &&
            rp_ranges_add(&a->pool, &over.alphabet, FIRST_SURROGATE, LAST_SURROGATE));
        rp_ranges_normalise(&over.alphabet);
    }
    return rp_symbols_to_try(&(Conditions){&a->pool, .program = &a->program}, &over,
                             &a->explorer.symbols);
}

static bool explore(Analysis *a, const Question *question) {
    Explorer *e = &a->explorer;
    uint64_t size = a->shapes[a->task.pattern->root].size;
    TRY(rp_formulas_spend(&e->conditions.formulas, size * STEPS_TO_COMPILE));
    TRY(rp_program_add(&a->program, a->task, a->shapes, (Compiling){.tagging = TAG_MATCH},
                       &e->entry) &&
        choose_symbols(a, question));
    bool is_settled = false;
    for (Sight sight = BLIND; !is_settled && sight <= EXACT; sight++) {
        TRY(rp_explore(e, sight, &a->ambiguity));
        is_settled = a->ambiguity.degree == 1;
        TRY(is_settled || sight == BLIND || complete_family(a, &is_settled));
    }
    return is_settled ||
           rp_fail(a->pool.context, RP_ERROR_INTERNAL, "a family of texts has no suffix");
}

static bool find_loops(Analysis *a, bool *anywhere, bool *behind) {
    const Pattern *pattern = a->task.pattern;
    bool *is_behind;
    TRY(NEW(&a->pool, is_behind, pattern->parts.count));
    for (uint32_t id = pattern->parts.count; id-- > 0;) {
        const Part *part = rp_part(pattern, id);
        bool is_loop = a->shapes[id].is_used && rp_is_loop(part);
        is_behind[id] = (part->kind == PART_LOOK && part->look.is_behind) ||
                        (a->parents[id] != NONE && is_behind[a->parents[id]]);
        *anywhere |= is_loop;
        *behind |= is_loop && is_behind[id];
    }
    return true;
}

static bool analyse(Analysis *a, const Question *question, Pool *pool, Cost *cost) {
    bool has_loop = false;
    bool has_loop_behind = false;
    a->shapes = rp_shapes_of(&a->pool, a->task.pattern);
    a->parents = rp_parents_of(&a->pool, a->task.pattern);
    TRY(a->shapes && a->parents && find_loops(a, &has_loop, &has_loop_behind));
    TRY(!has_loop || explore(a, question));
    cost->degree = has_loop ? a->ambiguity.degree : 1;
    if (has_loop_behind && cost->degree != EXPONENTIAL)
        *cost = (Cost){.why_unknown = "the steps of a loop in a look-behind are not counted"};
    return cost->degree <= 1 || describe(a, pool, cost);
}

bool rp_find_growth(const Question *question, Task task, uint64_t budget, Pool *pool, Cost *cost) {
    rp_context *context = pool->context;
    Analysis a = {
        .task = task, .program.pool = &a.pool, .explorer = {&a.pool, .program = &a.program}};
    Formulas *steps = &a.explorer.conditions.formulas;
    steps->pool = &a.pool;
    steps->most_work = rp_work_after(context, budget);
    *cost = (Cost){0};
    rp_pool_init(&a.pool, context);
    if (!analyse(&a, question, pool, cost) && steps->ran_out) {
        rp_recover(context);
        *cost = (Cost){.why_unknown = "the analysis needs more than its budget of steps"};
    }
    rp_pool_release(&a.pool);
    return !rp_failed(context);
}
