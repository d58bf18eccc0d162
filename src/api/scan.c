/* Scanners, at run time and written out as C. */
#include "api/answer.h"
#include "scan/generate.h"
#include "scan/lexer_proof.h"
#include "scan/scanner.h"

struct rp_scanner {
    Handle handle;
    Scanner scanner;
    bool has_failed;
};

static bool take_rules(rp_context *context, const rp_rules *rules, rp_options *options,
                       const rp_options *given) {
    return rp_require(context, rules && rules->language.handle.pool.context == context,
                      "rules that were read in this context") &&
           rp_take_question_options(context, options, given);
}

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

/* `text` is the whole input, or NULL. */
static bool set_up(rp_scanner *made, Plan *plan, const String *text, const rp_scan_options *how,
                   const rp_options *options) {
    Scanner *scanner = &made->scanner;
    Proof proof;
    uint32_t mode = how->mode;
    TRY(rp_require(made->handle.pool.context, mode < plan->source->modes.count,
                   "a mode that exists"));
    if (text && options->proof) {
        TRY(rp_proof_state_lex(&proof, plan, true, options->proof));
        TRY(rp_proof_state_scan(&proof, plan, *text, mode));
        rp_proof_begin_answers(&proof);
        if (options->question_only)
            return rp_output_close(&proof.out);
    }
    scanner->pool = &made->handle.pool;
    TRY(rp_plan_compile(plan, options->proof));
    TRY(rp_lexer_build(scanner->pool, plan, &scanner->lexer) && rp_scanner_prepare(scanner));
    rp_scanner_rewind(scanner, mode);
    scanner->has_ended = text != NULL;
    TRY(!text || rp_scanner_append(scanner, *text));
    if (text && options->proof) {
        scanner->keep_skipped = true;
        TRY(rp_proof_answer_lex(&proof, plan) && prove_tokens(&proof, plan, scanner));
        rp_scanner_rewind(scanner, mode);
    }
    scanner->keep_skipped = how->keep_skipped;
    return true;
}

static rp_status make_scanner(rp_context *context, const rp_rules *rules, const String *given_text,
                              const rp_scan_options *given_how, const rp_options *given,
                              rp_scanner **scanner) {
    rp_scan_options how;
    rp_options options;
    String text;
    rp_begin(context, "building the scanner");
    if (!rp_require(context, scanner, "a place for the scanner"))
        return rp_status_of(context);
    *scanner = NULL;
    if (!take_rules(context, rules, &options, given) ||
        !rp_take_options(context, &how, sizeof how, given_how) ||
        !(given_text ? rp_take_text(context, given_text->text, given_text->length, &text)
                     : rp_require(context, !options.proof, "options without a proof")))
        return rp_status_of(context);

    Plan plan;
    rp_scanner *made =
        rp_plan_open(&plan, rules, &options) ? rp_handle_new(context, sizeof *made) : NULL;
    if (made && set_up(made, &plan, given_text ? &text : NULL, &how, &options) &&
        !options.question_only && !rp_failed(context))
        *scanner = made;
    else
        rp_scanner_free(made);
    rp_question_close(&plan.question);
    return rp_status_of(context);
}

rp_status rp_scanner_new(rp_context *context, const rp_rules *rules, const rp_scan_options *how,
                         const rp_options *options, rp_scanner **scanner) {
    return make_scanner(context, rules, NULL, how, options, scanner);
}

rp_status rp_scan(rp_context *context, const rp_rules *rules, const char *text, size_t length,
                  const rp_scan_options *how, const rp_options *options, rp_scanner **scanner) {
    return make_scanner(context, rules, &(String){text, length}, how, options, scanner);
}

static bool begin_step(const rp_scanner *scanner) {
    rp_context *context = scanner->handle.pool.context;
    rp_begin(context, "scanning");
    return rp_require(context, !scanner->has_failed, "a scanner that has not been interrupted");
}

rp_status rp_scanner_feed(rp_scanner *scanner, const char *data, size_t length, bool is_last) {
    rp_context *context = scanner->handle.pool.context;
    String chunk;
    if (begin_step(scanner) && rp_take_text(context, data, length, &chunk) &&
        rp_require(context, !scanner->scanner.has_ended, "a scanner whose input has not ended") &&
        rp_scanner_append(&scanner->scanner, chunk))
        scanner->scanner.has_ended = is_last;
    return rp_status_of(context);
}

rp_status rp_scanner_next(rp_scanner *scanner, size_t most, const rp_tokens **tokens) {
    rp_context *context = scanner->handle.pool.context;
    if (tokens)
        *tokens = NULL;
    if (!begin_step(scanner) || !rp_require(context, tokens, "a place for the tokens") || !tokens)
        return rp_status_of(context);
    if (rp_scanner_advance(&scanner->scanner, most == 0 || most > MOST_TOKENS ? MOST_TOKENS : most))
        *tokens = &scanner->scanner.shown;
    else
        scanner->has_failed = true;
    return rp_status_of(context);
}

rp_status rp_scanner_set_mode(rp_scanner *scanner, uint32_t mode) {
    rp_context *context = scanner->handle.pool.context;
    if (begin_step(scanner) &&
        rp_require(context, mode < scanner->scanner.lexer.modes, "a mode that exists"))
        rp_scanner_enter(&scanner->scanner, mode);
    return rp_status_of(context);
}

void rp_scanner_free(rp_scanner *scanner) { rp_handle_free((Handle *)scanner); }

static bool lex(Plan *plan, const rp_lex_options *how, const rp_options *options,
                const rp_writer *source, const rp_writer *header) {
    Pool *pool = &plan->question.pool;
    Lexer lexer = {0};
    Generator generator = {.pool = pool, .lexer = &lexer, .source = plan->source};
    Proof proof;
    TRY(rp_require(generator.pool->context, how->prefix || how->prefix_length == 0,
                   "a prefix to go with its length"));
    TRY(rp_lex_choose_names(&generator, (String){how->prefix, how->prefix_length}));
    if (options->proof) {
        TRY(rp_proof_state_lex(&proof, plan, false, options->proof));
        rp_proof_begin_answers(&proof);
        if (options->question_only)
            return rp_output_close(&proof.out);
    }
    TRY(rp_plan_compile(plan, options->proof) && rp_lexer_build(pool, plan, &lexer));
    TRY(!options->proof || (rp_proof_answer_lex(&proof, plan) && rp_proof_close(&proof)));
    return rp_lex_write_source(&generator, how->with_main, source) &&
           (!header || rp_lex_write_header(&generator, header));
}

rp_status rp_lex(rp_context *context, const rp_rules *rules, const rp_lex_options *how,
                 const rp_options *options, const rp_writer *source, const rp_writer *header) {
    rp_lex_options our_how;
    rp_options ours;
    rp_begin(context, "building the scanner");
    if (!take_rules(context, rules, &ours, options) ||
        !rp_take_options(context, &our_how, sizeof our_how, how) ||
        !rp_require(context,
                    ours.question_only || (source && source->write && (!header || header->write)),
                    "a writer for the C"))
        return rp_status_of(context);
    Plan plan;
    if (rp_plan_open(&plan, rules, &ours))
        lex(&plan, &our_how, &ours, source, header);
    rp_question_close(&plan.question);
    return rp_status_of(context);
}
