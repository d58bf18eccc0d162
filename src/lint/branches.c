/* Judging each branch, from the outside in, and telling of those that are not live. Nothing inside
 * such a branch is judged, so one cause gives one flaw. See linter.h. */
#include "lint/lint.h"
#include "lint/linter.h"

#include "base/text.h"
#include "question/word.h"

#include <stdio.h>

typedef struct Judge {
    Linter linter;
    Flaws *flaws;
    VECTOR(struct Cause {
        rp_flaw *flaw;
        uint32_t more; /* parts that fail for the same reason */
    }) causes;
} Judge;

/* ---- Causes. Each is a part, or NONE, and is told of once. ---- */

static bool adds_to_known(Judge *judge, uint32_t cause) {
    uint32_t known = cause == NONE ? NONE : judge->linter.sites[cause].cause;
    if (known != NONE)
        judge->causes.items[known].more++;
    return known != NONE;
}

static bool note_cause(Judge *judge, uint32_t cause, rp_flaw *flaw) {
    if (cause == NONE)
        return true;
    judge->linter.sites[cause].cause = judge->causes.count;
    return PUSH(&judge->linter.pool, judge->causes, (struct Cause){.flaw = flaw});
}

static bool count_the_others(Judge *judge) {
    for (uint32_t i = 0; i < judge->causes.count; i++) {
        struct Cause cause = judge->causes.items[i];
        char message[600];
        if (cause.more == 0)
            continue;
        (void)snprintf(message, sizeof message, "%s (and %u more like it)", cause.flaw->message,
                       cause.more);
        TRY((cause.flaw->message = rp_keep_text(judge->flaws, rp_string_of(message))) != NULL);
    }
    return true;
}

/* ---- Fates ---- */

static bool give_up(Judge *judge, const char *why) {
    return rp_note_gap(judge->flaws, why ? RP_ERROR_UNSUPPORTED : RP_ERROR_LIMIT,
                       why ? why : "it needs more than the budget of steps");
}

static bool decide_fate(Judge *judge, uint32_t branch, bool must_win) {
    Linter *linter = &judge->linter;
    Site *site = &linter->sites[branch];
    TRY(rp_prepare_decisions(linter));
    if (linter->why_no_words)
        return give_up(judge, linter->why_no_words);
    Verdict wins = must_win && !linter->why_no_order ? rp_can_win(linter, branch) : IS_UNDECIDED;
    Verdict passes = wins == IS_SO ? IS_SO : rp_can_pass(linter, (Passage){.part = branch});
    if (passes == IS_NOT_SO)
        site->fate = IMPOSSIBLE;
    else if (wins == IS_NOT_SO)
        site->fate = SHADOWED;
    else if (passes == IS_SO)
        site->fate = LIVE;
    if (site->fate == UNJUDGED || (site->fate == LIVE && must_win && wins != IS_SO))
        TRY(give_up(judge, passes == IS_SO ? linter->why_no_order : NULL));
    return !rp_failed(linter->pool.context);
}

static bool judge_branch(Judge *judge, uint32_t branch) {
    Linter *linter = &judge->linter;
    Site *sites = linter->sites;
    Site *site = &sites[branch];
    bool must_win = site->role == ALTERNATIVE && !site->is_unordered &&
                    rp_wants_rule(judge->flaws, RP_LINT_DEAD_ALTERNATIVE);
    if (site->fate == LIVE || site->fails_on_purpose ||
        (site->parent != NONE && sites[sites[site->parent].branch].fate != LIVE))
        return true;
    if (!must_win && !sites[site->scope].has_conditions) {
        site->fate = LIVE;
        return true;
    }
    if (site->parent != NONE && linter->why_no_inside)
        return give_up(judge, linter->why_no_inside);
    TRY(linter->trials.scope == site->scope || rp_begin_trials(linter, site->scope));
    rp_try_branch(linter, branch);
    return !rp_failed(linter->pool.context) &&
           (site->fate == LIVE || decide_fate(judge, branch, must_win));
}

/* ---- Branches that cannot match ---- */

static Extent extent_of(const Linter *linter, uint32_t part) {
    return rp_part(linter->pattern, part)->extent;
}

/* The first assertion of a branch that cannot hold there, and without which it could match. */
static uint32_t find_culprit(Linter *linter, uint32_t branch) {
    for (uint32_t id = 0; id <= branch && !linter->why_no_inside; id++) {
        const Site *site = &linter->sites[id];
        if (site->scope == NONE || site->branch != branch ||
            !rp_is_assertion(rp_part(linter->pattern, id)) ||
            (id != branch && rp_part(linter->pattern, site->parent)->kind == PART_CONDITIONAL))
            continue;
        if (rp_can_pass(linter, (Passage){id, .is_dropped = true}) == IS_SO &&
            rp_can_pass(linter, (Passage){.part = id}) == IS_NOT_SO)
            return id;
    }
    return NONE;
}

typedef struct Certificate {
    Pool *pool;
    Text text;
} Certificate;

static bool append(void *user, const char *data, size_t length) {
    Certificate *certificate = user;
    return rp_text_append(certificate->pool, &certificate->text, data, length);
}

/* A certificate uses up none of the budget, so that asking for one changes no answer. */
static bool certify(Judge *judge, rp_flaw *flaw, uint32_t branch) {
    Linter *linter = &judge->linter;
    Certificate certificate = {.pool = judge->flaws->pool};
    uint64_t before = linter->pool.context->work;
    if (!judge->flaws->how.certify)
        return true;
    rp_can_pass(linter, (Passage){branch, .proof = &(rp_writer){append, &certificate}});
    flaw->certificate = certificate.text.items;
    flaw->certificate_length = certificate.text.count;
    linter->most_work += linter->pool.context->work - before;
    return !rp_failed(linter->pool.context);
}

static bool tell_of_impossible(Judge *judge, uint32_t branch) {
    Linter *linter = &judge->linter;
    Flaws *flaws = judge->flaws;
    const Site *site = &linter->sites[branch];
    uint32_t culprit = find_culprit(linter, branch);
    Extent extent = extent_of(linter, culprit != NONE ? culprit : branch);
    rp_lint_rule rule = RP_LINT_DEAD_ALTERNATIVE;
    const char *message = "this alternative never wins: it cannot match in this place";
    if (site->parent == NONE && rp_wants_rule(flaws, RP_LINT_MATCHES_NOTHING)) {
        rule = RP_LINT_MATCHES_NOTHING;
        message = culprit == NONE ? "the pattern matches nothing"
                                  : "the pattern matches nothing: this assertion cannot hold here";
    } else if (culprit != NONE) {
        rule = RP_LINT_FALSE_ASSERTION;
        message = "this assertion never holds, given what must come before and after it";
    } else if (site->role != ALTERNATIVE || !linter->sites[site->parent].has_live_child) {
        return true;
    }
    /* Alternatives that are bare assertions all fail because of where their group stands. */
    uint32_t cause = site->role == ALTERNATIVE && culprit == branch ? site->parent : NONE;
    if (!rp_wants_rule(flaws, rule) || adds_to_known(judge, cause))
        return true;
    rp_flaw *flaw = rp_add_flaw(flaws, rule, extent, "%s", message);
    return flaw && note_cause(judge, cause, flaw) && certify(judge, flaw, branch);
}

/* ---- Alternatives that others always beat ---- */

/* Leaves in the trials a text and a start from which a way passes the alternative. */
static bool find_chance(Linter *linter, uint32_t alternative) {
    Trials *trials = &linter->trials;
    trials->text.count = 0;
    if (rp_can_pass(linter, (Passage){alternative, .text = &trials->text}) != IS_SO)
        return false;
    bool is_search = rp_reach_of_scope(linter, trials->scope) == REACH_SEARCH;
    for (trials->start = 0; trials->start <= (is_search ? trials->text.count : 0); trials->start++)
        if (rp_run_trial(linter, alternative))
            return true;
    return false;
}

/* The alternative at which the engine's way first leaves that one, or NONE if they part at some
 * other kind of choice. */
static uint32_t find_winner(Linter *linter) {
    Trials *trials = &linter->trials;
    Visits chance = trials->visits;
    trials->visits = (Visits){0};
    if (!rp_run_trial(linter, NONE))
        return NONE;
    for (uint32_t i = 0; i < chance.count && i < trials->visits.count; i++) {
        Visit lost = chance.items[i];
        Visit won = trials->visits.items[i];
        if (lost.position != won.position ||
            linter->sites[lost.part].parent != linter->sites[won.part].parent)
            break;
        if (lost.part != won.part)
            return won.part;
    }
    return NONE;
}

static rp_flaw *add_shadowed(Judge *judge, uint32_t alternative, const rp_word *witness,
                             uint32_t winner) {
    Linter *linter = &judge->linter;
    bool is_whole = linter->trials.scope == linter->pattern->root;
    const char *where = is_whole && linter->reach != REACH_FULL ? " in a search" : "";
    Extent extent = extent_of(linter, alternative);
    if (!witness)
        return rp_add_flaw(judge->flaws, RP_LINT_DEAD_ALTERNATIVE, extent,
                           "this alternative never wins%s", where);
    Excerpt text = rp_excerpt_of(rp_string_of(witness->quoted));
    if (winner == NONE)
        return rp_add_flaw(judge->flaws, RP_LINT_DEAD_ALTERNATIVE, extent,
                           "this alternative never wins%s: in %s, an earlier choice goes another "
                           "way and matches",
                           where, text.text);
    Excerpt other = rp_excerpt_of(rp_pattern_text(linter->pattern, extent_of(linter, winner)));
    return rp_add_flaw(judge->flaws, RP_LINT_DEAD_ALTERNATIVE, extent,
                       "this alternative never wins%s: in %s, the earlier `%s` is taken instead",
                       where, text.text, other.text);
}

static bool tell_of_shadowed(Judge *judge, uint32_t alternative) {
    Linter *linter = &judge->linter;
    Pool *pool = judge->flaws->pool;
    rp_word *witness = NULL;
    uint32_t winner = NONE;
    if (find_chance(linter, alternative)) {
        TRY(NEW(pool, witness, 1) &&
            rp_word_make(&linter->question, SPAN_OF(linter->trials.text), pool, witness));
        winner = find_winner(linter);
    }
    if (adds_to_known(judge, winner))
        return true;
    rp_flaw *flaw = add_shadowed(judge, alternative, witness, winner);
    TRY(flaw);
    flaw->witness = witness;
    flaw->start = witness ? linter->trials.start : 0;
    if (winner == NONE)
        return true;
    flaw->winner_offset = extent_of(linter, winner).start;
    flaw->winner_length = extent_of(linter, winner).end - flaw->winner_offset;
    return note_cause(judge, winner, flaw);
}

/* ---- All scopes ---- */

/* If no alternative of a group is live, the cause lies outside them. Finding the examples has a
 * budget of its own. */
static bool tell_of(Judge *judge, Numbers failed) {
    Linter *linter = &judge->linter;
    uint64_t left = rp_steps_left(linter);
    linter->most_work = linter->pool.context->work + judge->flaws->how.budget;
    while (failed.count > 0) {
        uint32_t branch = POP(failed);
        const Site *site = &linter->sites[branch];
        if (site->fate == IMPOSSIBLE)
            TRY(tell_of_impossible(judge, branch));
        else if (linter->sites[site->parent].has_live_child)
            TRY(tell_of_shadowed(judge, branch));
    }
    linter->most_work = linter->pool.context->work + left;
    return !rp_failed(linter->pool.context);
}

static bool judge_scope(Judge *judge, uint32_t scope) {
    Site *sites = judge->linter.sites;
    Numbers failed = {0};
    for (uint32_t branch = scope; branch != NONE; branch = sites[branch].next_branch) {
        TRY(judge_branch(judge, branch));
        if (sites[branch].fate == IMPOSSIBLE || sites[branch].fate == SHADOWED)
            TRY(PUSH(&judge->linter.pool, failed, branch));
        else if (sites[branch].fate == LIVE && branch != scope)
            sites[sites[branch].parent].has_live_child = true;
    }
    return tell_of(judge, failed);
}

static bool judge_all(Judge *judge) {
    Linter *linter = &judge->linter;
    TRY(rp_survey_branches(linter));
    for (uint32_t id = linter->pattern->parts.count; id-- > 0;)
        TRY(linter->sites[id].role != SCOPE || judge_scope(judge, id));
    return count_the_others(judge);
}

bool rp_lint_branches(Flaws *flaws, const Pattern *pattern, const rp_syntax *syntax) {
    rp_context *context = flaws->pool->context;
    Judge judge = {{.pattern = pattern, .trials.scope = NONE}, .flaws = flaws};
    Linter *linter = &judge.linter;
    linter->reach = syntax->start ? REACH_START : REACH_FULL;
    if (syntax->search || flaws->how.lexer)
        linter->reach = REACH_SEARCH;
    linter->most_work = context->work + flaws->how.budget;
    rp_pool_init(&linter->pool, context);
    rp_pool_init(&linter->trials.pool, context);
    rp_pool_init(&linter->question.pool, context);
    bool ok = judge_all(&judge);
    rp_question_close(&linter->question);
    rp_pool_release(&linter->trials.pool);
    rp_pool_release(&linter->pool);
    return ok;
}
