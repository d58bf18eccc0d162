/* A pattern, rewritten for another engine. */
#include "port/port.h"
#include "api/answer.h"
#include "base/text.h"
#include "syntax/given.h"

/* About a second. All but a few real patterns are checked in a thousandth of that. */
enum { USUAL_BUDGET = 200000000 };

typedef struct Result {
    Handle handle;
    rp_port_report shown;
} Result;

static Reach reach_of(const rp_syntax *syntax) {
    if (syntax->search)
        return REACH_SEARCH;
    return syntax->start ? REACH_START : REACH_FULL;
}

static bool port(Question *question, String text, const rp_syntax *syntax,
                 const rp_port_options *how, const rp_options *options, Result *result) {
    rp_context *context = question->pool.context;
    Pattern pattern = {.pool = &question->pool};
    /* An operand with no symbols of its own, to settle the alphabet. */
    const rp_language *blank = &(rp_language){.bytes = syntax->bytes};
    if (options->proof)
        return rp_fail(context, RP_ERROR_UNSUPPORTED, "there is no certificate for port");
    TRY(rp_target_validate(context, how->dialect, syntax->bytes));
    TRY(rp_question_open(question, context, (Operands){&blank, 1}, options));
    TRY(rp_read_given(&pattern, (Given){.source = rp_place_of(text, 0)}, syntax));
    Request request = {
        {&pattern, reach_of(syntax)},   syntax->dialect, how->dialect,
        rp_question_alphabet(question), options,         how->budget ? how->budget : USUAL_BUDGET};
    return rp_port_pattern(request, &result->handle.pool, &result->shown);
}

rp_status rp_port(rp_context *context, const char *pattern, size_t length, const rp_syntax *syntax,
                  const rp_port_options *how, const rp_options *options, rp_port_report **report) {
    rp_port_options our_how;
    rp_options ours;
    rp_syntax our_syntax;
    String text;
    Question question;
    Result *result = NULL;
    rp_begin(context, "porting");
    if (!rp_require(context, report, "a place for the report"))
        return rp_status_of(context);
    *report = NULL;
    rp_pool_init(&question.pool, context);
    if (rp_take_input(context, pattern, length, syntax, &text, &our_syntax) &&
        rp_take_options(context, &our_how, sizeof our_how, how) &&
        rp_take_question_options(context, &ours, options) &&
        (result = rp_handle_new(context, sizeof *result)) != NULL &&
        port(&question, text, &our_syntax, &our_how, &ours, result))
        *report = &result->shown;
    else
        rp_handle_free((Handle *)result);
    rp_question_close(&question);
    return rp_status_of(context);
}

void rp_port_report_free(rp_port_report *report) {
    if (report)
        rp_handle_free((Handle *)(void *)((char *)report - offsetof(Result, shown)));
}
