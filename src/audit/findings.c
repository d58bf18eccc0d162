/* Turning the outcome of a search into what the caller is told: a finding, or an answer. */
#include "audit/audit.h"

#include "question/word.h"

#include <stdio.h>
#include <string.h>

/* Where the parts of a result go. */
typedef struct Result {
    Pool *pool;
    rp_word *witness;
} Result;

/* Says why an outcome is UNDECIDED, and returns the kind of cause. */
static rp_status explain(const rp_rules *rules, uint32_t doubt, char *reason, size_t size) {
    if (doubt == NONE) {
        (void)snprintf(reason, size, "the budget of steps ran out");
        return RP_ERROR_LIMIT;
    }
    const Rule *rule = &rules->rules.items[doubt];
    (void)snprintf(reason, size, "it depends on rule %lu (line %zu), %s%s", doubt + 1UL, rule->line,
                   rule->why ? "where " : "which may use REJECT", rule->why ? rule->why : "");
    return rule->why ? rule->refusal : RP_ERROR_UNSUPPORTED;
}

static bool leave_unknown(Pool *pool, rp_finding *finding, rp_status cause, const char *reason) {
    Text copy = {0};
    TRY(rp_text_append(pool, &copy, reason, strlen(reason) + 1));
    finding->cause = cause;
    finding->reason = copy.items;
    return true;
}

static bool make_witness(const Audit *audit, WitnessSearch *search, Result result,
                         size_t *position) {
    *position = audit->marked ? rp_remove_marker(&search->word) : 0;
    /* The sieve's question has the marker among its names, and would put spaces between symbols. */
    Question without_names = {.bytes = audit->sieve.question.bytes};
    return rp_word_make(&without_names, SPAN_OF(search->word), result.pool, result.witness);
}

static bool report_dead(Audit *audit, WitnessSearch *search, Pool *pool, rp_finding *finding) {
    Numbers cover = {0};
    TRY(rp_audit_shrink_cover(audit, finding->rule, search, &finding->irredundant));
    TRY(rp_numbers_append(pool, &cover, search->cover.items, search->cover.count));
    finding->verdict = RP_RULE_DEAD;
    finding->covered_by = cover.items;
    finding->covered_by_count = cover.count;
    return true;
}

static bool judge_rule(Audit *audit, WitnessSearch *search, Result result, rp_finding *finding) {
    const Rule *rule = &audit->rules->rules.items[finding->rule];
    if (rule->root == NONE)
        return leave_unknown(result.pool, finding, rule->refusal, rule->why);
    uint32_t doubt;
    TRY(rp_sieve_prepare(audit));
    finding->matches_empty = rp_sieve_matches_empty(audit, finding->rule);
    TRY(rp_audit_settle(audit, (Subject){finding->rule, NONE}, finding->mode, search, &doubt));
    if (search->outcome == UNDECIDED) {
        char reason[sizeof result.pool->context->report.message];
        rp_status cause = explain(audit->rules, doubt, reason, sizeof reason);
        return leave_unknown(result.pool, finding, cause, reason);
    }
    if (search->outcome == NO_WITNESS)
        return report_dead(audit, search, result.pool, finding);
    finding->verdict = RP_RULE_LIVE;
    finding->witness = result.witness;
    finding->shortest = search->shortest;
    return make_witness(audit, search, result, &finding->position);
}

static bool find_answer(Audit *audit, Subject subject, uint32_t mode, WitnessSearch *search,
                        Result result, rp_answer *answer) {
    rp_context *context = audit->pool->context;
    bool is_overlap = subject.rule != NONE;
    uint32_t doubt = NONE;
    TRY(rp_sieve_prepare(audit));
    TRY(is_overlap ? rp_audit_find_shared(audit, subject, search)
                   : rp_audit_settle(audit, subject, mode, search, &doubt));
    if (search->outcome == UNDECIDED) {
        char reason[sizeof context->report.message];
        return rp_fail(context, explain(audit->rules, doubt, reason, sizeof reason), "%s", reason);
    }
    bool has_witness = search->outcome == WITNESS_FOUND;
    answer->holds = has_witness == is_overlap;
    if (!has_witness)
        return true;
    answer->witness = result.witness;
    answer->witness_in = is_overlap ? RP_BOTH : RP_NEITHER;
    answer->shortest = search->shortest;
    return make_witness(audit, search, result, &answer->position);
}

/* A failure may have left the sieve half changed, or may be for want of the memory that the sieve
 * holds. So it is closed, and the next call opens it again. */
static bool end_call(Audit *audit, Pool *scratch) {
    rp_pool_release(scratch);
    if (rp_failed(scratch->context))
        rp_sieve_close(&audit->sieve);
    return !rp_failed(scratch->context);
}

bool rp_audit_judge_rule(Audit *audit, uint32_t rule, uint32_t mode, Pool *pool,
                         rp_finding *finding, rp_word *witness) {
    Pool scratch;
    rp_pool_init(&scratch, pool->context);
    *finding = (rp_finding){.rule = rule, .mode = mode};
    judge_rule(audit, &(WitnessSearch){.pool = &scratch}, (Result){pool, witness}, finding);
    return end_call(audit, &scratch);
}

bool rp_audit_answer(Audit *audit, Subject subject, uint32_t mode, Pool *pool, rp_answer *answer,
                     rp_word *witness) {
    Pool scratch;
    rp_pool_init(&scratch, pool->context);
    find_answer(audit, subject, mode, &(WitnessSearch){.pool = &scratch}, (Result){pool, witness},
                answer);
    return end_call(audit, &scratch);
}
