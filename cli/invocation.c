/* Running one command, in a context of its own. */
#include "cli.h"

#include <stdlib.h>

static bool note_progress(void *invocation, const rp_progress *progress) {
    show_progress(invocation, progress->stage, progress->memory);
    return true;
}

static Exit run(Invocation *invocation) {
    rp_context_options options = RP_CONTEXT_OPTIONS_INIT;
    options.max_memory = invocation->max_memory;
    options.user = invocation;
    options.reallocate = reallocate_block;
    options.progress = note_progress;
    options.warn = report_warning;
    if (rp_context_new(&options, &invocation->context) != RP_OK)
        return complain(invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
    start_clock(invocation);
    Exit status = invocation->command->run(invocation);
    clear_progress(invocation);
    status = finish_outputs(invocation, status);
    output_abandon(&invocation->proof_file);
    buffer_free(&invocation->proof);
    rp_context_free(invocation->context);
    return status;
}

Exit invoke(Invocation *invocation, const Argument *arguments, int count) {
    Exit status = parse_arguments(invocation, arguments, count);
    if (status == GO_ON)
        status = run(invocation);
    free(invocation->extras);
    return status;
}
