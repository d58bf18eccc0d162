/* Audits of lists of rules, and their findings. */
#include "audit/audit.h"
#include "api/answer.h"
#include "doubt/doubt.h"

#include <stdio.h>

/* Some seconds of work. See Note [Steps]. */
enum { DEFAULT_BUDGET = 1000000000 };

struct rp_audit {
    Handle handle;
    Audit work;
    char stage[64];
};

typedef struct OwnedFinding {
    Handle handle;
    rp_finding shown;
    rp_word witness;
} OwnedFinding;

static bool require_rules(rp_context *context, const rp_rules *rules) {
    return rp_require(context, rules && rules->language.handle.pool.context == context,
                      "rules that were read in this context");
}

static void close_audit(Handle *handle) { rp_audit_close(&((rp_audit *)handle)->work); }

static bool open_audit(rp_audit *audit, const rp_audit_options *given, const rp_options *options) {
    Audit *work = &audit->work;
    rp_context *context = work->pool->context;
    rp_audit_options how;
    TRY(rp_take_options(context, &how, sizeof how, given));
    TRY(rp_take_question_options(context, &work->options, options));
    TRY(rp_require(context, !work->options.proof, "no proof; see rp_audit_certify"));
    work->budget = how.budget ? how.budget : DEFAULT_BUDGET;
    if (work->options.alphabet) {
        Text alphabet = {0};
        TRY(rp_text_append(work->pool, &alphabet, work->options.alphabet,
                           work->options.alphabet_length) &&
            PUSH(work->pool, alphabet, '\0'));
        work->options.alphabet = alphabet.items;
    }
    TRY(rp_audit_open(work, how.lexer));
    rp_doubt_audit(work);
    return !rp_failed(context);
}

rp_status rp_audit_new(rp_context *context, const rp_rules *rules, const rp_audit_options *how,
                       const rp_options *options, rp_audit **audit) {
    rp_begin(context, "auditing");
    if (!rp_require(context, audit, "a place for the audit"))
        return rp_status_of(context);
    *audit = require_rules(context, rules) ? rp_handle_new(context, sizeof **audit) : NULL;
    if (!*audit)
        return rp_status_of(context);
    (*audit)->handle.close = close_audit;
    (*audit)->work = (Audit){&(*audit)->handle.pool, .rules = rules};
    if (!open_audit(*audit, how, options)) {
        rp_audit_free(*audit);
        *audit = NULL;
    }
    return rp_status_of(context);
}

void rp_audit_free(rp_audit *audit) { rp_handle_free((Handle *)audit); }

/* Most calls end before their first look at the clock is due. An audit makes many of them, so each
 * looks at its start, to report progress and to notice cancelling. */
static rp_context *begin_call(rp_audit *audit, uint32_t rule) {
    rp_context *context = audit->handle.pool.context;
    (void)snprintf(audit->stage, sizeof audit->stage, "auditing rule %lu of %lu", rule + 1UL,
                   (unsigned long)audit->work.rules->rules.count);
    rp_begin(context, rule == NONE ? "auditing" : audit->stage);
    context->next_poll = 0;
    return context;
}

rp_status rp_audit_rule(rp_audit *audit, uint32_t rule, uint32_t mode, rp_finding **finding) {
    rp_context *context = begin_call(audit, rule);
    if (!rp_require(context, finding, "a place for the finding"))
        return rp_status_of(context);
    *finding = NULL;
    if (!rp_require(context, rp_rules_in_mode(audit->work.rules, rule, mode), "a rule of the mode"))
        return rp_status_of(context);
    OwnedFinding *made = rp_handle_new(context, sizeof *made);
    if (made && rp_audit_judge_rule(&audit->work, rule, mode, &made->handle.pool, &made->shown,
                                    &made->witness)) {
        const rp_rules *rules = audit->work.rules;
        rp_doubt_path_found(&rules->language, made->shown.witness, rules->rules.items[rule].line);
        *finding = &made->shown;
    } else {
        rp_handle_free((Handle *)made);
    }
    return rp_status_of(context);
}

void rp_finding_free(rp_finding *finding) {
    if (finding)
        rp_handle_free((Handle *)((char *)finding - offsetof(OwnedFinding, shown)));
}

static rp_status run(rp_audit *audit, Subject subject, uint32_t mode, rp_answer **result) {
    rp_context *context = audit->handle.pool.context;
    rp_options options;
    Answer *answer = rp_answer_begin(context, (Operands){0}, NULL, &options, result);
    if (!answer)
        return rp_status_of(context);
    if (!rp_failed(context))
        rp_audit_answer(&audit->work, subject, mode, &answer->handle.pool, &answer->shown,
                        &answer->witness);
    return rp_answer_end(context, answer, &options, result);
}

static bool require_supported(const Audit *work, uint32_t number) {
    rp_context *context = work->pool->context;
    TRY(rp_require(context, number < work->rules->rules.count, "rules that exist"));
    const Rule *rule = &work->rules->rules.items[number];
    return rule->root != NONE ||
           rp_fail_at(context, rule->refusal, (Place){.line = rule->line}, "%s", rule->why);
}

rp_status rp_audit_overlap(rp_audit *audit, uint32_t left, uint32_t right, rp_answer **answer) {
    begin_call(audit, right);
    if (require_supported(&audit->work, left))
        require_supported(&audit->work, right);
    return run(audit, (Subject){left, right}, NONE, answer);
}

rp_status rp_audit_covers(rp_audit *audit, uint32_t mode, rp_answer **answer) {
    rp_require(begin_call(audit, NONE), mode < audit->work.rules->modes.count,
               "a mode that exists");
    return run(audit, (Subject){NONE, NONE}, mode, answer);
}

static bool has_witness(const rp_finding *finding, bool is_lexer) {
    /* A caller's own finding may be from an older header, without a position. */
    return finding->witness && (!is_lexer || finding->position <= finding->witness->symbol_count);
}

static bool is_about(const rp_rules *rules, bool is_lexer, const rp_finding *finding) {
    if (!finding || !rp_rules_in_mode(rules, finding->rule, finding->mode) ||
        (finding->verdict == RP_RULE_LIVE && !has_witness(finding, is_lexer)))
        return false;
    for (size_t i = 0; i < finding->covered_by_count; i++)
        if (!rp_rules_in_mode(rules, finding->covered_by[i], finding->mode))
            return false;
    return true;
}

rp_status rp_audit_certify_as(rp_context *context, const rp_rules *rules,
                              const rp_audit_options *how, const rp_finding *const *findings,
                              size_t count, const rp_options *options) {
    rp_audit_options our_how;
    rp_options taken;
    rp_begin(context, "certifying");
    bool ok = require_rules(context, rules) &&
              rp_take_options(context, &our_how, sizeof our_how, how) &&
              rp_take_question_options(context, &taken, options) &&
              rp_require(context, taken.proof, "a writer for the certificate");
    for (size_t i = 0; ok && i < count; i++)
        ok = rp_require(context, findings && is_about(rules, our_how.lexer, findings[i]),
                        "findings about these rules");
    if (ok)
        rp_audit_prove(context, rules, our_how.lexer, findings, count, &taken);
    return rp_status_of(context);
}

rp_status rp_audit_certify(rp_context *context, const rp_rules *rules,
                           const rp_finding *const *findings, size_t count,
                           const rp_options *options) {
    return rp_audit_certify_as(context, rules, NULL, findings, count, options);
}
