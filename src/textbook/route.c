/* Choosing a textbook construction for an operand, and following it stage by stage:
 *
 *     thompson      ε-NFA → NFA → subsets → minimal DFA
 *     direct                NFA → subsets → minimal DFA
 *     pointed, derivatives            DFA → minimal DFA
 *
 * An operand that is already an automaton joins Thompson's route where it fits. */
#include "textbook/textbook.h"

#include <string.h>

enum { LONGEST_LABEL = 1000, MOST_MEMBERS_SHOWN = 3 };

static const char *const route_names[] = {"", "thompson", "direct", "pointed", "derivatives"};

/* Reads the operand, and settles `via`. It stays RP_VIA_FASTEST if no textbook route will do. The
 * pattern is NULL for an automaton. */
static bool choose(Question *question, const rp_language *language, rp_construction preferred,
                   rp_construction *via, Expression **pattern) {
    rp_context *context = question->pool.context;
    *pattern = NULL;
    if (language->kind == LANGUAGE_MACHINE) {
        if (*via >= RP_VIA_POINTED)
            return rp_fail(context, RP_ERROR_UNSUPPORTED,
                           "the %s route starts from a pattern; for an automaton, leave out --via",
                           route_names[*via]);
        *via = RP_VIA_THOMPSON;
        return true;
    }
    TRY(NEW(&question->pool, *pattern, 1) && rp_expression_of(question, language, *pattern));
    if ((*pattern)->looks)
        return *via == RP_VIA_FASTEST || rp_fail(context, RP_ERROR_UNSUPPORTED,
                                                 "the %s route cannot express look-around, \\b, an "
                                                 "inner anchor or an atomic group; "
                                                 "the default route can, so leave out --via",
                                                 route_names[*via]);
    if (*via == RP_VIA_FASTEST)
        *via = (*pattern)->is_boolean ? RP_VIA_DERIVATIVES : preferred;
    return !(*pattern)->is_boolean || *via == RP_VIA_DERIVATIVES ||
           rp_fail(context, RP_ERROR_UNSUPPORTED,
                   "the %s route cannot express intersection or complement; "
                   "--via derivatives can, and so can the default route",
                   route_names[*via]);
}

/* The first stage of a route that goes through an NFA. */
static bool first_nfa(Question *question, const rp_language *language, const Expression *pattern,
                      rp_construction via, bool complete, Stage *stage) {
    Labelled *result = &stage->automaton;
    Expression unfolded;
    result->epsilon = NONE;
    if (!pattern) {
        stage->title = "the automaton as given";
        TRY(rp_label_machine(question, language, result));
    } else if (via == RP_VIA_FASTEST) {
        stage->title = "partial derivatives";
        TRY(rp_fast_automaton(question, language, RP_TO_NFA, &result->machine.nfa));
    } else if (via == RP_VIA_THOMPSON) {
        stage->title = "Thompson's construction";
        TRY(rp_unfold(pattern, &unfolded) && rp_thompson(&unfolded, result));
    } else {
        stage->title = "union, concatenation and star without ε";
        TRY(rp_unfold(pattern, &unfolded) && rp_direct(&unfolded, complete, result));
    }
    stage->kind = result->epsilon == NONE ? RP_TO_NFA : RP_TO_ENFA;
    return true;
}

static bool expression_walker(const Expression *pattern, rp_construction via, Walker **walker) {
    return via == RP_VIA_POINTED ? rp_pointed(pattern, walker) : rp_derivatives(pattern, walker);
}

bool rp_walker(Question *question, const rp_language *language, rp_construction via,
               rp_construction preferred, Walker **walker) {
    Expression *pattern;
    Stage *stage;
    TRY(choose(question, language, preferred, &via, &pattern));
    if (via >= RP_VIA_POINTED)
        return expression_walker(pattern, via, walker);
    return NEW_ZEROED(&question->pool, stage, 1) &&
           first_nfa(question, language, pattern, via, false, stage) &&
           rp_subsets(question, &stage->automaton, walker);
}

static Machine *add_stage(Route *route, rp_target kind, const char *title) {
    route->stages[route->count] = (Stage){kind, title, {.epsilon = NONE}};
    return &route->stages[route->count++].automaton.machine;
}

static bool remove_epsilon(Question *question, Route *route) {
    const Labelled *source = &route->stages[0].automaton;
    Machine *result = add_stage(route, RP_TO_NFA, "ε-removal");
    result->state_text = source->machine.state_text;
    result->state_text_ends = source->machine.state_text_ends;
    return rp_remove_epsilon(&question->pool, &source->machine.nfa, source->epsilon,
                             &result->nfa) &&
           rp_quotient(&result->nfa, &question->letters.labels, NULL);
}

static bool walk_everywhere(Walker *walker, Nfa *dfa) {
    Question *question = walker->question;
    Pool *pool = &question->pool;
    Joiner joiner = {.pool = pool, .labels = &question->letters.labels};
    Edges row = {0};
    TRY(NEW(pool, row.items, question->letters.count) && PUSH(pool, dfa->initial, 0));
    for (uint32_t state = 0; state < walker->accepts.count; state++) {
        for (row.count = 0; row.count < question->letters.count; row.count++) {
            row.items[row.count].label = row.count;
            TRY(walker->move(walker, state, row.count, &row.items[row.count].target));
        }
        TRY(rp_join(&joiner, row.items, &row.count, walker->accepts.count));
        TRY(rp_edges_append(pool, &dfa->edges, (EdgeSpan){row.items, row.count}));
        TRY(rp_nfa_end_state(pool, dfa, walker->accepts.items[state]));
    }
    return true;
}

/* Labels each state of `machine` with the first few of the walker's that `class_of` sends there. */
static bool label_classes(Walker *walker, const uint32_t *class_of, Machine *machine) {
    Pool *pool = &walker->question->pool;
    uint32_t *first;
    uint32_t *next;
    Text text = {0};
    TRY(NEW_ALL_NONE(pool, first, rp_nfa_states(&machine->nfa)));
    TRY(NEW(pool, next, walker->accepts.count));
    for (uint32_t state = walker->accepts.count; state-- > 0;) {
        uint32_t class = class_of ? class_of[state] : state;
        if (class < rp_nfa_states(&machine->nfa)) {
            next[state] = first[class];
            first[class] = state;
        }
    }
    for (uint32_t class = 0; class < rp_nfa_states(&machine->nfa); class ++) {
        text.count = 0;
        uint32_t member = first[class];
        for (uint32_t shown = 0; member != NONE && shown < MOST_MEMBERS_SHOWN; shown++) {
            TRY(walker->describe(walker, member, LONGEST_LABEL, &text));
            member = next[member];
            TRY(member == NONE || rp_text_append(pool, &text, " ≡ ", strlen(" ≡ ")));
        }
        TRY(member == NONE || rp_text_append(pool, &text, "…", strlen("…")));
        TRY(rp_machine_label_state(pool, machine, (String){text.items, text.count}));
    }
    return true;
}

/* `live` maps the walker's states to those of `minimal`, which is not yet minimal. */
static bool minimise(Walker *walker, StateMap live, bool complete, Machine *minimal) {
    Pool *pool = &walker->question->pool;
    Labels *labels = &walker->question->letters.labels;
    StateMap merged;
    TRY(rp_find_equivalent(pool, &minimal->nfa, labels, &merged));
    TRY(rp_quotient(&minimal->nfa, labels, &merged));
    uint32_t dead = rp_nfa_states(&minimal->nfa);
    for (uint32_t state = 0; state < walker->accepts.count; state++)
        live.class_of[state] =
            live.class_of[state] == NONE ? dead : merged.class_of[live.class_of[state]];
    return (!complete || rp_complete(pool, &minimal->nfa, labels)) &&
           label_classes(walker, live.class_of, minimal);
}

static bool determinise(Walker *walker, const rp_compile_options *how, bool every_stage,
                        Route *route) {
    Pool *pool = &walker->question->pool;
    Machine *dfa = add_stage(route, RP_TO_DFA,
                             walker->via == RP_VIA_POINTED       ? "pointed expressions"
                             : walker->via == RP_VIA_DERIVATIVES ? "Brzozowski's derivatives"
                                                                 : "powerset, reachable part");
    StateMap live;
    Nfa trimmed = {0};
    TRY(walk_everywhere(walker, &dfa->nfa) && rp_find_live(pool, &dfa->nfa, &live));
    TRY(rp_nfa_copy(pool, &dfa->nfa, &trimmed) &&
        rp_quotient(&trimmed, &walker->question->letters.labels, &live));
    if (!how->complete) {
        rp_nfa_discard(pool, &dfa->nfa);
        TRY(rp_nfa_copy(pool, &trimmed, &dfa->nfa));
    }
    if (every_stage || how->target != RP_TO_MIN)
        TRY(label_classes(walker, how->complete ? NULL : live.class_of, dfa));
    if (how->target != RP_TO_MIN)
        return true;
    Machine *minimal = add_stage(route, RP_TO_MIN, "quotient");
    minimal->nfa = trimmed;
    return minimise(walker, live, how->complete, minimal);
}

bool rp_follow_route(Question *question, const rp_language *language, const rp_compile_options *how,
                     bool every_stage, Route *route) {
    rp_construction via = how->via;
    Expression *pattern;
    Walker *walker;
    TRY(choose(question, language, RP_VIA_THOMPSON, &via, &pattern));
    if (via >= RP_VIA_POINTED)
        return expression_walker(pattern, via, &walker) &&
               determinise(walker, how, every_stage, route);
    route->count = 1;
    TRY(first_nfa(question, language, pattern, via, how->complete && how->target >= RP_TO_NFA,
                  &route->stages[0]));
    if (how->target != RP_TO_ENFA && route->stages[0].kind == RP_TO_ENFA)
        TRY(remove_epsilon(question, route));
    return how->target >= RP_TO_NFA ||
           (rp_subsets(question, &route->stages[route->count - 1].automaton, &walker) &&
            determinise(walker, how, every_stage, route));
}
