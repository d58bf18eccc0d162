/* No one algorithm wins, so several searches race, in turns that grow.
 *
 * Turns are counted in steps, never in seconds, so every run has the same winner and witness. The
 * searches share the terms, and so all that has been learnt about stepping them. */
#include "decide/decide.h"

#include "compile/term_nfa.h"
#include "question/word.h"

/* In steps: see Note [Steps]. Only their orders of magnitude matter. Each search starts only when
 * the question has already cost far more than starting it does, so easy ones never pay for it. */
enum {
    /* Word order gives the most readable witness but subsumes least, so it gets only a moment. */
    OPENING_STEPS = THRESHOLD(1 << 15, 64),
    /* The steps for each unit of a search's share. Turns grow by a sixteenth in each round, so
     * switching becomes rare, while the last round stays a small part of the whole. */
    FIRST_TURN = THRESHOLD(1 << 10, 16),
    /* Two more searches join here, and each takes time from the first two. */
    STEPS_BEFORE_DIVING = THRESHOLD(1 << 19, 128),
    /* Merging has to build the whole NFA of both sides first, so it comes last. */
    STEPS_BEFORE_MERGING = THRESHOLD(1 << 22, 512),
    /* What a user is made to wait for a shorter witness when the dive was quick: under a second. */
    STEPS_FOR_A_SHORTER_WORD = 1 << 27
};

enum { OPENER, FORWARD, BACKWARD, DIVER, COUNTER, MERGER };

static const struct {
    Strategy strategy;
    unsigned share; /* of each round; the two general searches get most of it */
    uint64_t starts_after;
} racers[RACERS] = {
    /* Runs alone, and briefly. Small questions end here, with the most readable witness. */
    [OPENER] = {{WORD_ORDER, .subsumes = true}, 0, 0},
    [FORWARD] = {{BY_LEVEL, .subsumes = true}, 8, 0},
    /* Many automata are nearly deterministic in one direction only. */
    [BACKWARD] = {{BY_LEVEL, .mirrored = true, .subsumes = true}, 8, 0},
    /* For long witnesses in wide products, and for antichains whose small sets come late. */
    [DIVER] = {{DIVING, .subsumes = true}, 2, STEPS_BEFORE_DIVING},
    /* For counted repeats, and for sets that never subsume each other. */
    [COUNTER] = {{BY_LEVEL, .prunes = true}, 2, STEPS_BEFORE_DIVING},
    /* After merging bisimilar terms, for two sides of much the same shape. */
    [MERGER] = {{BY_LEVEL, .subsumes = true}, 2, STEPS_BEFORE_MERGING},
};

typedef enum Status { WAITING, RUNNING, RETIRED } Status;

typedef struct Race {
    Decision *decision;
    Question *question;
    Span goals;
    Bounds bounds;
    Status status[RACERS];
    uint64_t spent, spent_by[RACERS];
    uint64_t next_merge_attempt;
    Pool merge_pool;
} Race;

static void retire(Race *race, int racer) {
    race->status[racer] = RETIRED;
    race->spent_by[racer] = 0;
    rp_pool_release(&race->decision->searches[racer].pool);
}

static bool merge_within(Race *race, uint64_t budget, TermNfa *automaton, StateMap *map) {
    Terms *terms = &race->question->terms;
    Pool *pool = &race->merge_pool;
    Numbers sides[2] = {0};
    for (uint32_t i = 0; i < race->goals.count; i++)
        TRY(rp_goal_sides(terms, race->goals.items[i], pool, sides));
    TRY(rp_numbers_append(pool, &sides[0], sides[1].items, sides[1].count));
    TRY(rp_term_nfa(pool, terms, SPAN_OF(sides[0]), budget, automaton));
    return !automaton->complete ||
           rp_find_bisimilar(pool, &automaton->nfa, terms->labels, budget, map);
}

/* Merging cannot be resumed, so it is tried afresh each time the race has grown fourfold. A try
 * gets an eighth of the steps so far, so all the failed ones add only a fraction to the race. */
static bool try_to_merge(Race *race, Numbers *merged) {
    if (race->spent < race->next_merge_attempt)
        return true;
    race->next_merge_attempt = 4 * race->spent;
    TermNfa automaton = {0};
    StateMap map = {0};
    bool ok = merge_within(race, race->spent / 8, &automaton, &map);
    if (ok && map.class_of && map.classes == rp_nfa_states(&automaton.nfa))
        race->status[MERGER] = RETIRED;
    else if (ok && map.class_of)
        ok = rp_term_nfa_reduce(&race->merge_pool, &race->question->terms, &automaton, &map) &&
             rp_numbers_append(&race->decision->pool, merged, automaton.merged.items,
                               automaton.merged.count);
    rp_pool_release(&race->merge_pool);
    return ok;
}

static bool take_turn(Race *race, int racer, uint64_t steps) {
    Search *search = &race->decision->searches[racer];
    if (race->status[racer] == WAITING) {
        Numbers merged = {0};
        bool is_chained = false;
        for (uint32_t i = 0; racer == BACKWARD && !is_chained && i < race->goals.count; i++)
            TRY(rp_term_is_chained(&race->question->terms, race->goals.items[i], &is_chained));
        if (is_chained) {
            retire(race, racer);
            return true;
        }
        if (racer == MERGER) {
            TRY(try_to_merge(race, &merged));
            if (merged.count == 0)
                return true;
        }
        race->status[racer] = RUNNING;
        TRY(rp_search_start(search, race->question, race->goals, racers[racer].strategy,
                            race->bounds, SPAN_OF(merged)));
    }
    TRY(rp_search_run(search, steps));
    if (search->outcome != UNDECIDED)
        race->decision->winner = search;
    return true;
}

/* When memory runs out, the search that holds most of it gives up. If another was the one cut
 * short, that one starts again. */
static bool take_turn_or_retire(Race *race, int racer, uint64_t steps) {
    rp_context *context = race->question->pool.context;
    uint64_t start = context->work;
    bool ok = take_turn(race, racer, steps);
    race->spent += context->work - start + !ok;
    race->spent_by[racer] += context->work - start;
    if (ok)
        return true;
    const Search *searches = race->decision->searches;
    int largest = racer;
    int others = 0;
    for (int other = 0; other < RACERS; other++) {
        others += other != racer && race->status[other] == RUNNING;
        if (rp_pool_size(&searches[other].pool) > rp_pool_size(&searches[largest].pool))
            largest = other;
    }
    /* The merger tries again only after the other searches have taken more steps. So if just one
     * other is left, that one must stay, and the merger gives up. */
    if (racer == MERGER && others == 1)
        largest = MERGER;
    retire(race, racer);
    race->status[racer] = WAITING;
    retire(race, largest);
    if (others == 0 || !context->out_of_memory)
        return false;
    rp_recover(context);
    return true;
}

static uint64_t cost_of_a_node(const Race *race, int racer) {
    return race->spent_by[racer] / (race->decision->searches[racer].nodes.count + 1U) + 1;
}

static uint64_t share_of(const Race *race, int racer) {
    /* A few nodes say little about a search's cost. The favour is capped so that none starves. */
    enum { LEAST_NODES = 64, MOST_FAVOUR = 8 };
    const Search *search = &race->decision->searches[racer];
    if (racer > BACKWARD || race->status[racer] != RUNNING || search->nodes.count < LEAST_NODES)
        return racers[racer].share;
    /* With only a few nodes for each length, it is following a chain. Nothing is blowing up, so
     * the others are unlikely to do better. */
    if (racer == FORWARD && search->nodes.count / 4 <= LAST(search->nodes).depth)
        return racers[racer].share * 2 * MOST_FAVOUR;
    /* The direction with the smaller sets is the one nearer to deterministic. */
    int other = FORWARD + BACKWARD - racer;
    uint64_t favour = race->status[other] == RUNNING
                          ? cost_of_a_node(race, other) / cost_of_a_node(race, racer)
                          : 1;
    return racers[racer].share * (favour < 1 ? 1 : favour > MOST_FAVOUR ? MOST_FAVOUR : favour);
}

/* Leaves a winner, unless the race passes `budget` steps in all. */
static bool run(Race *race, uint64_t budget) {
    Decision *decision = race->decision;
    decision->winner = NULL;
    if (race->status[OPENER] != RETIRED) {
        TRY(take_turn_or_retire(race, OPENER, OPENING_STEPS));
        if (!decision->winner)
            retire(race, OPENER);
    }
    for (uint64_t turn = FIRST_TURN, before = UINT64_MAX;
         !decision->winner && race->spent < budget && race->spent != before; turn += turn / 16) {
        before = race->spent;
        for (int racer = 0; racer < RACERS && !decision->winner; racer++)
            if (race->status[racer] != RETIRED && race->spent >= racers[racer].starts_after)
                TRY(take_turn_or_retire(race, racer, turn * share_of(race, racer)));
    }
    return true;
}

static void begin(Race *race, Bounds bounds) {
    for (int racer = 0; racer < RACERS; racer++) {
        retire(race, racer);
        race->status[racer] = WAITING;
    }
    race->bounds = bounds;
    race->spent = race->next_merge_attempt = 0;
}

/* Takes the winner's witness, as letters. */
static bool take_witness(Decision *decision) {
    return !decision->winner || decision->winner->outcome != WITNESS_FOUND ||
           rp_search_witness(decision->winner, &decision->pool, &decision->symbols,
                             &decision->goal);
}

/* After a dive has found a word, the other searches go on where they were, but look only for a
 * shorter one. They get eight times the steps so far, and a fixed allowance. */
static bool shorten(Race *race) {
    Decision *decision = race->decision;
    retire(race, DIVER);
    race->bounds.longest = decision->symbols.count - 1;
    for (int racer = 0; racer < RACERS; racer++)
        decision->searches[racer].bounds = race->bounds;
    TRY(run(race, 8 * race->spent + STEPS_FOR_A_SHORTER_WORD) && take_witness(decision));
    decision->shortest = decision->winner != NULL;
    return true;
}

/* If the witness has a symbol that cannot be shown, races again for one as short that has none.
 * That is the same question with fewer letters, so twice the steps of the first race should do. */
static bool make_readable(Race *race) {
    Decision *decision = race->decision;
    bool readable = true;
    for (uint32_t i = 0; i < decision->symbols.count; i++)
        readable &= race->question->letter_costs[decision->symbols.items[i]] < UNREADABLE_COST;
    if (readable)
        return true;
    uint64_t budget = 2 * race->spent + 4 * OPENING_STEPS;
    begin(race, (Bounds){.longest = decision->symbols.count, .readable = true});
    return run(race, budget) && take_witness(decision);
}

static bool decide(Race *race, Effort effort) {
    Decision *decision = race->decision;
    rp_context *context = decision->pool.context;
    begin(race, NO_BOUNDS);
    TRY(run(race, effort.budget ? effort.budget : UINT64_MAX));
    if (!decision->winner && !effort.budget)
        return rp_fail(context, RP_ERROR_INTERNAL, "every search stopped without an answer");
    decision->outcome = decision->winner ? decision->winner->outcome : UNDECIDED;
    if (decision->outcome != WITNESS_FOUND)
        return true;

    TRY(take_witness(decision));
    decision->shortest = decision->winner->strategy.order != DIVING || decision->symbols.count == 0;
    if (!effort.any_witness && !((decision->shortest || shorten(race)) && make_readable(race))) {
        /* The answer stands, whatever limit the search for a better witness met. */
        if (context->report.error.kind != RP_ERROR_LIMIT)
            return false;
        rp_recover(context);
        rp_extend_deadline(context);
    }
    begin(race, NO_BOUNDS);
    for (uint32_t i = 0; i < decision->symbols.count; i++)
        decision->symbols.items[i] = race->question->best_symbols[decision->symbols.items[i]];
    return true;
}

bool rp_decide(Decision *decision, Question *question, Span goals, Effort effort) {
    rp_context *context = question->pool.context;
    *decision = (Decision){0};
    rp_pool_init(&decision->pool, context);
    for (int racer = 0; racer < RACERS; racer++)
        rp_pool_init(&decision->searches[racer].pool, context);
    Race race = {.decision = decision, .question = question, .goals = goals};
    rp_pool_init(&race.merge_pool, context);
    TRY(!rp_failed(context) && decide(&race, effort));
    for (int racer = 0; racer < RACERS; racer++)
        if (&decision->searches[racer] != decision->winner)
            retire(&race, racer);
    return true;
}

void rp_decision_close(Decision *decision) {
    for (int racer = 0; racer < RACERS; racer++)
        rp_pool_release(&decision->searches[racer].pool);
    rp_pool_release(&decision->pool);
}
