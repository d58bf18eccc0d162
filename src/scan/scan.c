/* Taking a plan through the later stages, with the certificate written along the way. */
#include "scan/scan.h"

#include "scan/certify.h"
#include "scan/generate.h"

static bool prove_tokens(Proof *proof, const Plan *plan, Scanner *scanner) {
    TokenCursor cursor = {.mode = scanner->mode};
    rp_proof_answer(proof, "tokens", (Span){0});
    do {
        TRY(rp_scanner_advance(scanner, MOST_TOKENS));
        for (size_t i = 0; i < scanner->shown.count; i++)
            TRY(rp_proof_token(proof, plan, &scanner->tokens[i], &cursor));
    } while (scanner->shown.state == RP_SCAN_GOING);
    rp_put(&proof->out, "qed\n");
    return rp_proof_close(proof);
}

bool rp_scan_build(Scanner *scanner, Plan *plan, const String *text, const rp_scan_options *how,
                   const rp_options *options) {
    bool certifies = text && options->proof;
    Proof proof;
    if (certifies) {
        TRY(rp_proof_state_lex(&proof, plan, true, options->proof));
        TRY(rp_proof_state_scan(&proof, plan, *text, how->mode));
        rp_proof_begin_answers(&proof);
        if (options->question_only)
            return rp_output_close(&proof.out);
    }
    TRY(rp_plan_compile(plan, options->proof));
    TRY(rp_scan_table_build(scanner->pool, plan, &scanner->table) && rp_scanner_prepare(scanner));
    rp_scanner_rewind(scanner, how->mode);
    scanner->has_ended = text != NULL;
    TRY(!text || rp_scanner_append(scanner, *text));
    if (certifies) {
        /* The certificate lists every token, so the text is scanned once for it alone. */
        scanner->keep_skipped = true;
        TRY(rp_proof_answer_lex(&proof, plan) && prove_tokens(&proof, plan, scanner));
        rp_scanner_rewind(scanner, how->mode);
    }
    scanner->keep_skipped = how->keep_skipped;
    return true;
}

bool rp_scan_generate(Plan *plan, const rp_lex_options *how, const rp_options *options,
                      const rp_writer *source, const rp_writer *header) {
    Pool *pool = &plan->question.pool;
    ScanTable table = {0};
    Generator generator = {.pool = pool, .table = &table, .source = plan->source};
    Proof proof;
    TRY(rp_lex_choose_names(&generator, (String){how->prefix, how->prefix_length}));
    if (options->proof) {
        TRY(rp_proof_state_lex(&proof, plan, false, options->proof));
        rp_proof_begin_answers(&proof);
        if (options->question_only)
            return rp_output_close(&proof.out);
    }
    TRY(rp_plan_compile(plan, options->proof) && rp_scan_table_build(pool, plan, &table));
    TRY(!options->proof || (rp_proof_answer_lex(&proof, plan) && rp_proof_close(&proof)));
    return rp_lex_write_source(&generator, how->with_main, source) &&
           (!header || rp_lex_write_header(&generator, header));
}
