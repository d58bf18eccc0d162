/* Scanners, at run time and written out as C. */
#include "scan/scan.h"
#include "api/answer.h"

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

/* `text` is the whole input, or NULL. */
static bool set_up(rp_scanner *made, Plan *plan, const String *text, const rp_scan_options *how,
                   const rp_options *options) {
    made->scanner.pool = &made->handle.pool;
    return rp_require(made->handle.pool.context, how->mode < plan->source->modes.count,
                      "a mode that exists") &&
           rp_scan_build(&made->scanner, plan, text, how, options);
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
        rp_require(context, mode < scanner->scanner.table.modes, "a mode that exists"))
        rp_scanner_enter(&scanner->scanner, mode);
    return rp_status_of(context);
}

void rp_scanner_free(rp_scanner *scanner) { rp_handle_free((Handle *)scanner); }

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
    if (rp_plan_open(&plan, rules, &ours) &&
        rp_require(context, our_how.prefix || our_how.prefix_length == 0,
                   "a prefix to go with its length"))
        rp_scan_generate(&plan, &our_how, &ours, source, header);
    rp_question_close(&plan.question);
    return rp_status_of(context);
}
