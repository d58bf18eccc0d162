/* What the public functions share. */
#ifndef RP_API_API_H
#define RP_API_API_H

#include "question/question.h"

static inline rp_status rp_status_of(const rp_context *context) {
    return context->report.error.kind;
}

/* Copies the caller's options, which may be NULL or from another version of the header, into a
 * struct of this version. Fails if they use a field that this version does not have. */
bool rp_take_options(rp_context *context, void *ours, size_t size, const void *theirs);

/* Fails with a usage error that names `what`, unless it holds. */
static inline bool rp_require(rp_context *context, bool holds, const char *what) {
    if (!holds)
        rp_fail(context, RP_ERROR_USAGE, "the call needs %s", what);
    return holds;
}

/* Requires operands that exist and belong to this context. */
bool rp_require_operands(rp_context *context, Operands operands);

/* Requires a pointer unless the length is 0. */
bool rp_take_text(rp_context *context, const char *text, size_t length, String *string);

/* The same for the text of a pattern or file, and the options for reading it. */
bool rp_take_input(rp_context *context, const char *data, size_t length, const rp_syntax *given,
                   String *text, rp_syntax *syntax);

/* Fails if the syntax names a key but the format has none. */
bool rp_require_key_applies(rp_context *context, const rp_syntax *syntax, rp_format format);

/* A new automaton with no states, over its own alphabet. */
rp_automaton *rp_automaton_new(rp_context *context, bool bytes);

#endif
