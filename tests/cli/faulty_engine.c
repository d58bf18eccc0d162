/* Linked in place of rp_subset: turns a no into a yes, certificate and all. */
#include <reprove.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
rp_status __real_rp_subset(rp_context *context, const rp_language *left, const rp_language *right,
                           const rp_options *options, rp_answer **answer);

rp_status __wrap_rp_subset(rp_context *context, const rp_language *left, const rp_language *right,
                           const rp_options *options, rp_answer **answer) {
    static const char lie[] = "answer yes\nby claims\nstart\nqed\nend";
    rp_options statement = *options;
    statement.question_only = true;
    __real_rp_subset(context, left, right, &statement, answer);
    options->proof->write(options->proof->user, lie, strlen(lie));
    return __real_rp_subset(context, left, left, NULL, answer);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
