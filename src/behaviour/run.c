/* Backtracking that remembers the outcome of each choice at each position, and so makes none twice.
 * Tags play no part in that. Afterwards the winning branches are followed again, and the tags are
 * settled from the last event to the first. */
#include "behaviour/run.h"

#include <string.h>

/* FAILED + n is a failure after leaving n atomic groups. */
enum { UNTRIED, FIRST_WINS, SECOND_WINS, FOLLOWED, FAILED };
typedef uint8_t Outcome;
_Static_assert(FAILED + MOST_ATOMIC_DEPTH <= UINT8_MAX, "an outcome fits in a byte");

/* Outcomes are kept in pages, since most choices are met in only a few stretches of a text. */
enum { PAGE_SIZE = 64 };

typedef struct Page {
    Outcome outcomes[PAGE_SIZE];
} Page;

/* An instruction that waits for the outcome of a successor. */
typedef struct Waiting {
    Visit visit;
    uint32_t page; /* of a choice */
    bool is_on_second;
} Waiting;

typedef struct Runner {
    Pool pool;
    const Program *program;
    Subject subject;
    Lists page_keys;
    VECTOR(Page) pages;
    VECTOR(Waiting) stack;
} Runner;

static bool find_page(Runner *r, Visit choice, uint32_t *page) {
    uint32_t key[] = {choice.instruction, choice.position / PAGE_SIZE};
    TRY(rp_lists_add(&r->pool, &r->page_keys, (Span){key, COUNT_OF(key)}, page));
    return *page < r->pages.count || PUSH(&r->pool, r->pages, (Page){{UNTRIED}});
}

static Outcome *outcome_in(const Runner *r, uint32_t page, Visit choice) {
    return &r->pages.items[page].outcomes[choice.position % PAGE_SIZE];
}

/* Where an instruction leads that needs no outcome to tell. */
static Visit step(const Runner *r, const Instruction *instruction, uint32_t at) {
    Span symbols = r->subject.symbols;
    Visit on = {instruction->next, at};
    bool holds = true;
    if (instruction->operation == DO_READ)
        holds =
            on.position++ < symbols.count && rp_reads(r->program, instruction, symbols.items[at]);
    else if (instruction->operation == DO_READ_BACK)
        holds = on.position-- > 0 && rp_reads(r->program, instruction, symbols.items[at - 1]);
    else if (instruction->operation == DO_AT_OFFSET)
        holds = at == r->subject.offset;
    return holds ? on : (Visit){instruction->other, at};
}

/* Takes first branches until an outcome is known. */
static bool descend(Runner *r, Visit at, Outcome *outcome) {
    while (at.instruction > SUCCESS) {
        const Instruction *instruction = rp_instruction(r->program, at.instruction);
        Operation operation = instruction->operation;
        Waiting waiting = {.visit = at};
        TRY(rp_tick(r->pool.context, 4));
        if (operation == DO_CHOOSE) {
            TRY(find_page(r, at, &waiting.page));
            if ((*outcome = *outcome_in(r, waiting.page, at)) != UNTRIED)
                return true;
        }
        if (operation == DO_CHOOSE || operation == DO_LOOK || operation == DO_ENTER ||
            operation == DO_LEAVE)
            TRY(PUSH(&r->pool, r->stack, waiting));
        at = operation == DO_LOOK ? (Visit){instruction->body, at.position}
                                  : step(r, instruction, at.position);
    }
    *outcome = at.instruction == SUCCESS ? FIRST_WINS : FAILED;
    return true;
}

/* Passes an outcome back, and says whether something that waited has another way to go. */
static bool ascend(Runner *r, Outcome *outcome, Visit *resume) {
    while (r->stack.count > 0) {
        Waiting *waiting = &LAST(r->stack);
        const Instruction *instruction = rp_instruction(r->program, waiting->visit.instruction);
        bool has_failed = *outcome >= FAILED;
        *resume =
            (Visit){has_failed ? instruction->other : instruction->next, waiting->visit.position};
        if (instruction->operation == DO_CHOOSE && *outcome == FAILED && !waiting->is_on_second) {
            waiting->is_on_second = true;
            return true;
        }
        r->stack.count--;
        if (instruction->operation == DO_LOOK)
            return true;
        if (instruction->operation == DO_CHOOSE)
            *outcome_in(r, waiting->page, waiting->visit) =
                has_failed ? *outcome : (waiting->is_on_second ? SECOND_WINS : FIRST_WINS);
        else if (instruction->operation == DO_LEAVE && has_failed)
            ++*outcome;
        else if (instruction->operation == DO_ENTER && *outcome > FAILED)
            --*outcome;
    }
    return false;
}

static bool succeeds(Runner *r, Visit from, bool *does) {
    Outcome outcome;
    do
        TRY(descend(r, from, &outcome));
    while (ascend(r, &outcome, &from));
    *does = outcome < FAILED;
    return true;
}

/* The rest of a way that was followed before has nothing new to give, so it ends at once. */
static bool follow_choice(Runner *r, Visit *at) {
    const Instruction *choice = rp_instruction(r->program, at->instruction);
    uint32_t page;
    TRY(find_page(r, *at, &page));
    Outcome *outcome = outcome_in(r, page, *at);
    at->instruction = *outcome == FIRST_WINS ? choice->next : choice->other;
    if (*outcome == FOLLOWED)
        at->instruction = SUCCESS;
    *outcome = FOLLOWED;
    return true;
}

/* Adds the events on a way that succeeds: tags, clearings and, if wanted, looks that hold. */
static bool follow(Runner *r, Visit at, bool with_looks, Pool *pool, Visits *events) {
    while (at.instruction > SUCCESS) {
        const Instruction *instruction = rp_instruction(r->program, at.instruction);
        Operation operation = instruction->operation;
        bool holds = false;
        TRY(rp_tick(pool->context, 4));
        if (operation == DO_LOOK)
            TRY(succeeds(r, (Visit){instruction->body, at.position}, &holds));
        if (operation == DO_TAG || operation == DO_CLEAR || (holds && with_looks))
            TRY(PUSH(pool, *events, at));
        if (operation == DO_CHOOSE)
            TRY(follow_choice(r, &at));
        else if (operation == DO_LOOK)
            at.instruction = holds ? instruction->next : instruction->other;
        else
            at = step(r, instruction, at.position);
    }
    return true;
}

static bool follow_if_matching(Runner *r, uint32_t entry, bool with_looks, Pool *pool,
                               Visits *events) {
    Visit start = {entry, r->subject.offset};
    bool matches;
    TRY(succeeds(r, start, &matches));
    return !matches || follow(r, start, with_looks, pool, events);
}

static bool settle_tags(Runner *r, uint32_t entry, uint32_t *tags, uint32_t tag_count) {
    Visits events = {0};
    bool *is_settled;
    TRY(NEW_ZEROED(&r->pool, is_settled, tag_count));
    TRY(follow_if_matching(r, entry, true, &r->pool, &events));
    while (events.count > 0) {
        Visit event = POP(events);
        const Instruction *instruction = rp_instruction(r->program, event.instruction);
        if (instruction->operation == DO_LOOK) {
            TRY(follow(r, (Visit){instruction->body, event.position}, true, &r->pool, &events));
            continue;
        }
        for (uint32_t tag = instruction->tag; rp_touches_tag(instruction, tag); tag++) {
            if (!is_settled[tag] && instruction->operation == DO_TAG)
                tags[tag] = event.position;
            is_settled[tag] = true;
            TRY(rp_tick(r->pool.context, 1));
        }
    }
    return true;
}

bool rp_run(const Program *program, uint32_t entry, Subject subject, uint32_t *tags,
            uint32_t tag_count) {
    Runner runner = {.program = program, .subject = subject};
    rp_pool_init(&runner.pool, program->pool->context);
    memset(tags, 0xFF, tag_count * sizeof *tags);
    bool ok = settle_tags(&runner, entry, tags, tag_count);
    rp_pool_release(&runner.pool);
    return ok;
}

bool rp_run_path(const Program *program, uint32_t entry, Subject subject, Visits *path) {
    Runner runner = {.program = program, .subject = subject};
    rp_pool_init(&runner.pool, program->pool->context);
    bool ok = follow_if_matching(&runner, entry, false, program->pool, path);
    rp_pool_release(&runner.pool);
    return ok;
}
