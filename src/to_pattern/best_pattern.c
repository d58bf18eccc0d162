/* No one automaton gives the shortest pattern. The minimal DFA is good for most languages, but for
 * .*a.{9} it is exponentially worse than the mirror image of the minimal DFA of the mirror image,
 * and sometimes both are worse than the NFA. So each is tried if it is cheap to build, the smallest
 * first, and an attempt ends once it is well behind the best. */
#include "compile/compile.h"
#include "to_pattern/to_pattern.h"

enum { BUDGET = 1 << 21, FEW_STATES = 64, MOST_STATES_IF_PLAIN = 2000 };

typedef struct Contest {
    Algebra *algebra;
    Pool *pool;
    Labels *labels;
    uint32_t longest;
    Term best;
    Nfa entrants[3];
    uint32_t count;
} Contest;

static void offer(Contest *contest, Term term) {
    if (term != NONE && (contest->best == NONE || rp_length(contest->algebra, term) <
                                                      rp_length(contest->algebra, contest->best)))
        contest->best = term;
}

static bool try_automaton(Contest *contest, const Nfa *nfa) {
    for (int attempt = 0; attempt < (rp_nfa_states(nfa) <= FEW_STATES ? 2 : 1); attempt++) {
        uint64_t longest = contest->best == NONE
                               ? contest->longest
                               : 2 * (uint64_t)rp_length(contest->algebra, contest->best) + 64;
        Term term;
        TRY(rp_eliminate_states(contest->algebra, nfa, attempt == 0,
                                longest < contest->longest ? (uint32_t)longest : contest->longest,
                                &term));
        offer(contest, term);
    }
    return true;
}

static bool enter_minimal(Contest *contest, const Nfa *nfa, bool mirrored) {
    Nfa reversed = {0};
    Nfa dfa;
    Powerset powerset;
    TRY(!mirrored || rp_reverse(contest->pool, nfa, &reversed));
    bool ok =
        rp_powerset_start(&powerset, mirrored ? &reversed : nfa, contest->labels, NO_DOMINANCE) &&
        rp_powerset_run(&powerset, BUDGET + 64 * (uint64_t)nfa->edges.count);
    if (!ok || !powerset.done) {
        rp_pool_release(&powerset.pool);
        return ok;
    }
    TRY(rp_powerset_finish(&powerset, contest->pool, &dfa));
    TRY(rp_minimise(contest->pool, &dfa, contest->labels));
    Nfa *entrant = &contest->entrants[contest->count++];
    if (!mirrored)
        *entrant = dfa;
    return !mirrored || rp_reverse(contest->pool, &dfa, entrant);
}

static bool enter_automata(Contest *contest, Term term, bool is_plain) {
    Terms *terms = &contest->algebra->question->terms;
    Numbers initial = {0};
    TermNfa source = {0};
    StateMap map;
    TRY(rp_term_alternatives(terms, term, contest->pool, &initial));
    TRY(rp_term_nfa(contest->pool, terms, SPAN_OF(initial), is_plain ? BUDGET : UINT64_MAX,
                    &source));
    Nfa *nfa = &source.nfa;
    if (!source.complete || (is_plain && rp_nfa_states(nfa) > MOST_STATES_IF_PLAIN))
        return true;
    TRY(rp_find_live(contest->pool, nfa, &map) && rp_quotient(nfa, contest->labels, &map));
    TRY(rp_find_bisimilar(contest->pool, nfa, contest->labels,
                          BUDGET + 256 * (uint64_t)nfa->edges.count, &map));
    TRY(!map.class_of || rp_quotient(nfa, contest->labels, &map));
    TRY(enter_minimal(contest, nfa, false) && enter_minimal(contest, nfa, true));
    contest->entrants[contest->count++] = *nfa;
    return true;
}

bool rp_best_pattern(Algebra *algebra, Term term, bool is_plain, uint32_t longest, Term *result) {
    Question *question = algebra->question;
    Contest contest = {algebra, &question->pool, &question->letters.labels, longest, .best = NONE};
    TRY(!is_plain || rp_simplify(algebra, term, &contest.best));
    TRY(enter_automata(&contest, term, is_plain));
    uint32_t fewest = NONE;
    while (contest.count > 0) {
        uint32_t smallest = 0;
        for (uint32_t i = 1; i < contest.count; i++)
            if (rp_nfa_states(&contest.entrants[i]) < rp_nfa_states(&contest.entrants[smallest]))
                smallest = i;
        uint32_t states = rp_nfa_states(&contest.entrants[smallest]);
        fewest = states < fewest ? states : fewest;
        if (contest.best == NONE || states <= 4 * (uint64_t)fewest + FEW_STATES)
            TRY(try_automaton(&contest, &contest.entrants[smallest]));
        contest.entrants[smallest] = contest.entrants[--contest.count];
    }
    *result = contest.best;
    return !rp_failed(question->pool.context);
}
