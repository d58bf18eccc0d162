/* Warnings about an audit that may not be the one that was meant.
 *
 * A list with anchors was most likely written for a search. If nobody said so, it is audited as a
 * search too, for a budget of steps, to find a rule that is live only in full. */
#include "audit/audit.h"

/* Some tens of milliseconds for the list, which settles several hundred real rules; and a small
 * part of that for one rule, so that a hard one does not use it all up. */
enum { BUDGET = 1 << 24, BUDGET_OF_A_RULE = 1 << 20 };

static bool any_looks(const rp_rules *rules, const rp_finding *dead) {
    bool looks = rules->rules.items[dead->rule].looks;
    for (size_t i = 0; i < dead->covered_by_count; i++)
        looks |= rules->rules.items[dead->covered_by[i]].looks;
    return looks;
}

static bool judge(Audit *audit, uint32_t rule, uint32_t mode, rp_finding *finding) {
    return rp_audit_judge_rule(audit, rule, mode, audit->pool, finding, &(rp_word){0});
}

static bool compare_modes(Audit *in_full, Audit *searching) {
    const rp_rules *rules = in_full->rules;
    rp_context *context = in_full->pool->context;
    uint64_t end = context->work + BUDGET;
    for (uint32_t mode = 0; mode < rules->modes.count; mode++) {
        const Numbers *members = &rules->modes.items[mode].rules;
        for (uint32_t i = 0; i < members->count && context->work < end; i++) {
            rp_finding found;
            rp_finding whole = {0};
            TRY(judge(searching, members->items[i], mode, &found));
            if (found.verdict == RP_RULE_DEAD && found.covered_by_count > 0 &&
                any_looks(rules, &found))
                TRY(judge(in_full, found.rule, mode, &whole));
            if (whole.verdict != RP_RULE_LIVE)
                continue;
            rp_warn_at(context, "search-differs",
                       (Place){.line = rules->rules.items[found.rule].line},
                       "this rule is live when rules match in full, but in a search line %zu comes "
                       "first; put --search, --start or --full first to say which is meant",
                       rules->rules.items[found.covered_by[0]].line);
            return true;
        }
    }
    return true;
}

static void doubt_mode(const Audit *audit) {
    rp_rules as_search = *audit->rules; /* shares all that it points to, and is never freed */
    as_search.language.search = true;
    Pool pool;
    rp_pool_init(&pool, audit->pool->context);
    Audit in_full = {&pool, audit->rules, audit->options, .budget = BUDGET_OF_A_RULE};
    Audit searching = {&pool, &as_search, audit->options, .budget = BUDGET_OF_A_RULE};
    if (rp_audit_open(&in_full, false) && rp_audit_open(&searching, false))
        compare_modes(&in_full, &searching);
    rp_audit_close(&in_full);
    rp_audit_close(&searching);
    rp_pool_release(&pool);
    rp_drop_failure_of_extra_work(pool.context);
}

static void doubt_search_start(rp_context *context, const Tree *tree) {
    for (uint32_t i = 0; i < tree->nodes.count; i++) {
        if (tree->nodes.items[i].kind == NODE_BEHIND && tree->nodes.items[i].is_search_start) {
            rp_warn(context, "search-start",
                    "\\G is read as holding wherever a rule is tried; in a TextMate grammar it "
                    "does not, so leave out the rules that have it");
            return;
        }
    }
}

void rp_doubt_audit(const Audit *audit) {
    const rp_rules *rules = audit->rules;
    if (!rp_wants_warnings(audit->pool->context))
        return;
    if (audit->marked) {
        doubt_search_start(audit->pool->context, &rules->language.tree);
        return;
    }
    if (rules->has_unordered)
        rp_warn(audit->pool->context, "unordered",
                "patterns that are not in a sequence have no order, so each is audited by itself; "
                "put them in a sequence to compare them");
    bool looks = false;
    for (uint32_t i = 0; i < rules->rules.count; i++)
        looks |= rules->rules.items[i].looks;
    if (looks && rules->language.has_default_mode)
        doubt_mode(audit);
}
