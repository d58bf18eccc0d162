/* The list of questions, and how a job ends. */
#ifndef RP_REPORT_QUESTIONS_H
#define RP_REPORT_QUESTIONS_H

#include "report/job.h"

/* In the order of the help. Each has rp_report_NAME in report/, and NAME_command in cli/. */
/* clang-format off */
#define EACH_QUESTION(X) \
    X(match)             \
    X(equiv)             \
    X(subset)            \
    X(overlap)           \
    X(empty)             \
    X(find)              \
    X(diff)              \
    X(port)              \
    X(cost)              \
    X(compile)           \
    X(regex)             \
    X(words)             \
    X(derive)            \
    X(classes)           \
    X(pump)              \
    X(refute)            \
    X(lint)              \
    X(audit)             \
    X(scan)              \
    X(lex)               \
    X(grep)              \
    X(solve)             \
    X(check)
/* clang-format on */

#define DECLARE_QUESTION(name) extern const Question rp_report_##name;
EACH_QUESTION(DECLARE_QUESTION)

/* NULL if there is none. */
const Question *rp_question_named(const char *name);

/* Takes what the question's `answer` returned. True if there is a result to show. */
bool rp_job_conclude(Job *job, bool is_answered);

/* Writes the JSON object of the result or else of the error. False if the writer fails. */
bool rp_job_write_reply(const Job *job, bool has_result, rp_writer writer);

#endif
