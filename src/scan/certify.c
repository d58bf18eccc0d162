/* The questions `lex` and `scan` of docs/certificate-format.md. */
#include "scan/certify.h"

#include "base/utf8.h"

bool rp_proof_state_lex(Proof *proof, Plan *plan, bool with_scan, const rp_writer *writer) {
    for (uint32_t i = 0; i < plan->source->rules.count; i++) {
        const Rule *rule = &plan->source->rules.items[i];
        if (rule->trail != NONE)
            return rp_plan_refuse(plan, i, RP_ERROR_UNSUPPORTED,
                                  "trailing context and $ cannot be certified");
        if (rule->at_line_start && with_scan)
            return rp_plan_refuse(plan, i, RP_ERROR_UNSUPPORTED,
                                  "tokens that depend on the start of a line (^) cannot be "
                                  "certified");
    }
    TRY(rp_proof_open(proof, &plan->question, writer));
    for (uint32_t i = 0; i < plan->source->rules.count; i++)
        TRY(rp_proof_define(proof, plan->rules[i].term));
    for (uint32_t i = 0; i < plan->parts.count; i++)
        TRY(rp_proof_question(proof, "lex", SPAN_OF(plan->parts.items[i].terms), (Span){0}));
    return true;
}

/* A certificate's scan always starts in mode 0, so mode 0 and the first mode swap numbers. */
static uint32_t mode_in_certificate(uint32_t mode, uint32_t first_mode) {
    return mode == first_mode ? 0 : mode == 0 ? first_mode : mode;
}

bool rp_proof_state_scan(Proof *proof, const Plan *plan, String text, uint32_t first_mode) {
    const rp_rules *source = plan->source;
    if (text.length >= NONE)
        return rp_fail(proof->pool->context, RP_ERROR_LIMIT,
                       "a certificate cannot hold a text of 4 GiB");
    rp_put(&proof->out, "question scan");
    for (size_t at = 0, size; at < text.length; at += size ? size : 1) {
        uint32_t byte = (unsigned char)text.text[at];
        uint32_t symbol = byte;
        size = plan->question.bytes ? 1 : rp_utf8_decode(text.text + at, text.length - at, &symbol);
        /* A stray byte becomes a surrogate, which is in no alphabet. */
        rp_put_field(&proof->out, size ? symbol : 0xDC00 + byte);
        TRY(rp_tick(proof->pool->context, 2));
    }
    rp_put_char(&proof->out, '\n');
    for (uint32_t i = 0; i < source->modes.count; i++) {
        uint32_t mode = mode_in_certificate(i, first_mode);
        Span rules = SPAN_OF(source->modes.items[mode].rules);
        rp_put(&proof->out, "mode");
        rp_put_field(&proof->out, mode);
        for (uint32_t j = 0; j < rules.count; j++) {
            uint32_t next = source->rules.items[rules.items[j]].next_mode;
            rp_put_field(&proof->out, next == NONE ? i : mode_in_certificate(next, first_mode));
        }
        rp_put_char(&proof->out, '\n');
    }
    return true;
}

bool rp_proof_answer_lex(Proof *proof, Plan *plan) {
    for (uint32_t i = 0; i < plan->parts.count; i++) {
        Compiled *compiled = &plan->parts.items[i].compiled;
        Nfa shown = {0};
        uint32_t number;
        TRY(rp_nfa_copy(proof->pool, &compiled->automaton, &shown));
        TRY(rp_complete(proof->pool, &shown, &plan->question.letters.labels));
        TRY(rp_proof_automaton(proof, &shown, NULL, &number));
        rp_nfa_discard(proof->pool, &shown);
        rp_proof_answer(proof, "term", (Span){&number, 1});
        TRY(rp_proof_rows(proof, &compiled->rows, SPAN_OF(compiled->merged)));
    }
    return true;
}

bool rp_proof_token(Proof *proof, const Plan *plan, const rp_token *token, TokenCursor *cursor) {
    const rp_rules *source = plan->source;
    size_t length = (size_t)(token->end - token->start);
    for (size_t i = 0; i < length; i++)
        cursor->symbols += plan->question.bytes || !rp_utf8_continues(token->text[i]);
    uint32_t fields[] = {
        cursor->symbols,
        rp_count_below(SPAN_OF(source->modes.items[cursor->mode].rules), token->rule) + 1};
    rp_put(&proof->out, "token");
    rp_proof_end_line(proof, (Span){fields, COUNT_OF(fields)});
    uint32_t next = source->rules.items[token->rule].next_mode;
    cursor->mode = next == NONE ? cursor->mode : next;
    return rp_tick(proof->pool->context, length + 4);
}
