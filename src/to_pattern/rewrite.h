/* From a language to the text of a plain pattern, checked against the language. */
#ifndef RP_TO_PATTERN_REWRITE_H
#define RP_TO_PATTERN_REWRITE_H

#include "question/question.h"

/* The pattern of rp_regex, in a question that is open and that owns the text. */
bool rp_rewrite(Question *question, const rp_language *language, const rp_regex_options *how,
                const rp_options *options, String *text);

#endif
