/* From a language to the text of a plain pattern. */
#include "api/answer.h"
#include "syntax/parse.h"
#include "to_pattern/rewrite.h"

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
        !rp_syntax_validate(context,
                            &(rp_syntax){.dialect = wanted.dialect, .bytes = language->bytes}))
        return rp_status_of(context);
    if (rp_question_open(&question, context, operands, &ours))
        rp_rewrite(&question, language, &wanted, &ours, pattern);
    rp_question_close(&question);
    return rp_status_of(context);
}
