/* Two breadth-first searches over the conditions that texts lead to. They race, in turns counted
 * in steps, so the example is the same on every run.
 *
 * One leaves conditions whole, which makes them the states of a DFA. That is best for most
 * patterns, but `.*a.{0,200}b` has 2^200 such states. So the other splits each condition into
 * cases. A case follows one way through each pattern, with the list of better ways that must fail,
 * and is dropped if a case that asks for less has been reached by a text that is no longer. */
#include "behaviour/satisfy.h"

#include "alphabet/units.h"

/* How many of the latest cases that need the same ways to succeed a new one is compared with. Those
 * that ask for less are nearly always recent, and missing one costs only time. */
enum { MOST_RIVALS = THRESHOLD(64, 2) };

/* The steps for which the first search runs alone: enough for nine real pairs in ten. */
enum { HEAD_START = THRESHOLD(500000, 0) };

typedef struct Standing {
    Formula condition;
    uint32_t history;
    bool is_waiting; /* the engine has not begun, and the condition is for where it does */
} Standing;

typedef struct Route {
    uint32_t parent, symbol; /* NONE for the empty text */
    uint32_t length;
} Route;

typedef struct Case {
    Standing standing;
    Route route;
    uint32_t rival; /* the case before it with the same ways to succeed, or NONE */
    bool is_dropped;
} Case;

typedef struct Literal {
    Variable variable;
    bool value;
} Literal;

/* What is left of a condition after the first `literals` of the path, and then maybe one more. */
typedef struct Fork {
    Formula rest;
    uint32_t literals;
    bool has_literal;
    Literal literal;
} Fork;

typedef struct Seeker {
    Pool *pool;
    Conditions *conditions;
    Formulas *formulas;
    const Wishes *wishes;
    bool splits;
    bool has_started;
    uint64_t work;

    Lists met;
    VECTOR(Case) cases;
    uint32_t expanded;
    Lists families;
    Numbers latest; /* of each family */

    VECTOR(Fork) forks;
    VECTOR(Literal) path;
    Numbers key;

    bool has_found;
    Route found;
} Seeker;

static bool needs(const Seeker *s, Formula condition, unsigned trait) {
    return rp_decider(s->formulas, condition).traits & trait;
}

/* How many values of "this position is marked" are worth trying. */
static unsigned markings(const Seeker *s, Standing standing) {
    return 1U + ((!standing.is_waiting && needs(s, standing.condition, NEEDS_MARKS)) ||
                 rp_history_needs_marks(s->conditions, standing.history));
}

/* ---- Cases ---- */

static bool add_whole(Seeker *s, Standing standing, Route route) {
    return PUSH(s->pool, s->cases, (Case){standing, route, .rival = NONE});
}

static bool asks_no_more(Seeker *s, Formula easier, Formula harder) {
    return !(rp_decider(s->formulas, easier).support & ~rp_decider(s->formulas, harder).support) &&
           rp_formula_clearly_implies(s->formulas, harder, easier);
}

static bool find_family(Seeker *s, uint32_t history, uint32_t *family) {
    s->key.count = 0;
    TRY(PUSH(s->pool, s->key, history));
    for (uint32_t i = 0; i < s->path.count; i++) {
        Variable variable = s->path.items[i].variable;
        TRY(!s->path.items[i].value ||
            (PUSH(s->pool, s->key, variable.major) && PUSH(s->pool, s->key, variable.minor)));
    }
    return rp_lists_add(s->pool, &s->families, SPAN_OF(s->key), family) &&
           rp_numbers_extend(s->pool, &s->latest, *family + 1, NONE);
}

/* The case is the path and then `rest`. */
static bool add_case(Seeker *s, Formula rest, uint32_t history, Route route) {
    for (uint32_t i = s->path.count; i-- > 0;) {
        Literal literal = s->path.items[i];
        rest = rp_formula_decide(s->formulas, literal.variable, literal.value ? rest : NEVER,
                                 literal.value ? NEVER : rest);
    }
    history = needs(s, rest, NEEDS_HISTORY) ? history : NO_HISTORY;
    uint32_t family;
    TRY(find_family(s, history, &family));
    uint32_t latest = s->latest.items[family];
    for (uint32_t id = latest, i = 0; id != NONE && i < MOST_RIVALS; i++) {
        Case *rival = &s->cases.items[id];
        if (asks_no_more(s, rival->standing.condition, rest))
            return true;
        if (rival->route.length == route.length && asks_no_more(s, rest, rival->standing.condition))
            rival->is_dropped = true;
        id = rival->rival;
        s->pool->context->work += 2;
    }
    s->latest.items[family] = s->cases.count;
    return PUSH(s->pool, s->cases, (Case){{rest, history, false}, route, .rival = latest});
}

/* A branch needs no literal if whatever meets it would meet the other branch too. */
static bool add_fork(Seeker *s, Decider decider, bool value) {
    Formula own = value ? decider.if_true : decider.if_false;
    Formula other = value ? decider.if_false : decider.if_true;
    return own == NEVER || PUSH(s->pool, s->forks,
                                (Fork){own,
                                       s->path.count,
                                       !rp_formula_clearly_implies(s->formulas, own, other),
                                       {decider.variable, value}});
}

/* Follows the paths of the diagram until all that is left is that some things fail. */
static bool split(Seeker *s, Standing standing, Route route) {
    TRY(PUSH(s->pool, s->forks, (Fork){.rest = standing.condition}));
    while (s->forks.count > 0) {
        Fork fork = POP(s->forks);
        Decider decider = rp_decider(s->formulas, fork.rest);
        s->path.count = fork.literals;
        TRY(!fork.has_literal || PUSH(s->pool, s->path, fork.literal));
        TRY(rp_formulas_spend(s->formulas,
                              8 + (decider.holds_if_none_do ? 12 * s->path.count : 0)));
        TRY(decider.holds_if_none_do ? add_case(s, fork.rest, standing.history, route)
                                     : add_fork(s, decider, false) && add_fork(s, decider, true));
    }
    return true;
}

/* ---- The search ---- */

static bool is_new(Seeker *s, Standing standing, bool *is) {
    uint32_t key[] = {standing.condition, standing.history, standing.is_waiting};
    uint32_t known = rp_lists_count(&s->met);
    uint32_t id;
    TRY(rp_lists_add(s->pool, &s->met, (Span){key, COUNT_OF(key)}, &id));
    *is = id == known;
    return true;
}

static bool meet(Seeker *s, Standing standing, Route route) {
    bool is_fresh = false;
    TRY(s->has_found || standing.condition == NEVER || is_new(s, standing, &is_fresh));
    if (!is_fresh)
        return true;
    for (unsigned marked = 0; !s->has_found && marked < markings(s, standing); marked++) {
        TRY(rp_make_move(s->conditions, (Move){standing.history, NONE, .is_marked = marked}));
        s->has_found = rp_condition_after(s->conditions, standing.condition) == ALWAYS;
    }
    s->found = route;
    if (s->has_found)
        return true;
    return s->splits ? split(s, standing, route) : add_whole(s, standing, route);
}

/* Lets the engine begin here, and also waits for a later place if that could matter. */
static bool meet_waiting(Seeker *s, Standing standing, Route route) {
    bool is_fresh;
    Standing begun = {standing.condition, standing.history, false};
    TRY(is_new(s, standing, &is_fresh));
    if (!is_fresh)
        return true;
    TRY((!s->conditions->asks_for_offset || rp_begin_here(s->conditions, &begun.history)) &&
        meet(s, begun, route));
    bool may_matter =
        needs(s, standing.condition, NEEDS_HISTORY) || s->wishes->places == AT_ANY_UNIT;
    return s->wishes->places == AT_THE_START || !may_matter || add_whole(s, standing, route);
}

static bool make_move(Seeker *s, Standing *standing, Move move) {
    move.history = standing->history;
    TRY(rp_make_move(s->conditions, move));
    if (!standing->is_waiting)
        standing->condition = rp_condition_after(s->conditions, standing->condition);
    standing->history = NO_HISTORY;
    return !needs(s, standing->condition, NEEDS_HISTORY) ||
           rp_history_after(s->conditions, &standing->history);
}

static bool finish_symbol(Seeker *s, Standing halfway, Route route) {
    bool has_halves = s->conditions->has_units && route.symbol >= FIRST_PAIRED;
    for (unsigned marked = 0; marked < (has_halves ? markings(s, halfway) : 1); marked++) {
        Standing next = halfway;
        Move move = {.symbol = route.symbol, .is_second_half = true, .is_marked = marked};
        TRY(!has_halves || make_move(s, &next, move));
        TRY(next.is_waiting ? meet_waiting(s, next, route) : meet(s, next, route));
    }
    return true;
}

static bool begin_halfway(Seeker *s, Standing halfway, Route route) {
    if (!halfway.is_waiting || s->wishes->places != AT_ANY_UNIT || route.symbol < FIRST_PAIRED)
        return true;
    halfway.is_waiting = false;
    return finish_symbol(s, halfway, route);
}

static bool expand(Seeker *s, uint32_t id) {
    Case from = s->cases.items[id];
    if (from.is_dropped || from.route.length + 1 >= s->wishes->too_long)
        return true;
    Span symbols = s->wishes->symbols;
    for (uint32_t i = 0; i < symbols.count && !s->has_found; i++)
        for (unsigned marked = 0; marked < markings(s, from.standing); marked++) {
            Standing next = from.standing;
            TRY(make_move(s, &next, (Move){.symbol = symbols.items[i], .is_marked = marked}));
            Route route = {id, symbols.items[i], from.route.length + 1};
            TRY(finish_symbol(s, next, route) && begin_halfway(s, next, route));
        }
    return true;
}

static bool start(Seeker *s) {
    s->has_started = true;
    for (uint32_t i = 0; i < s->wishes->list.count; i++) {
        Wish wish = s->wishes->list.items[i];
        Standing first = {wish.condition, NO_HISTORY, true};
        if (wish.condition == NEVER)
            continue;
        TRY(!needs(s, wish.condition, NEEDS_HISTORY) ||
            rp_first_history(s->conditions, wish.tag, &first.history));
        TRY(meet_waiting(s, first, (Route){NONE, NONE, 0}));
    }
    return true;
}

static bool take_turn(Seeker *s) {
    rp_context *context = s->pool->context;
    uint64_t work_before = context->work;
    TRY(s->has_started ? expand(s, s->expanded++) : start(s));
    s->work += context->work - work_before;
    return !rp_failed(context);
}

static bool spell_out(const Seeker *s, Pool *pool, Example *example) {
    example->exists = true;
    TRY(rp_numbers_extend(pool, &example->symbols, s->found.length, 0));
    for (Route route = s->found; route.length > 0; route = s->cases.items[route.parent].route) {
        example->symbols.items[route.length - 1] = route.symbol;
        example->offset += s->cases.items[route.parent].standing.is_waiting;
    }
    return true;
}

static bool race(Seeker whole, uint64_t steps, Pool *pool, Example *example) {
    Seeker by_cases = whole;
    by_cases.splits = true;
    while (!example->is_known && whole.work + by_cases.work < steps) {
        Seeker *s = whole.work <= HEAD_START + by_cases.work ? &whole : &by_cases;
        TRY(take_turn(s) && (!s->has_found || spell_out(s, pool, example)));
        example->is_known = s->has_found || s->expanded == s->cases.count;
    }
    return true;
}

bool rp_satisfy(Conditions *conditions, const Wishes *wishes, uint64_t steps, Pool *pool,
                Example *example) {
    Pool scratch;
    rp_pool_init(&scratch, pool->context);
    *example = (Example){0};
    bool ok = race((Seeker){&scratch, conditions, &conditions->formulas, .wishes = wishes}, steps,
                   pool, example);
    rp_pool_release(&scratch);
    return ok;
}
