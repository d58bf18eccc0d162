/* Contexts, and the checking of arguments. */
#include "api/api.h"

#include <stdlib.h>
#include <string.h>

#define DEFAULT_MEMORY ((size_t)1 << 31)

const char *rp_version(void) { return RP_VERSION; }

static bool copy_options(void *ours, size_t size, const void *theirs) {
    memset(ours, 0, size);
    if (!theirs)
        return true;
    size_t their_size = *(const size_t *)theirs;
    for (size_t i = size; i < their_size; i++)
        if (((const char *)theirs)[i] != 0)
            return false;
    memcpy(ours, theirs, their_size < size ? their_size : size);
    return their_size >= sizeof(size_t);
}

bool rp_take_options(rp_context *context, void *ours, size_t size, const void *theirs) {
    return copy_options(ours, size, theirs) ||
           rp_fail(context, RP_ERROR_USAGE,
                   "the options were not started from their _INIT macro, or need a later version "
                   "of the library");
}

bool rp_require_operands(rp_context *context, Operands operands) {
    for (uint32_t i = 0; i < operands.count; i++)
        TRY(rp_require(context,
                       operands.items[i] && operands.items[i]->handle.pool.context == context,
                       "a language that was made in this context"));
    return true;
}

bool rp_take_text(rp_context *context, const char *text, size_t length, String *string) {
    *string = (String){text ? text : "", length};
    return rp_require(context, text || length == 0, "text to go with its length");
}

static void *use_libc(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user;
    (void)old_size;
    if (new_size > 0)
        return realloc(block, new_size);
    free(block);
    return NULL;
}

rp_status rp_context_new(const rp_context_options *options, rp_context **context) {
    rp_context_options ours;
    if (!context)
        return RP_ERROR_USAGE;
    *context = NULL;
    if (!copy_options(&ours, sizeof ours, options))
        return RP_ERROR_USAGE;
    if (!ours.reallocate)
        ours.reallocate = use_libc;
    rp_context *made = ours.reallocate(ours.user, NULL, 0, sizeof *made);
    if (!made)
        return RP_ERROR_LIMIT;
    *made = (rp_context){.options = ours, .handles = {&made->handles, &made->handles}};
    rp_context_set_limits(made, ours.max_memory, ours.timeout);
    rp_recover(made);
    *context = made;
    return RP_OK;
}

void rp_context_free(rp_context *context) {
    if (!context)
        return;
    while (context->handles.next != &context->handles)
        rp_handle_free((Handle *)context->handles.next);
    context->options.reallocate(context->options.user, context, sizeof *context, 0);
}

void rp_context_set_limits(rp_context *context, size_t max_memory, double timeout) {
    context->options.max_memory = max_memory ? max_memory : DEFAULT_MEMORY;
    context->options.timeout = timeout;
}

const rp_error *rp_last_error(const rp_context *context) { return &context->report.error; }
