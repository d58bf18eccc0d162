/* An atomic group takes the first way through its body that reaches the end of it. So a way is
 * taken if no earlier one leads on to that end, and look-ahead can say so. With k for the rest of
 * the group:
 *
 *     r|s   becomes  r | (?!r k) s
 *     r*    becomes  r* (?!r r* k)
 *     r*?   becomes  ((?!k) r)*
 *
 * Two functions do this, each for a part and what comes next. `leads_on` is the text of a guard,
 * such as r k. `first_way` is the part with its guards. It may keep earlier ways after which k
 * fails, since those come to nothing.
 *
 * What comes after a round of a loop depends on whether the round was empty, so k is a pair. */
#include "syntax/regular/atomic.h"

#include "syntax/lower_assertions.h"
#include "syntax/regular/guards.h"
#include "syntax/regular/tasks.h"
#include "syntax/regular/ways.h"

/* A part needs a few tasks, but counts are written out, and each level of loops that can be empty
 * doubles them. The spare ones take some milliseconds. */
enum { TASKS_PER_PART = 8, SPARE_TASKS = 1 << 15 };

/* What must match after a part: one node if the part matched no symbol, and one if it did. */
typedef struct Next {
    uint32_t if_empty, otherwise;
} Next;

enum { FIRST_WAY, LEADS_ON, LEADS_ON_AS_ONE };

typedef struct Task {
    uint32_t job, part;
    uint32_t done; /* the task is about what is left after this many children, or rounds */
    Next next;
} Task;

struct Atomics {
    const Pattern *pattern;
    const uint32_t *nodes;
    bool *one_way;
    Guards guards;
    Tasks tasks;
    Task task;
    const char *why_refused;
};

static Next always(uint32_t node) { return (Next){node, node}; }

static uint32_t refuse(Atomics *a, const char *why) {
    a->why_refused = why;
    return NONE;
}

static uint32_t result(Atomics *a, Task task) {
    bool is_ready = task.next.if_empty != NONE && task.next.otherwise != NONE;
    return is_ready ? rp_task_result(&a->tasks, &task) : NONE;
}

static Next as_seen_by(Atomics *a, uint32_t part, Next next) {
    return rp_node_may_be_empty(&a->guards, a->nodes[part]) ? next : always(next.otherwise);
}

static uint32_t first_way(Atomics *a, uint32_t part, Next next) {
    return a->one_way[part] ? a->nodes[part]
                            : result(a, (Task){FIRST_WAY, part, 0, as_seen_by(a, part, next)});
}

static uint32_t leads_on(Atomics *a, uint32_t part, Next next) {
    uint32_t job = a->one_way[part] ? LEADS_ON_AS_ONE : LEADS_ON;
    return result(a, (Task){job, part, 0, as_seen_by(a, part, next)});
}

/* Does a job for what is left of the present part after `done` children or rounds, of which some
 * matched a symbol. */
static uint32_t rest_after_symbols(Atomics *a, uint32_t job, uint32_t done) {
    return result(a, (Task){job, a->task.part, done, always(a->task.next.otherwise)});
}

/* The same, whether or not they did. */
static Next rest(Atomics *a, uint32_t job, uint32_t done) {
    uint32_t if_empty = result(a, (Task){job, a->task.part, done, a->task.next});
    return (Next){if_empty, rest_after_symbols(a, job, done)};
}

static uint32_t other_branches(Atomics *a, uint32_t job) {
    return result(a, (Task){job, a->task.part, a->task.done + 1, a->task.next});
}

static uint32_t followed(Atomics *a, uint32_t node, Next next) {
    return rp_node_then_by_length(&a->guards, node, next.if_empty, next.otherwise);
}

static bool ends_group(const Atomics *a) {
    return a->task.next.if_empty == a->guards.empty && a->task.next.otherwise == a->guards.empty;
}

/* ---- The text of guards ---- */

static uint32_t branches_lead_on(Atomics *a, Span branches) {
    Guards *guards = &a->guards;
    if (a->task.done == branches.count)
        return guards->nothing;
    uint32_t first = leads_on(a, branches.items[a->task.done], a->task.next);
    uint32_t others = other_branches(a, LEADS_ON);
    bool is_certain = first == guards->empty || others == guards->empty;
    return is_certain ? guards->empty : rp_node_either(guards, first, others);
}

/* A guard need not read the optional rounds at its end. */
static uint32_t rounds_lead_on(Atomics *a, const Part *part) {
    uint32_t body = rp_part_body(a->pattern, part);
    uint32_t done = a->task.done;
    uint32_t min = part->repeat.min > done ? part->repeat.min - done : 0;
    uint32_t max = part->repeat.max == UNBOUNDED ? UNBOUNDED : part->repeat.max - done;
    if (ends_group(a) && min == 1)
        return leads_on(a, body, a->task.next);
    uint32_t rounds = rp_node_rounds(&a->guards, a->nodes[body], min, ends_group(a) ? min : max);
    return followed(a, rounds, a->task.next);
}

static uint32_t find_leads_on(Atomics *a, const Part *part, Span children) {
    Task task = a->task;
    if (part->kind == PART_SEQUENCE)
        return task.done == children.count
                   ? task.next.if_empty
                   : leads_on(a, children.items[task.done], rest(a, LEADS_ON, task.done + 1));
    if (part->kind == PART_ALTERNATIVES)
        return branches_lead_on(a, children);
    if (part->kind == PART_REPEAT)
        return rounds_lead_on(a, part);
    if (part->kind == PART_GROUP || part->kind == PART_CAPTURE)
        return leads_on(a, children.items[0], task.next);
    return followed(a, a->nodes[task.part], task.next);
}

/* ---- The first way through a loop ---- */

typedef struct Round {
    uint32_t way, leads_on;
    uint32_t done_after;
    AfterEmpty after_empty;
} Round;

static bool find_round(Atomics *a, const Part *part, Round *round) {
    uint32_t body = rp_part_body(a->pattern, part);
    uint32_t done = a->task.done;
    bool is_counted = part->repeat.max != UNBOUNDED || done < part->repeat.min;
    round->done_after = done + is_counted;
    round->after_empty = rp_node_may_be_empty(&a->guards, a->nodes[body])
                             ? rp_after_empty_round(a->pattern, part, done)
                             : ROUND_FAILS;
    if (round->after_empty == NOT_MODELLED) {
        refuse(a, "in this dialect, a count of what can be empty is not supported in an atomic "
                  "group or with a possessive quantifier");
        return false;
    }
    Next next = rest(a, LEADS_ON, round->done_after);
    if (round->after_empty != LOOP_GOES_ON)
        next.if_empty = round->after_empty == LOOP_ENDS ? a->task.next.if_empty : a->guards.nothing;
    round->way = first_way(a, body, next);
    round->leads_on = leads_on(a, body, next);
    return round->way != NONE && round->leads_on != NONE;
}

static uint32_t after_empty_round(const Atomics *a, Round round) {
    return round.after_empty == LOOP_ENDS ? a->guards.empty : a->guards.nothing;
}

static uint32_t take_round(Atomics *a, Round round) {
    if (round.after_empty == LOOP_GOES_ON)
        return followed(a, round.way, rest(a, FIRST_WAY, round.done_after));
    uint32_t later = rest_after_symbols(a, FIRST_WAY, round.done_after);
    return followed(a, round.way, (Next){after_empty_round(a, round), later});
}

/* For a loop with no maximum, in which all rounds that are left are alike. */
static uint32_t any_rounds(Atomics *a, Round round, bool is_lazy, uint32_t guard) {
    Guards *guards = &a->guards;
    uint32_t full = followed(a, round.way, (Next){guards->nothing, guards->empty});
    uint32_t loop =
        rp_node_rounds(guards, is_lazy ? rp_node_then(guards, guard, full) : full, 0, UNBOUNDED);
    if (is_lazy)
        return loop;
    if (rp_node_may_be_empty(guards, round.way)) {
        Next only_if_empty = {after_empty_round(a, round), guards->nothing};
        guard = rp_node_either(guards, guard, followed(a, round.way, only_if_empty));
    }
    return rp_node_then(guards, loop, guard);
}

/* All the rounds, or else fewer and the guard. */
static uint32_t up_to(Guards *guards, uint32_t way, uint32_t most, uint32_t guard) {
    if (guard == guards->empty)
        return rp_node_rounds(guards, way, 0, most);
    uint32_t fewer = rp_node_then(guards, rp_node_rounds(guards, way, 0, most - 1), guard);
    return rp_node_either(guards, rp_node_rounds(guards, way, most, most), fewer);
}

static uint32_t optional_rounds(Atomics *a, const Part *part, Round round) {
    Guards *guards = &a->guards;
    Next next = a->task.next;
    bool is_lazy = part->repeat.greed == LAZY;
    uint32_t guard = is_lazy ? rp_node_unless(guards, next.if_empty, round.leads_on)
                             : rp_node_unless(guards, round.leads_on, next.if_empty);
    if (is_lazy && guard == guards->nothing)
        return guards->empty;
    bool is_uniform = next.if_empty == next.otherwise;
    if (is_uniform && part->repeat.max == UNBOUNDED)
        return any_rounds(a, round, is_lazy, guard);
    uint32_t body = rp_part_body(a->pattern, part);
    if (is_uniform && !rp_node_may_be_empty(guards, a->nodes[body]) &&
        (ends_group(a) || (guard == guards->empty && a->one_way[body])))
        return up_to(guards, round.way, part->repeat.max - a->task.done, guard);
    uint32_t taken = take_round(a, round);
    return is_lazy ? rp_node_either(guards, guards->empty, rp_node_then(guards, guard, taken))
                   : rp_node_either(guards, taken, guard);
}

static uint32_t way_through_repeat(Atomics *a, const Part *part) {
    uint32_t body = rp_part_body(a->pattern, part);
    uint32_t min = part->repeat.min;
    if (a->task.done == part->repeat.max)
        return a->guards.empty;
    bool has_atomic_rounds = a->one_way[body] || (part->repeat.greed == POSSESSIVE &&
                                                  a->pattern->dialect->running.possessive_rounds);
    if (a->task.done < min && has_atomic_rounds) {
        uint32_t way = first_way(a, body, always(a->guards.empty));
        uint32_t required = rp_node_rounds(&a->guards, way, min, min);
        return followed(a, required, rest(a, FIRST_WAY, min));
    }
    Round round;
    if (!find_round(a, part, &round))
        return NONE;
    return a->task.done < min ? take_round(a, round) : optional_rounds(a, part, round);
}

/* ---- The first way through other parts ---- */

static uint32_t way_through_sequence(Atomics *a, Span children) {
    uint32_t done = a->task.done;
    if (done == children.count)
        return a->guards.empty;
    uint32_t first = first_way(a, children.items[done], rest(a, LEADS_ON, done + 1));
    return followed(a, first, rest(a, FIRST_WAY, done + 1));
}

static uint32_t way_through_branches(Atomics *a, Span branches) {
    Guards *guards = &a->guards;
    uint32_t branch = branches.items[a->task.done];
    uint32_t way = first_way(a, branch, a->task.next);
    if (a->task.done + 1 == branches.count)
        return way;
    uint32_t preferred = leads_on(a, branch, a->task.next);
    uint32_t guard = rp_node_unless(guards, preferred, other_branches(a, LEADS_ON));
    return rp_node_either(guards, way, rp_node_then(guards, guard, other_branches(a, FIRST_WAY)));
}

static uint32_t way_through_conditional(Atomics *a, Span children) {
    uint32_t branches[] = {a->nodes[children.items[0]], NONE, NONE};
    for (uint32_t i = 1; i < children.count; i++)
        branches[i] = first_way(a, children.items[i], a->task.next);
    return rp_lower_conditional(a->guards.tree, (Span){branches, children.count});
}

/* Only the words of a definition are known, and not their order. */
static uint32_t way_through_definition(Atomics *a) {
    const Tree *tree = a->guards.tree;
    uint32_t node = a->nodes[a->task.part];
    while (tree->nodes.items[node].kind == NODE_SEQUENCE && tree->nodes.items[node].count == 1)
        node = rp_first_child(tree, node);
    return tree->nodes.items[node].kind == NODE_CLASS
               ? node
               : refuse(a, "in an atomic group or with a possessive quantifier, a definition must "
                           "be one class");
}

static uint32_t find_first_way(Atomics *a, const Part *part, Span children) {
    switch (part->kind) {
    case PART_SEQUENCE:
        return way_through_sequence(a, children);
    case PART_ALTERNATIVES:
        return way_through_branches(a, children);
    case PART_REPEAT:
        return way_through_repeat(a, part);
    case PART_GROUP:
    case PART_CAPTURE:
    case PART_ATOMIC:
        return first_way(a, children.items[0], a->task.next);
    case PART_CONDITIONAL:
        return way_through_conditional(a, children);
    case PART_DEFINITION:
        return way_through_definition(a);
    case PART_SYMBOL:
    case PART_CLASS:
    case PART_ANY:
    case PART_LINE_BREAK:
    case PART_LOOK:
    case PART_ANCHOR:
        return a->nodes[a->task.part];
    case PART_INTERSECTION:
    case PART_COMPLEMENT:
    case PART_GROUP_TEST:
    case PART_BACK_REFERENCE:
    case PART_CALL:
    case PART_UNSUPPORTED:
        break;
    }
    return refuse(a, "& and ~ try nothing first, so they cannot be in an atomic group or have a "
                     "possessive quantifier");
}

static uint32_t attempt(void *owner) {
    Atomics *a = owner;
    if (a->tasks.results.count > (uint64_t)TASKS_PER_PART * a->pattern->parts.count + SPARE_TASKS)
        refuse(a, "this is too large once the order in which it tries its choices is written out");
    if (a->why_refused)
        return NONE;
    const Part *part = rp_part(a->pattern, a->task.part);
    Span children = rp_part_children(a->pattern, part);
    if (a->task.job == LEADS_ON_AS_ONE)
        return followed(a, a->nodes[a->task.part], a->task.next);
    return a->task.job == LEADS_ON ? find_leads_on(a, part, children)
                                   : find_first_way(a, part, children);
}

Atomics *rp_atomics_new(Pool *pool, Tree *tree, const Pattern *pattern, const uint32_t *nodes,
                        uint32_t first_node) {
    Atomics *a;
    if (!NEW(pool, a, 1))
        return NULL;
    *a = (Atomics){pattern, nodes, .tasks = {pool, .key_size = sizeof(Task)}};
    if (!NEW(pool, a->one_way, pattern->parts.count) ||
        !rp_guards_init(&a->guards, pool, tree, first_node))
        return NULL;
    for (uint32_t id = 0; id < pattern->parts.count; id++)
        a->one_way[id] = rp_has_one_way(pattern, rp_part(pattern, id), a->one_way);
    return a;
}

uint32_t rp_lower_atomic(Atomics *atomics, uint32_t part, Refusal *refusal) {
    Task whole = {FIRST_WAY, part, 0, always(atomics->guards.empty)};
    result(atomics, whole);
    rp_run_tasks(&atomics->tasks, attempt, atomics, &atomics->task);
    *refusal = rp_refusal_of(atomics->pattern, part, atomics->why_refused);
    uint32_t node = result(atomics, whole);
    if (node == NONE && !refusal->why)
        rp_fail(atomics->tasks.pool->context, RP_ERROR_INTERNAL, "a translation did not end");
    return node;
}
