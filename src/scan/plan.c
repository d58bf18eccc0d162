/* One DFA with outputs for each mode.
 *
 * Rules share terms, but a state must know whose it is. So the NFA of all the rules is built once,
 * and each rule gets its own copy of the part that it reaches. The subset construction on the
 * copies is then exactly the one that a proof by rows describes. */
#include "scan/plan.h"

bool rp_plan_refuse(const Plan *plan, uint32_t rule, rp_status kind, const char *why) {
    const Rule *source = &plan->source->rules.items[rule];
    return rp_fail_at(plan->question.pool.context, kind, (Place){.line = source->line},
                      "rule %.60s: %s", rp_names_get(&plan->source->names, source->name).text, why);
}

static bool require_self_contained(Plan *plan, uint32_t rule, Term term) {
    bool before;
    bool after;
    TRY(rp_looks_outside(&plan->question.terms, term, &before, &after));
    if (before)
        return rp_plan_refuse(plan, rule, RP_ERROR_UNSUPPORTED,
                              "an anchor, \\b or look-behind depends on the text before the token, "
                              "which a scanner's pattern cannot see");
    if (after)
        return rp_plan_refuse(plan, rule, RP_ERROR_UNSUPPORTED,
                              "an anchor, \\b or look-ahead depends on the text after the token, "
                              "which a scanner's pattern cannot see (a keyword needs no \\b: the "
                              "longest match wins)");
    return true;
}

static bool plan_rule(Plan *plan, uint32_t rule, Term head, Term trail) {
    PlannedRule *planned = &plan->rules[rule];
    TRY(require_self_contained(plan, rule, head) && require_self_contained(plan, rule, trail));
    planned->term = head;
    if (trail == EPSILON)
        return true;
    bool can_be_cut;
    TRY(rp_plan_trailing_context(&plan->question.terms, head, trail, planned, &can_be_cut));
    return can_be_cut ||
           rp_plan_refuse(plan, rule, RP_ERROR_UNSUPPORTED,
                          "trailing context must have a fixed length if its first character could "
                          "also continue the token");
}

/* One warning stands for all the rules with such an action. */
static void warn_of_actions(const Plan *plan) {
    for (uint32_t i = 0; i < plan->source->rules.count; i++) {
        const Rule *rule = &plan->source->rules.items[i];
        if (!rule->rejects && !rule->action)
            continue;
        rp_warn_at(plan->question.pool.context, "actions-not-run", (Place){.line = rule->line},
                   "actions are not run, so this rule's %s has no effect and the tokens may differ "
                   "from flex's; in a .rules file, NAME->MODE changes the mode",
                   rule->rejects ? "REJECT" : rule->action);
        return;
    }
}

static bool plan_rules(Plan *plan) {
    Pool *pool = &plan->question.pool;
    const Rule *rules = plan->source->rules.items;
    uint32_t count = plan->source->rules.count;
    Numbers nodes = {0};
    for (uint32_t i = 0; i < count; i++) {
        if (rules[i].root == NONE)
            return rp_plan_refuse(plan, i, rules[i].refusal, rules[i].why);
        if (rules[i].trail == NONE)
            TRY(PUSH(pool, nodes, rules[i].root));
        else
            TRY(PUSH(pool, nodes, rules[i].head) && PUSH(pool, nodes, rules[i].trail));
    }
    Term *terms;
    TRY(NEW(pool, terms, nodes.count) && NEW_ZEROED(pool, plan->rules, count));
    TRY(rp_lower_nodes(&plan->question, &plan->source->language.tree, SPAN_OF(nodes), terms));
    for (uint32_t i = 0; i < count; i++) {
        Term head = *terms++;
        TRY(plan_rule(plan, i, head, rules[i].trail == NONE ? EPSILON : *terms++));
    }
    return true;
}

static bool plan_parts(Plan *plan, uint32_t mode) {
    Pool *pool = &plan->question.pool;
    Span rules = SPAN_OF(plan->source->modes.items[mode].rules);
    PlannedPart within = {.mode = mode};
    PlannedPart at_start = {.mode = mode};
    for (uint32_t i = 0; i < rules.count; i++) {
        bool anchored = plan->source->rules.items[rules.items[i]].at_line_start;
        Term term = plan->rules[rules.items[i]].term;
        at_start.at_line_start |= anchored;
        TRY(PUSH(pool, within.terms, anchored ? NOTHING : term));
        TRY(PUSH(pool, at_start.terms, term));
    }
    TRY(rp_tick(pool->context, rules.count) && PUSH(pool, plan->parts, within));
    return !at_start.at_line_start || PUSH(pool, plan->parts, at_start);
}

bool rp_plan_open(Plan *plan, const rp_rules *source, const rp_options *options) {
    const rp_language *language = &source->language;
    rp_context *context = language->handle.pool.context;
    *plan = (Plan){.source = source};
    TRY(rp_question_open(&plan->question, context, (Operands){&language, 1}, options));
    if (language->search || language->start)
        return rp_fail(context, RP_ERROR_USAGE,
                       "a scanner matches its tokens in full, so its rules cannot search");
    warn_of_actions(plan);
    TRY(plan_rules(plan));
    for (uint32_t mode = 0; mode < source->modes.count; mode++)
        TRY(plan_parts(plan, mode));
    return true;
}

typedef struct RuleCopier {
    Pool pool;
    Terms *terms;
    TermNfa shared;
    Nfa copies;
    uint32_t *state_of_term; /* in `shared`; NONE if it accepts nothing */
    uint32_t *latest_copy;   /* of each shared state */
    Numbers originals;       /* of each copy */
    uint32_t first_copy;     /* of the current rule */
    Numbers alternatives;
    Powerset powerset;
} RuleCopier;

/* Builds the NFA of all the rules together, without its dead states. */
static bool build_shared_nfa(RuleCopier *c, Span rules) {
    for (uint32_t i = 0; i < rules.count; i++)
        TRY(rp_term_alternatives(c->terms, rules.items[i], &c->pool, &c->alternatives));
    StateMap live;
    TRY(rp_term_nfa(&c->pool, c->terms, SPAN_OF(c->alternatives), UINT64_MAX, &c->shared));
    TRY(rp_find_live(&c->pool, &c->shared.nfa, &live));
    if (live.classes < rp_nfa_states(&c->shared.nfa))
        TRY(rp_term_nfa_reduce(&c->pool, c->terms, &c->shared, &live));
    TRY(NEW_ALL_NONE(&c->pool, c->state_of_term, rp_terms_count(c->terms)));
    for (uint32_t state = 0; state < c->shared.terms.count; state++)
        c->state_of_term[c->shared.terms.items[state]] = state;
    return NEW_ALL_NONE(&c->pool, c->latest_copy, c->shared.terms.count);
}

static bool find_copy(RuleCopier *c, uint32_t original, uint32_t *copy) {
    uint32_t *latest = &c->latest_copy[original];
    if (*latest == NONE || *latest < c->first_copy) {
        *latest = c->originals.count;
        TRY(PUSH(&c->pool, c->originals, original));
    }
    *copy = *latest;
    return true;
}

static bool copy_rule(RuleCopier *c, Term rule, uint32_t output) {
    Pool *pool = &c->pool;
    uint32_t copy;
    c->first_copy = c->originals.count;
    c->alternatives.count = 0;
    TRY(rp_term_alternatives(c->terms, rule, pool, &c->alternatives));
    for (uint32_t i = 0; i < c->alternatives.count; i++) {
        uint32_t original = c->state_of_term[c->alternatives.items[i]];
        if (original != NONE)
            TRY(find_copy(c, original, &copy) && PUSH(pool, c->copies.initial, copy));
    }
    while (rp_nfa_states(&c->copies) < c->originals.count) {
        uint32_t original = c->originals.items[rp_nfa_states(&c->copies)];
        EdgeSpan edges = rp_nfa_edges(&c->shared.nfa, original);
        for (uint32_t i = 0; i < edges.count; i++) {
            TRY(find_copy(c, edges.items[i].target, &copy));
            TRY(PUSH(pool, c->copies.edges, (Edge){edges.items[i].label, copy}));
        }
        TRY(rp_nfa_end_state(pool, &c->copies, c->shared.nfa.outputs.items[original] ? output : 0));
        TRY(rp_tick(pool->context, edges.count + 1));
    }
    return true;
}

static bool compile_part(RuleCopier *c, Pool *pool, Span rules, Compiled *result) {
    TRY(build_shared_nfa(c, rules));
    for (uint32_t i = 0; i < rules.count; i++)
        TRY(copy_rule(c, rules.items[i], i + 1));
    TRY(rp_powerset_start(&c->powerset, &c->copies, c->terms->labels, NO_DOMINANCE));
    TRY(rp_powerset_run(&c->powerset, UINT64_MAX));
    TRY(rp_powerset_finish(&c->powerset, pool, &result->automaton));
    if (result->has_rows) {
        TRY(rp_reachable(pool, &result->automaton, &result->rows, NULL));
        TRY(rp_numbers_append(pool, &result->merged, c->shared.merged.items,
                              c->shared.merged.count));
    }
    return rp_minimise(pool, &result->automaton, c->terms->labels);
}

bool rp_plan_compile(Plan *plan, bool wants_rows) {
    Pool *pool = &plan->question.pool;
    for (uint32_t i = 0; i < plan->parts.count; i++) {
        PlannedPart *part = &plan->parts.items[i];
        RuleCopier copier = {.terms = &plan->question.terms};
        rp_pool_init(&copier.pool, pool->context);
        rp_pool_init(&copier.powerset.pool, pool->context);
        part->compiled.has_rows = wants_rows;
        bool ok = compile_part(&copier, pool, SPAN_OF(part->terms), &part->compiled);
        rp_pool_release(&copier.powerset.pool);
        rp_pool_release(&copier.pool);
        TRY(ok);
    }
    return true;
}
