/* Errors have been shown as they arose, so only JSON tells of them here. */
#include "cli/reply.h"

#include "cli/notices.h"

static bool write_to_stream(void *stream, const char *data, size_t length) {
    return fwrite(data, 1, length, stream) == length;
}

static void print_check(const Invocation *invocation) {
    const Proof *proof = &invocation->job.proof;
    print_verdict(invocation, proof->is_valid, proof->is_valid ? "valid" : "rejected");
    for (const char *line = proof->claims; *line; line += *line == '\n') {
        int length = (int)strcspn(line, "\n");
        fprintf(invocation->out, "  %.*s\n", length, line);
        line += length;
    }
}

static void print_text(const Invocation *invocation) {
    if (invocation->job.stored_proof)
        print_check(invocation);
    else if (invocation->command->print)
        invocation->command->print(invocation, invocation->job.result.data);
}

bool reply(Invocation *invocation, bool is_answered) {
    Job *job = &invocation->job;
    bool has_result = rp_job_conclude(job, is_answered);
    clear_progress(&invocation->progress);
    sum_up_warnings(invocation);
    if (has_result ? job->is_quiet : !job->error.what.message)
        return has_result;
    if (job->wants_json) {
        rp_job_write_reply(job, has_result, (rp_writer){write_to_stream, invocation->out});
        fputc('\n', invocation->out);
    } else if (has_result) {
        print_text(invocation);
    }
    return has_result;
}
