/* S, N, D and W from the format's "Stepping" section, and the mirror image.
 *
 * Terms can be nested a million deep, so nothing here recurses. There is one stack of tasks. A task
 * asks for the values it needs; if one is not known yet, the task goes back on the stack beneath a
 * task for that value, and is later tried again from the start.
 *
 * All tasks are about `letter`. Whatever looks at it lowers `until` to the next letter that could
 * give another result, so one step usually serves for a whole range of letters. */
#include "state.h"

static void lower_until(Checker *c, uint32_t letter) {
    if (letter < c->until)
        c->until = letter;
}

static bool has_letter(Checker *c, uint32_t low, uint32_t high) {
    if (c->letter <= high)
        lower_until(c, c->letter < low ? low : high + 1);
    return low <= c->letter && c->letter <= high;
}

static uint32_t key_for(const Checker *c, Job job) { return job + (c->in_word ? J_IN_WORD : 0); }

static bool look_up(Checker *c, Job job, Term term, Term *value) {
    if (job == J_SHIFT && !NODE(c, term).has_behind) {
        *value = term;
    } else if (job == J_NULLITY && !NODE(c, term).has_look_around) {
        *value = NODE(c, term).accepts ? ALL : NOTHING; /* what the table comes to */
    } else {
        const Memo *memo = recall(c, key_for(c, job), term, c->letter);
        TRY(memo);
        lower_until(c, memo->until);
        *value = memo->value;
    }
    return true;
}

/* The value if it is known. If not, the current task must wait, and the result means nothing. */
static Term need(Checker *c, Job job, Term term) {
    Term value = NOTHING;
    if (!look_up(c, job, term, &value)) {
        if (!c->is_waiting)
            (void)PUSH(c, c->tasks, c->task);
        c->is_waiting = true;
        (void)PUSH(c, c->tasks, (Task){.job = job, .term = term});
    }
    return value;
}

static bool finish(Checker *c, Job job, Term value) {
    return c->is_waiting ||
           remember(c, (Memo){key_for(c, job), c->task.term, c->letter, value, c->until});
}

/* Puts the values for all parts of an `or` or `and` in `operands`. */
static bool need_all(Checker *c, Job job, Term term) {
    c->operands.count = 0;
    for (uint32_t i = 0; i < NODE(c, term).parts.count; i++) {
        Term value = need(c, job, PARTS(c, term)[i]);
        TRY(PUSH(c, c->operands, value));
    }
    return spend(c, c->operands.count) && !c->is_waiting;
}

/* A value of D is kept as a plain `or`. This is the constructor or(D(t)). */
static Term union_of(Checker *c, Term derivatives) {
    return make_junction(c, K_OR, PARTS(c, derivatives), NODE(c, derivatives).parts.count);
}

/* The same kind of term, from the values of `job` for its parts. */
static Term rebuild(Checker *c, Job job, Term term) {
    Kind kind = NODE(c, term).kind;
    if (kind == K_OR || kind == K_AND)
        return need_all(c, job, term) ? make_junction(c, kind, c->operands.items, c->operands.count)
                                      : NOTHING;
    Term first = need(c, job, PARTS(c, term)[0]);
    Term second = kind == K_CAT ? need(c, job, PARTS(c, term)[1]) : NOTHING;
    bool mirrored = job == J_MIRROR;
    if (c->is_waiting)
        return NOTHING;
    if (kind == K_CAT)
        return make_cat(c, mirrored ? second : first, mirrored ? first : second);
    if (kind == K_REP)
        return make_rep(c, first, PARTS(c, term)[1], PARTS(c, term)[2]);
    if (kind == K_NOT)
        return make_not(c, first);
    return make_look(c, (kind == K_AHEAD) != mirrored ? K_AHEAD : K_BEHIND, first);
}

/* S(t), for a term that has a `behind` in it. */
static Term shift(Checker *c, Term term) {
    if (NODE(c, term).kind != K_BEHIND)
        return rebuild(c, J_SHIFT, term);
    return make_look(c, K_BEHIND, union_of(c, need(c, J_DERIVATIVES, PARTS(c, term)[0])));
}

/* N(t), for a term that has look-around in it. */
static Term nullity(Checker *c, Term term) {
    const uint32_t *parts = PARTS(c, term);
    switch (NODE(c, term).kind) {
    case K_CAT: {
        Term first = need(c, J_NULLITY, parts[0]);
        return first == NOTHING ? NOTHING : make_and(c, first, need(c, J_NULLITY, parts[1]));
    }
    case K_REP:
        return parts[1] == 0 ? ALL : need(c, J_NULLITY, parts[0]);
    case K_AHEAD:
        return union_of(c, need(c, J_DERIVATIVES, parts[0]));
    case K_BEHIND:
        return need(c, J_NULLITY, parts[0]);
    default:
        return rebuild(c, J_NULLITY, term);
    }
}

static bool mirror(Checker *c, Term term) {
    Kind kind = NODE(c, term).kind;
    REQUIRE(c, kind != K_STATE && kind != K_REVERSE, "a state or a `reverse` has no mirror image");
    if (kind == K_AUTOMATON)
        return finish(c, J_MIRROR, make_reverse(c, term));
    return finish(c, J_MIRROR,
                  kind >= K_CAT && kind <= K_BEHIND ? rebuild(c, J_MIRROR, term) : term);
}

static bool yield(Checker *c, Term term) {
    term = make_cat(c, make_look(c, K_AHEAD, c->task.guard), make_cat(c, term, c->task.then));
    return term == NOTHING || PUSH(c, c->yields, term);
}

/* W(t, k, g). It can yield nothing but ∅ if k or g is ∅. */
static bool walk_into(Checker *c, Term term, Term then, Term guard) {
    return then == NOTHING || guard == NOTHING ||
           PUSH(c, c->tasks, (Task){J_WALK, term, then, guard, c->task.walk});
}

static bool walk_cat(Checker *c, Term first, Term second) {
    Term shifted = need(c, J_SHIFT, second), skips = need(c, J_NULLITY, first);
    if (c->is_waiting)
        return true;
    Term guard = skips == NOTHING ? NOTHING : make_and(c, c->task.guard, skips);
    return walk_into(c, second, c->task.then, guard) &&
           walk_into(c, first, make_cat(c, shifted, c->task.then), c->task.guard);
}

static bool walk_repeat(Checker *c, Term body, uint32_t least, uint32_t most) {
    if (most == 0)
        return true;
    Term shifted = need(c, J_SHIFT, body), skips = least > 1 ? need(c, J_NULLITY, body) : NOTHING;
    if (c->is_waiting)
        return true;
    most -= most != NONE;
    if (skips != ALL) {
        Term rest = make_rep(c, shifted, least - (least > 0), most);
        TRY(walk_into(c, body, make_cat(c, rest, c->task.then), c->task.guard));
    }
    if (skips == NOTHING)
        return true;
    Term then = make_cat(c, make_rep(c, shifted, 0, most), c->task.then);
    return walk_into(c, body, then, make_and(c, c->task.guard, skips));
}

/* Yields and(d1, ..., dn) for every choice from the sets in `operands`, counting as an odometer. */
static bool yield_product(Checker *c) {
    const Term *sets = c->operands.items;
    uint32_t count = c->operands.count;
    c->choices.count = 0;
    TRY(RESERVE(c, c->choices, 2 * count + 1));
    uint32_t *digits = c->choices.items, *chosen = digits + count;
    for (uint32_t i = 0; i < count; i++) {
        if (NODE(c, sets[i]).parts.count == 0)
            return true;
        digits[i] = 0;
    }
    for (;;) {
        for (uint32_t i = 0; i < count; i++)
            chosen[i] = PARTS(c, sets[i])[digits[i]];
        TRY(spend(c, count) && yield(c, make_junction(c, K_AND, chosen, count)));
        uint32_t turning = 0;
        while (turning < count && ++digits[turning] == NODE(c, sets[turning]).parts.count)
            digits[turning++] = 0;
        if (turning == count)
            return true;
    }
}

static bool walk_and(Checker *c, Term term) {
    if (!need_all(c, J_DERIVATIVES, term))
        return true;
    if (!c->in_word)
        return yield_product(c);
    for (uint32_t i = 0; i < c->operands.count; i++)
        c->operands.items[i] = union_of(c, c->operands.items[i]);
    return yield(c, make_junction(c, K_AND, c->operands.items, c->operands.count));
}

static bool walk_once(Checker *c, Term term) {
    const uint32_t *parts = PARTS(c, term);
    uint32_t count = NODE(c, term).parts.count;
    switch (NODE(c, term).kind) {
    case K_CLASS:
        for (uint32_t i = 0; i < count && c->until > parts[i]; i += 2)
            if (has_letter(c, parts[i], parts[i + 1]))
                return yield(c, EMPTY_WORD);
        return true;
    case K_STATE:
        for (uint32_t i = 0; i < NODE(c, term).edges.count; i++) {
            Edge edge = c->edges.items[NODE(c, term).edges.start + i];
            TRY(!has_letter(c, edge.low, edge.high) || yield(c, edge.target));
        }
        return spend(c, NODE(c, term).edges.count);
    case K_OR:
    case K_AUTOMATON:
    case K_REVERSE:
        while (count > 0)
            TRY(walk_into(c, parts[--count], c->task.then, c->task.guard));
        return true;
    case K_CAT:
        return walk_cat(c, parts[0], parts[1]);
    case K_REP:
        return walk_repeat(c, parts[0], parts[1], parts[2]);
    case K_AND:
        return walk_and(c, term);
    case K_NOT: {
        Term derivatives = need(c, J_DERIVATIVES, parts[0]);
        return c->is_waiting || yield(c, make_not(c, union_of(c, derivatives)));
    }
    default:
        return true;
    }
}

/* Skipping a visit that repeats the last keeps nested stars from taking quadratic time. */
static bool walk(Checker *c, Task task) {
    Node *node = &NODE(c, task.term);
    if (node->walked_in == task.walk && node->walked_then == task.then &&
        node->walked_guard == task.guard)
        return true;
    TRY(walk_once(c, task.term));
    if (!c->is_waiting) {
        node = &NODE(c, task.term);
        node->walked_in = task.walk;
        node->walked_then = task.then;
        node->walked_guard = task.guard;
    }
    return true;
}

static bool start_walk(Checker *c, Term term) {
    return PUSH(c, c->tasks, (Task){J_WALK, term, EMPTY_WORD, ALL, ++c->walks});
}

static bool collect(Checker *c, uint32_t start) {
    uint32_t count = c->yields.count - start;
    Term *yields = count ? c->yields.items + start : NULL;
    c->yields.count = start;
    return finish(c, J_DERIVATIVES,
                  plain_term(c, K_OR, yields, count ? sort_set(yields, count) : 0));
}

static bool perform(Checker *c, Task task) {
    Term known;
    if (task.job == J_WALK)
        return walk(c, task);
    if (task.job == J_COLLECT)
        return collect(c, task.then);
    if (look_up(c, task.job, task.term, &known))
        return true;
    if (task.job == J_DERIVATIVES)
        return PUSH(c, c->tasks, (Task){.job = J_COLLECT, task.term, c->yields.count}) &&
               start_walk(c, task.term);
    if (task.job == J_MIRROR)
        return mirror(c, task.term);
    return finish(c, task.job, task.job == J_SHIFT ? shift(c, task.term) : nullity(c, task.term));
}

static void choose_letter(Checker *c, uint32_t letter, bool in_word) {
    c->letter = letter;
    c->until = c->letters;
    c->in_word = in_word;
}

static bool run_tasks(Checker *c) {
    while (c->tasks.count > 0) {
        c->task = c->tasks.items[--c->tasks.count];
        c->is_waiting = false;
        TRY(perform(c, c->task) && spend(c, 1));
    }
    return true;
}

static Term compute(Checker *c, Job job, Term term) {
    Term value = NOTHING;
    if (!look_up(c, job, term, &value) && PUSH(c, c->tasks, (Task){.job = job, .term = term}) &&
        run_tasks(c))
        look_up(c, job, term, &value);
    return value;
}

Term word_derivatives(Checker *c, Term term, uint32_t letter) {
    choose_letter(c, letter, true);
    return compute(c, J_DERIVATIVES, term);
}

Term mirror_image(Checker *c, Term term) {
    choose_letter(c, 0, false);
    return compute(c, J_MIRROR, term);
}

/* Fills in the term's edges. Stepping adds no other edges, so they end up side by side. */
bool find_edges(Checker *c, Term term) {
    uint32_t start = c->edges.count;
    for (uint32_t letter = 0; letter < c->letters; letter = c->until) {
        choose_letter(c, letter, false);
        TRY(start_walk(c, term) && run_tasks(c));
        uint32_t count = sort_set(c->yields.items, c->yields.count);
        for (uint32_t i = 0; i < count; i++)
            TRY(PUSH(c, c->edges, (Edge){letter, c->until - 1, c->yields.items[i]}));
        c->yields.count = 0;
    }
    NODE(c, term).edges = (Span){start, c->edges.count - start};
    return true;
}
