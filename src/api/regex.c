/* From a language to the text of a plain pattern. */
#include "api/answer.h"
#include "base/output.h"
#include "base/text.h"
#include "port/demands.h"
#include "syntax/parse.h"
#include "to_pattern/rewrite.h"

static void warn_if_unsafe(Question *question, const rp_language *language,
                           const rp_regex_options *how, String text) {
    rp_context *context = question->pool.context;
    rp_syntax syntax = {.dialect = how->dialect, .bytes = question->bytes};
    const Dialect *dialect = rp_dialect_numbered(how->dialect);
    Pattern pattern = {.pool = &question->pool};
    bool has_anchors = rp_is_one_of('^', dialect->operators) && !dialect->brings_alphabet;
    if ((language->search || language->start) && !how->anchored && has_anchors)
        rp_warn(context, "not-anchored",
                "this pattern must be matched against the whole text; add --anchored for one that "
                "is right in a search");
    if (dialect->demands.size != SIZE_ANY &&
        rp_read_pattern(&pattern, rp_place_of(text, 0), &syntax, NULL) &&
        rp_fit_of(&question->pool, &pattern) != FITS)
        rp_warn(context, "too-large",
                "at %zu bytes, this pattern is likely to be too large for %s; try a smaller "
                "--alphabet, or port, which can split a rule into several short patterns",
                text.length, dialect->engine);
    rp_drop_failure_of_extra_work(context);
}

static bool write_pattern(Question *question, const rp_language *language,
                          const rp_regex_options *how, const rp_options *options,
                          const rp_writer *writer) {
    String text;
    Output out;
    TRY(rp_rewrite(question, language, how, options, &text));
    if (options->question_only)
        return true;
    TRY(rp_output_open(&out, &question->pool, writer));
    rp_put_string(&out, text);
    TRY(rp_output_close(&out));
    if (rp_wants_warnings(question->pool.context))
        warn_if_unsafe(question, language, how, text);
    return true;
}

rp_status rp_regex(rp_context *context, const rp_language *language, const rp_regex_options *how,
                   const rp_options *options, const rp_writer *pattern) {
    Operands operands = {&language, 1};
    Question question;
    rp_regex_options wanted;
    rp_options ours;
    rp_begin(context, "finding a pattern");
    if (!rp_require_operands(context, operands) ||
        !rp_take_question_options(context, &ours, options) ||
        !rp_take_options(context, &wanted, sizeof wanted, how) ||
        !rp_require(context, pattern && pattern->write, "a writer") ||
        !rp_target_validate(context, wanted.dialect, language->bytes))
        return rp_status_of(context);
    if (rp_question_open(&question, context, operands, &ours))
        write_pattern(&question, language, &wanted, &ours, pattern);
    rp_question_close(&question);
    return rp_status_of(context);
}
