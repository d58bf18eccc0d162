/* --proof and --verify, and the question that follows `check`: where a certificate goes while the
 * library writes it, and what happens to it before the answer is printed. */
#include "cli.h"

#include <stdlib.h>
#include <string.h>

static bool keeps_in_memory(const Invocation *invocation) {
    return invocation->values[OPTION_VERIFY] || invocation->certificate_path;
}

static bool write_proof(void *user, const char *data, size_t length) {
    Invocation *invocation = user;
    if (keeps_in_memory(invocation) &&
        !buffer_append(&invocation->proof, data, length, invocation->max_memory))
        invocation->proof_too_large = true;
    return !invocation->proof_too_large &&
           (!invocation->proof_file.stream || output_write(&invocation->proof_file, data, length));
}

Exit begin_question(Invocation *invocation, rp_options *options) {
    const char *path = invocation->values[OPTION_PROOF];
    *options = RP_OPTIONS_INIT;
    options->alphabet = invocation->values[OPTION_ALPHABET];
    options->alphabet_length = options->alphabet ? strlen(options->alphabet) : 0;
    options->question_only = invocation->certificate_path != NULL;
    invocation->proof_writer = (rp_writer){write_proof, invocation};
    if (path || keeps_in_memory(invocation))
        options->proof = &invocation->proof_writer;
    if (path && strcmp(path, "-") == 0) {
        if (invocation->json)
            return complain(invocation, RP_ERROR_USAGE,
                            "--proof - and --json both want standard output");
        invocation->quiet = true;
    }
    Exit status = claim_output(invocation, path, false);
    return status == GO_ON && path ? output_open(invocation, path, &invocation->proof_file)
                                   : status;
}

static void show_checking(void *invocation) { show_progress(invocation, "checking", 0); }

CheckVerdict run_checker(Invocation *invocation, const Buffer *certificate, const Buffer *statement,
                         CheckReport *report) {
    CheckRequest request = {certificate->data,
                            certificate->length,
                            statement ? statement->data : NULL,
                            statement ? statement->length : 0,
                            invocation->max_memory,
                            seconds_left(invocation),
                            show_checking,
                            invocation};
    CheckVerdict verdict = check_certificate(&request, report);
    clear_progress(invocation);
    return verdict;
}

static Exit verify(Invocation *invocation, const char *verdict) {
    CheckReport report;
    CheckVerdict checked = run_checker(invocation, &invocation->proof, NULL, &report);
    const char *why = report.text ? report.text : "out of memory";
    int length = (int)strcspn(why, "\n");
    Exit status = GO_ON;
    if (checked == CHECK_LIMIT)
        status = complain(invocation, RP_ERROR_LIMIT, "the answer could not be verified: %.*s",
                          length, why);
    else if (checked != CHECK_VALID || (verdict && strcmp(report.answer, verdict) != 0))
        status =
            complain(invocation, RP_ERROR_INTERNAL,
                     "THE CHECKER REJECTED REPROVE'S OWN CERTIFICATE, so there is no answer. This "
                     "is a bug; please report it with the command. The checker said: %.*s",
                     length, why);
    free(report.text);
    return status;
}

Exit settle_question(Invocation *invocation, rp_status status, const char *verdict) {
    clear_progress(invocation);
    if (invocation->proof_too_large)
        return complain(invocation, RP_ERROR_LIMIT,
                        "the certificate does not fit in the memory limit");
    if (status != RP_OK)
        return output_failed(invocation, &invocation->proof_file);
    if (invocation->certificate_path)
        return check_stored(invocation, &invocation->proof);
    Exit outcome = invocation->values[OPTION_VERIFY] ? verify(invocation, verdict) : GO_ON;
    buffer_free(&invocation->proof);
    if (outcome == GO_ON && invocation->proof_file.stream)
        outcome = output_commit(invocation, &invocation->proof_file);
    return outcome;
}
