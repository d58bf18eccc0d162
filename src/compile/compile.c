/* No one route to the minimal DFA is best, so three are tried, in this order and then side by side:
 *
 *  1. the subset construction, which settles most automata before the others are worth starting;
 *  2. the same after merging bisimilar states;
 *  3. Brzozowski's double reversal, which never builds more than the reversed DFA and the result.
 *
 * Shares of time are counted in steps, so the same route wins on every run; and all of them give
 * the same numbering. */
#include "compile/compile.h"

/* In steps: see Note [Steps]. A small automaton is done within the first slice. */
enum { FIRST_SLICE = THRESHOLD(1 << 14, 64) };

typedef struct Compiler {
    Pool *pool;
    Terms *terms;
    bool wants_evidence;
    TermNfa source;
    Powerset forward;
    bool forward_alive;

    /* Double reversal: `backward` determinises `reversed`, twice over. */
    Nfa reversed;
    Powerset backward;
    enum { NOT_STARTED, FIRST_PASS, SECOND_PASS, ABANDONED } reversal;
} Compiler;

bool rp_minimise(Pool *pool, Nfa *dfa, Labels *labels) {
    StateMap map;
    TRY(rp_find_equivalent(pool, dfa, labels, &map) && rp_quotient(dfa, labels, &map));
    rp_deallocate(pool, map.class_of);
    return true;
}

static bool start_forward(Compiler *c) {
    Dominance dominance;
    rp_pool_release(&c->forward.pool);
    c->forward_alive = true;
    return rp_term_nfa_dominance(c->pool, c->terms, &c->source, &dominance) &&
           rp_powerset_start(&c->forward, &c->source.nfa, c->terms->labels, dominance);
}

static uint64_t size_of(const Nfa *nfa) { return (uint64_t)rp_nfa_states(nfa) + nfa->edges.count; }

static bool merge_bisimilar(Compiler *c) {
    const Nfa *nfa = &c->source.nfa;
    StateMap map;
    /* Merging is only a help, so it is given up unless it takes about linear time. */
    TRY(rp_find_bisimilar(c->pool, nfa, c->terms->labels, 256 * size_of(nfa), &map));
    if (!map.class_of || map.classes == rp_nfa_states(nfa))
        return true;
    return rp_term_nfa_reduce(c->pool, c->terms, &c->source, &map) && start_forward(c);
}

static bool start_backward(Compiler *c, const Nfa *nfa) {
    rp_nfa_discard(c->pool, &c->reversed);
    return rp_reverse(c->pool, nfa, &c->reversed) &&
           rp_powerset_start(&c->backward, &c->reversed, c->terms->labels, NO_DOMINANCE);
}

static bool run_backward(Compiler *c, uint64_t budget) {
    if (c->reversal == NOT_STARTED) {
        c->reversal = FIRST_PASS;
        TRY(start_backward(c, &c->source.nfa));
    }
    TRY(rp_powerset_run(&c->backward, budget));
    if (!c->backward.done || c->reversal == SECOND_PASS)
        return true;
    /* Minimising needs live states. These all are, since the source's are all reachable. */
    Nfa middle;
    TRY(rp_powerset_finish(&c->backward, c->pool, &middle));
    TRY(rp_minimise(c->pool, &middle, c->terms->labels) && start_backward(c, &middle));
    rp_nfa_discard(c->pool, &middle);
    c->reversal = SECOND_PASS;
    return true;
}

static uint64_t cost_of_a_state(const Powerset *powerset) {
    return powerset->work / (rp_nfa_states(&powerset->dfa) + 1U);
}

/* The second pass builds no more states than the forward construction, and needs no minimising.
 * So if its states are about as cheap it cannot lose, unless rows are wanted for a proof. */
static bool backward_is_ahead(const Compiler *c) {
    return c->reversal == SECOND_PASS && !c->wants_evidence &&
           rp_nfa_states(&c->backward.dfa) >= 64 &&
           2 * cost_of_a_state(&c->backward) <= 3 * cost_of_a_state(&c->forward);
}

/* When memory runs out, the route that holds more of it gives up. If the other was the one cut
 * short, it starts again. */
static bool recover_from_full_memory(Compiler *c, const Powerset *failed) {
    rp_context *context = c->pool->context;
    if (!context->out_of_memory || !c->forward_alive || c->reversal == ABANDONED)
        return false;
    rp_recover(context);
    if (rp_pool_size(&c->forward.pool) < rp_pool_size(&c->backward.pool)) {
        rp_pool_release(&c->backward.pool);
        c->reversal = ABANDONED;
        return failed == &c->backward || start_forward(c);
    }
    rp_pool_release(&c->forward.pool);
    c->forward_alive = c->forward.done = false;
    if (failed == &c->backward) {
        rp_pool_release(&c->backward.pool);
        c->reversal = NOT_STARTED;
    }
    return true;
}

/* The route that looks worse still gets a small part of each slice, in case the guess is wrong. */
static bool race(Compiler *c) {
    for (uint64_t slice = FIRST_SLICE;; slice += slice / 8) {
        bool ahead = backward_is_ahead(c);
        if (c->reversal != ABANDONED &&
            !run_backward(c, ahead || !c->forward_alive ? slice : slice / 8))
            TRY(recover_from_full_memory(c, &c->backward));
        if (c->reversal == SECOND_PASS && c->backward.done)
            return true;
        if (c->forward_alive && !rp_powerset_run(&c->forward, ahead ? slice / 64 : slice))
            TRY(recover_from_full_memory(c, &c->forward));
        if (c->forward.done)
            return true;
    }
}

static bool take_forward(Compiler *c, Compiled *result) {
    rp_pool_release(&c->backward.pool);
    TRY(rp_powerset_finish(&c->forward, c->pool, &result->automaton));
    result->has_rows = c->wants_evidence && !c->forward.pruned;
    result->merged = c->source.merged;
    return !result->has_rows || rp_reachable(c->pool, &result->automaton, &result->rows, NULL);
}

static bool compile(Compiler *c, Term term, rp_target target, Compiled *result) {
    Labels *labels = c->terms->labels;
    Numbers initial = {0};
    StateMap live;
    /* An NFA for a pattern is expected to have one initial state. */
    if (target == RP_TO_NFA && rp_term(c->terms, term).kind != TERM_AUTOMATON)
        TRY(PUSH(c->pool, initial, term));
    else
        TRY(rp_term_alternatives(c->terms, term, c->pool, &initial));
    TRY(rp_term_nfa(c->pool, c->terms, SPAN_OF(initial), UINT64_MAX, &c->source));
    TRY(rp_find_live(c->pool, &c->source.nfa, &live));
    if (live.classes < rp_nfa_states(&c->source.nfa))
        TRY(rp_term_nfa_reduce(c->pool, c->terms, &c->source, &live));
    rp_deallocate(c->pool, live.class_of);
    if (target == RP_TO_NFA) {
        result->automaton = c->source.nfa;
        return rp_quotient(&result->automaton, labels, NULL);
    }

    TRY(start_forward(c));
    if (target == RP_TO_DFA)
        return rp_powerset_run(&c->forward, UINT64_MAX) && take_forward(c, result) &&
               rp_quotient(&result->automaton, labels, NULL);

    /* These steps are meant to be enough for a DFA that is not much larger than the NFA. */
    TRY(rp_powerset_run(&c->forward, FIRST_SLICE + 32 * size_of(&c->source.nfa)));
    if (!c->forward.done)
        TRY(merge_bisimilar(c) && race(c));
    if (c->forward.done)
        return take_forward(c, result) && rp_minimise(c->pool, &result->automaton, labels);
    rp_pool_release(&c->forward.pool);
    return rp_powerset_finish(&c->backward, c->pool, &result->automaton) &&
           rp_quotient(&result->automaton, labels, NULL);
}

bool rp_compile_term(Pool *pool, Terms *terms, Term term, rp_target target, bool wants_evidence,
                     Compiled *result) {
    Compiler compiler = {.pool = pool, .terms = terms, .wants_evidence = wants_evidence};
    rp_pool_init(&compiler.forward.pool, pool->context);
    rp_pool_init(&compiler.backward.pool, pool->context);
    bool ok = compile(&compiler, term, target, result);
    rp_pool_release(&compiler.forward.pool);
    rp_pool_release(&compiler.backward.pool);
    return ok;
}

bool rp_fast_automaton(Question *question, const rp_language *language, rp_target target,
                       Nfa *nfa) {
    Term term;
    Compiled compiled = {0};
    TRY(rp_lower(question, language, false, &term));
    TRY(rp_compile_term(&question->pool, &question->terms, term, target, false, &compiled));
    *nfa = compiled.automaton;
    return true;
}
