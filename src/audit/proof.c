/* The certificate of an audit.
 *
 * Each mode is one question, and one more for the start of a line if a rule is tied to that. A rule
 * that is not in a question stands there as the empty language, so rules keep their numbers. A
 * refused rule stands as its bound. Dead rules are decided again, in the certificate's letters. */
#include "audit/audit.h"

typedef struct View {
    uint32_t mode;
    bool at_line_start;
} View;

typedef struct AuditProof {
    const rp_rules *rules;
    bool is_lexer;
    Question question;
    Proof proof;
    Term *terms; /* of each rule */
    VECTOR(View) views;
    Numbers scratch;
} AuditProof;

static bool lower_rules(AuditProof *audit) {
    const rp_rules *rules = audit->rules;
    Pool *pool = &audit->question.pool;
    TRY(NEW(pool, audit->terms, rules->rules.count));
    for (uint32_t i = 0; i < rules->rules.count; i++)
        TRY(PUSH(pool, audit->scratch, rules->rules.items[i].bound));
    return rp_audit_lower(&audit->question, rules, &rules->language.tree, SPAN_OF(audit->scratch),
                          audit->terms);
}

/* The lines of all terms come before the first question. */
static bool write_statement(AuditProof *audit) {
    const rp_rules *rules = audit->rules;
    Pool *pool = &audit->question.pool;
    for (uint32_t i = 0; i < rules->rules.count; i++)
        TRY(rp_proof_define(&audit->proof, audit->terms[i]));
    for (View view = {0}; view.mode < rules->modes.count;) {
        Span members = SPAN_OF(rules->modes.items[view.mode].rules);
        bool is_whole = true;
        audit->scratch.count = 0;
        TRY(rp_numbers_extend(pool, &audit->scratch, rules->rules.count, NOTHING));
        for (uint32_t i = 0; i < members.count; i++) {
            uint32_t rule = members.items[i];
            if (view.at_line_start || !rules->rules.items[rule].at_line_start)
                audit->scratch.items[rule] = audit->terms[rule];
            else
                is_whole = false;
        }
        TRY(rp_proof_question(&audit->proof, "audit", SPAN_OF(audit->scratch), (Span){0}));
        TRY(PUSH(pool, audit->views, view) && rp_tick(pool->context, rules->rules.count));
        view = (View){view.mode + is_whole, !is_whole};
    }
    rp_proof_begin_answers(&audit->proof);
    return true;
}

static bool prove_dead(AuditProof *audit, const rp_finding *finding) {
    Question *question = &audit->question;
    audit->scratch.count = 0;
    for (size_t i = 0; i < finding->covered_by_count; i++)
        TRY(PUSH(&question->pool, audit->scratch, audit->terms[finding->covered_by[i]]));
    Term cover = rp_term_list(&question->terms, TERM_OR, SPAN_OF(audit->scratch));
    Term goal = rp_difference(&question->terms, audit->terms[finding->rule], cover);
    Decision decision;
    bool ok = rp_decide(&decision, question, (Span){&goal, 1}, (Effort){.any_witness = true}) &&
              (decision.outcome == NO_WITNESS
                   ? rp_decision_prove(&decision, &audit->proof)
                   : rp_fail(question->pool.context, RP_ERROR_USAGE,
                             "a finding is not about these rules and options"));
    rp_decision_close(&decision);
    return ok;
}

static bool write_answer(AuditProof *audit, const rp_finding *finding) {
    Pool *pool = &audit->question.pool;
    Numbers *fields = &audit->scratch;
    bool is_live = finding->verdict == RP_RULE_LIVE;
    fields->count = 0;
    TRY(PUSH(pool, *fields, finding->rule + 1));
    if (is_live && audit->is_lexer)
        TRY(rp_append_marked(pool, fields, finding->witness, finding->position));
    else if (is_live)
        TRY(rp_numbers_append(pool, fields, finding->witness->symbols,
                              finding->witness->symbol_count));
    for (size_t i = 0; i < finding->covered_by_count; i++)
        TRY(PUSH(pool, *fields, finding->covered_by[i] + 1));
    rp_proof_answer(&audit->proof, is_live ? "live" : "dead", SPAN_OF(*fields));
    return is_live || prove_dead(audit, finding);
}

static bool write_answers(AuditProof *audit, View view, const rp_finding *const *findings,
                          size_t count) {
    for (size_t i = 0; i < count; i++) {
        const rp_finding *finding = findings[i];
        if (finding->verdict != RP_RULE_UNKNOWN && finding->mode == view.mode &&
            audit->rules->rules.items[finding->rule].at_line_start == view.at_line_start)
            TRY(write_answer(audit, finding));
    }
    rp_proof_answer(&audit->proof, "done", (Span){0});
    return rp_tick(audit->question.pool.context, count);
}

static bool write_certificate(AuditProof *audit, const rp_finding *const *findings, size_t count,
                              const rp_options *options) {
    TRY(lower_rules(audit) && rp_proof_open(&audit->proof, &audit->question, options->proof));
    TRY(write_statement(audit));
    if (options->question_only)
        return rp_output_close(&audit->proof.out);
    for (uint32_t i = 0; i < audit->views.count; i++)
        TRY(write_answers(audit, audit->views.items[i], findings, count));
    return rp_proof_close(&audit->proof);
}

static bool prove(rp_context *context, AuditProof *audit, const rp_finding *const *findings,
                  size_t count, const rp_options *options) {
    const rp_language *list = &audit->rules->language;
    bool ok = rp_question_open(&audit->question, context, (Operands){&list, 1}, options) &&
              write_certificate(audit, findings, count, options);
    rp_question_close(&audit->question);
    return ok;
}

bool rp_audit_prove(rp_context *context, const rp_rules *rules, bool is_lexer,
                    const rp_finding *const *findings, size_t count, const rp_options *options) {
    AuditProof audit = {.rules = rules, .is_lexer = is_lexer};
    if (!is_lexer)
        return prove(context, &audit, findings, count, options);
    Pool pool;
    MarkedRules *marked;
    rp_pool_init(&pool, context);
    bool ok = rp_mark_rules(&pool, rules, options, &marked);
    if (ok) {
        audit.rules = &marked->rules;
        ok = prove(context, &audit, findings, count, options);
    }
    rp_pool_release(&pool);
    return ok;
}
