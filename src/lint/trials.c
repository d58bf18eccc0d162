/* Clearing branches by example. A text is made up by walking through the scope by way of the
 * branch, heedless of most assertions, and the scope's program then says what really happens.
 *
 * A run here costs only the instructions that it visits, unlike rp_run and rp_interpret, which keep
 * every group. That matters for a list of thousands of keywords. */
#include "lint/linter.h"

enum {
    TEXTS_FOR_A_BRANCH = 12, /* together they cost less than one exact decision */
    MOST_MOVES = 20000,      /* in making up one text */
    STEPS_TO_COMPILE = 64    /* for each instruction */
};

bool rp_begin_trials(Linter *linter, uint32_t scope) {
    Trials *trials = &linter->trials;
    Pattern body = linter->tagged;
    rp_pool_release(&trials->pool);
    *trials = (Trials){.scope = scope, .program.pool = &trials->pool, .entry = NONE};
    rp_pool_init(&trials->pool, linter->pool.context);
    body.root = linter->tagged_parts[scope];
    if (!linter->tagged_shapes ||
        linter->tagged_shapes[body.root].size > rp_steps_left(linter) / STEPS_TO_COMPILE)
        return true;
    Reach reach = rp_reach_of_scope(linter, scope) == REACH_FULL ? REACH_FULL : REACH_START;
    return rp_program_add(&trials->program, (Task){&body, reach}, linter->tagged_shapes,
                          (Compiling){.tagging = TAG_GROUPS}, &trials->entry);
}

static uint32_t draw(Trials *trials, uint32_t choices) {
    trials->seed = trials->seed * 6364136223846793005U + 1442695040888963407U; /* Knuth's MMIX */
    return (uint32_t)((trials->seed >> 32) * choices >> 32);
}

/* ---- Running ---- */

typedef struct Run {
    Trials *trials;
    uint32_t position, open_looks;
} Run;

static Operation operation_of(const Trials *trials, Pending pending) {
    return rp_instruction(&trials->program, pending.instruction)->operation;
}

/* Gives up the choices since the latest instruction of this kind. */
static Pending cut_to(Trials *trials, Operation operation) {
    while (operation_of(trials, LAST(trials->pending)) != operation)
        trials->pending.count--;
    return POP(trials->pending);
}

static uint32_t go_back(Run *run) {
    Pending pending = POP(run->trials->pending);
    run->open_looks -= operation_of(run->trials, pending) == DO_LOOK;
    run->position = pending.position;
    run->trials->visits.count = pending.visit_count;
    return rp_instruction(&run->trials->program, pending.instruction)->other;
}

static uint32_t end_look(Run *run) {
    Pending look = cut_to(run->trials, DO_LOOK);
    run->open_looks--;
    run->position = look.position;
    return rp_instruction(&run->trials->program, look.instruction)->next;
}

static uint32_t step(Run *run, uint32_t id) {
    Trials *trials = run->trials;
    const Instruction *here = rp_instruction(&trials->program, id);
    uint32_t at;
    switch (here->operation) {
    case DO_FAIL:
        return go_back(run);
    case DO_ACCEPT:
        return run->open_looks ? end_look(run) : FAILURE;
    case DO_READ:
    case DO_READ_BACK:
        at = here->operation == DO_READ ? run->position++ : --run->position;
        return at < trials->text.count && rp_reads(&trials->program, here, trials->text.items[at])
                   ? here->next
                   : FAILURE;
    case DO_CHOOSE:
    case DO_LOOK:
    case DO_ENTER:
        if (!PUSH(&trials->pool, trials->pending,
                  (Pending){id, run->position, trials->visits.count}))
            return FAILURE;
        run->open_looks += here->operation == DO_LOOK;
        return here->operation == DO_LOOK ? here->body : here->next;
    case DO_LEAVE:
        cut_to(trials, DO_ENTER);
        break;
    case DO_AT_OFFSET: /* The search may have begun anywhere. */
        return draw(trials, 2) ? here->next : here->other;
    case DO_TAG:
        if (here->tag > 0 && here->tag % 2 == 0)
            PUSH(&trials->pool, trials->visits, (Visit){here->tag / 2 - 1, run->position});
        break;
    case DO_CLEAR:
        break;
    }
    return here->next;
}

static bool has_visited(const Trials *trials, uint32_t branch) {
    for (uint32_t i = 0; i < trials->visits.count; i++)
        if (trials->visits.items[i].part == branch)
            return true;
    return branch == NONE;
}

bool rp_run_trial(Linter *linter, uint32_t through) {
    Trials *trials = &linter->trials;
    rp_context *context = linter->pool.context;
    Run run = {trials, .position = trials->start};
    /* Enough to try all of the program a few times. */
    uint64_t most_work = context->work + 4 * (uint64_t)trials->program.instructions.count + 2000;
    trials->pending.count = trials->visits.count = 0;
    for (uint32_t id = trials->entry; id != NONE; id = step(&run, id)) {
        if (id == SUCCESS && run.open_looks == 0 && has_visited(trials, through))
            return true;
        if (!rp_tick(context, 1) || context->work > most_work ||
            (id == FAILURE && trials->pending.count == 0))
            break;
    }
    return false;
}

/* ---- Making up a text ---- */

/* On the stack of what is still to be written, beside parts. The first has a position under it. */
enum { RETURN_TO = INT32_MAX, START_HERE = INT32_MAX - 1 };

typedef struct Writer {
    Linter *linter;
    Trials *trials;
    Numbers stack;
    uint32_t position;
    bool is_plain; /* no more rounds and no more context than it needs */
} Writer;

/* What a look-ahead has put there stays, if it will do. Early symbols are the likely ones. */
static bool write_symbol(Writer *w, RangeSet set) {
    enum { FIRST_RANGES = 8, FIRST_SYMBOLS = 128 };
    Numbers *text = &w->trials->text;
    uint32_t at = w->position++;
    TRY(at < text->count || PUSH(&w->trials->pool, *text, NONE));
    if (set.count == 0 || rp_set_contains(set, text->items[at]))
        return true;
    rp_range range =
        set.items[draw(w->trials, set.count < FIRST_RANGES ? set.count : FIRST_RANGES)];
    uint32_t size = range.last - range.first + 1;
    text->items[at] = range.first + draw(w->trials, size < FIRST_SYMBOLS ? size : FIRST_SYMBOLS);
    return true;
}

static bool write_context(Writer *w) {
    static const rp_range usual[] = {{'\n', '\n'}, {' ', ' '}, {'a', 'a'}};
    return w->is_plain || draw(w->trials, 2) || write_symbol(w, (RangeSet){usual, COUNT_OF(usual)});
}

static bool plan(Writer *w, uint32_t item) { return PUSH(&w->trials->pool, w->stack, item); }

static bool plan_look(Writer *w, Look look, uint32_t body) {
    if (look.is_negated)
        return true;
    if (!look.is_behind)
        return plan(w, w->position) && plan(w, RETURN_TO) && plan(w, body);
    bool may_precede = w->position == w->trials->start &&
                       rp_reach_of_scope(w->linter, w->trials->scope) == REACH_SEARCH;
    return !may_precede || (plan(w, START_HERE) && plan(w, body));
}

static bool plan_rounds(Writer *w, const Part *part, uint32_t body, bool needs_one) {
    uint32_t rounds = part->repeat.min + (w->is_plain ? 0 : draw(w->trials, 3));
    rounds += needs_one && rounds == 0;
    for (uint32_t i = 0; i < rounds && i < part->repeat.max && i < MOST_MOVES; i++)
        TRY(plan(w, body));
    return rp_tick(w->trials->pool.context, rounds);
}

static bool write_part(Writer *w, uint32_t id) {
    const Part *part = rp_part(w->linter->pattern, id);
    Span children = rp_part_children(w->linter->pattern, part);
    uint32_t toward = w->linter->sites[id].toward;
    if (children.count == 0)
        return part->range_count == 0 || part->kind == PART_ANCHOR ||
               write_symbol(w, rp_part_set(w->linter->pattern, part));
    if (part->kind == PART_ALTERNATIVES || part->kind == PART_CONDITIONAL)
        return plan(w, toward != NONE ? toward : children.items[draw(w->trials, children.count)]);
    if (part->kind == PART_REPEAT)
        return plan_rounds(w, part, children.items[0], toward != NONE);
    if (part->kind == PART_LOOK)
        return plan_look(w, part->look, children.items[0]);
    for (uint32_t i = children.count; i-- > 0;)
        TRY(plan(w, children.items[i]));
    return true;
}

static bool make_up_text(Writer *w) {
    Trials *trials = w->trials;
    Reach reach = rp_reach_of_scope(w->linter, trials->scope);
    w->position = w->stack.count = trials->text.count = 0;
    TRY((reach != REACH_SEARCH || write_context(w)) && plan(w, trials->scope));
    trials->start = w->position;
    for (uint32_t moves = 0; w->stack.count > 0 && moves < MOST_MOVES; moves++) {
        uint32_t item = POP(w->stack);
        if (item == RETURN_TO)
            w->position = POP(w->stack);
        else if (item == START_HERE)
            trials->start = w->position;
        else
            TRY(write_part(w, item) && rp_tick(trials->pool.context, 4));
    }
    if (w->linter->tagged_shapes[w->linter->tagged_parts[trials->scope]].is_leftwards)
        trials->start = w->position;
    w->position = trials->text.count;
    return reach == REACH_FULL || write_context(w);
}

/* ---- Both together ---- */

static void point_the_way(Site *sites, uint32_t branch, bool is_shown) {
    for (uint32_t id = branch; id != sites[branch].scope; id = sites[id].parent)
        sites[sites[id].parent].toward = is_shown ? id : NONE;
}

/* Only an alternative has to be the engine's own choice. */
static void judge_by_text(Linter *linter, uint32_t branch) {
    const Trials *trials = &linter->trials;
    Site *site = &linter->sites[branch];
    if (!rp_run_trial(linter, NONE))
        return;
    linter->sites[trials->scope].fate = LIVE;
    for (uint32_t i = 0; i < trials->visits.count; i++) {
        Site *visited = &linter->sites[trials->visits.items[i].part];
        visited->fate = visited->scope == trials->scope ? LIVE : visited->fate;
    }
    if (site->fate != LIVE && (site->role == OPTIONAL || site->is_unordered) &&
        rp_run_trial(linter, branch))
        site->fate = LIVE;
}

void rp_try_branch(Linter *linter, uint32_t branch) {
    Writer writer = {linter, .trials = &linter->trials};
    if (linter->trials.entry == NONE)
        return;
    point_the_way(linter->sites, branch, true);
    for (unsigned i = 0; i < TEXTS_FOR_A_BRANCH && linter->sites[branch].fate != LIVE; i++) {
        writer.is_plain = i < 2;
        if (rp_steps_left(linter) == 0 || !make_up_text(&writer))
            break;
        judge_by_text(linter, branch);
    }
    point_the_way(linter->sites, branch, false);
    DISCARD(&linter->trials.pool, writer.stack);
}
