/* report/ answers whole questions, for the command, batch, the playground and rp_ask. It reaches
 * the engine through reprove.h alone, and the world through a Host alone.
 *
 * One asking of a Question is a Job: its options and operands, its limits, and what came of it. A
 * function that can fail returns false after recording the cause in the job. */
#ifndef RP_REPORT_JOB_H
#define RP_REPORT_JOB_H

#include "report/question.h"
#include "report/warnings.h"

typedef struct FileContents {
    String text;
    Buffer storage; /* what to free once the text has been used */
} FileContents;

/* Which file an output may take the place of. */
typedef enum Replaces {
    REPLACES_NO_INPUT,
    REPLACES_ANY_FILE,
    REPLACES_OWN_HEADER /* only one that lex wrote, since the user did not name it */
} Replaces;

/* What a job needs from the program that runs it. The first four must be given. */
typedef struct Host {
    void *(*reallocate)(void *job, void *block, size_t old_size, size_t new_size);
    bool (*read)(Job *job, const char *name, FileContents *contents);
    bool (*open)(Job *job, const char *name, rp_writer *file);
    /* Fails if a write did. A file that is not complete is thrown away. */
    bool (*close)(Job *job, const rp_writer *file, bool is_complete);

    /* Refuses, before any work is done, an output that would lose a file. */
    bool (*claim)(Job *job, const char *name, Replaces replaces);
    bool (*has_file)(const char *name);
    bool (*draw)(Job *job, const rp_automaton *automaton, bool as_png, const rp_writer *file);
    /* Returns false to cancel. */
    bool (*progress)(Job *job, const rp_progress *progress);
    /* Is told of each error and warning as it arises. */
    void (*show)(Job *job, const Notice *notice);
    /* Is called by each thread that the job started, as it ends. */
    void (*leave_thread)(void);
} Host;

typedef struct Operand {
    String given; /* a pattern, or the name of a file */
    bool is_file;
    bool is_plain;      /* given without an option */
    const char *format; /* from --input-format, or NULL */
    rp_syntax syntax;
    size_t position; /* among the settings, from 1 */
} Operand;

/* The certificate that the engine is writing, and what became of a stored one. */
typedef struct Proof {
    rp_writer writer;
    Buffer text;    /* kept if it is to be checked */
    rp_writer file; /* of --proof, while it is open */
    bool is_stated; /* under check: `text` states the question, and the answering has stopped */
    bool is_valid;
    char *claims; /* or the reason why it is not valid */
} Proof;

struct Job {
    /* The host sets these before the job starts. */
    const Host *host;
    void *user;
    const Question *question;
    const char *stored_proof; /* under check: its file. `question` is then the one after it. */
    bool wants_json;          /* otherwise the host shows the result, and `-` is its output */
    bool is_quiet;            /* only the outcome and the files are wanted */
    /* Of each option, the last value given, or else the host's default; "" for a flag. */
    const char *values[FIRST_SYNTAX_OPTION];

    Operand *operands;
    String *extras;
    int operand_count, extra_count;
    unsigned threads;
    size_t max_memory;
    double timeout, started;

    rp_context *context;
    Budget budget; /* for all that report/ holds, apart from the context */
    Buffer operand_storage, extra_storage, result;
    Origin reading; /* what errors and warnings are about just now */
    bool bytes;     /* an operand is over bytes, so words are too */
    bool is_cancelled;
    bool is_refused; /* under --strict, a warning has become the error, and no other replaces it */
    Proof proof;

    rp_outcome outcome;
    bool has_failed;
    Notice error; /* the latest; it has no message if there is nothing to say */
    char message[1024];
    Warnings warnings;
    Buffer errors; /* notices of those that were set aside */
};

static inline const char *own_option(const Job *job, int index) {
    return job->values[FIRST_OWN_OPTION + index];
}

static inline Buffer new_buffer(Job *job) { return (Buffer){.budget = &job->budget}; }

static inline Origin origin_of(const Job *job, int operand) {
    const Operand *given = &job->operands[operand];
    return (Origin){given->is_file ? given->given.text : NULL, operand + 1};
}

/* Sets the outcome. Always true. */
static inline bool answer_is(Job *job, bool is_yes) {
    job->outcome = is_yes ? RP_OUTCOME_YES : RP_OUTCOME_NO;
    return true;
}

void rp_job_init(Job *job, const Host *host, void *user);
bool rp_job_make_context(Job *job);
void rp_job_free(Job *job);

/* ---- Failures and warnings ---- */

/* These three return false. */
bool rp_job_fail(Job *job, rp_status kind, const char *format, ...) PRINTF_LIKE(3);
bool rp_job_fail_with(Job *job, const rp_error *error);
bool rp_job_lacks_memory(Job *job);

/* Goes on after a fault in one part of the input, so that it does not hide the answers about the
 * rest. The reply then has both, and the outcome is an error. False if the failure is of another
 * kind, such as a limit. */
bool rp_job_set_error_aside(Job *job);

/* Takes the status of a call to the engine, and its error if it failed. Under --strict, it also
 * fails if the call gave a warning. */
bool rp_job_call(Job *job, rp_status status);

/* Closes a file that a call with this status wrote to. */
bool rp_job_close(Job *job, rp_writer *file, rp_status status);

/* `name` may be NULL. */
bool rp_job_claim(Job *job, const char *name, Replaces replaces);

static inline bool wants_warnings(const Job *job) { return !job->values[OPTION_NO_WARNINGS]; }

/* Fails under --strict. */
bool rp_job_warn(Job *job, const char *code, Origin origin, size_t line, const char *message);

/* ---- Time ---- */

double rp_seconds_now(void);

/* 0 if there is no limit. Any thread may call these two. */
double rp_job_seconds_left(const Job *job);
bool rp_job_is_late(const Job *job);

/* Reports progress, and says whether the job may go on or is cancelled. */
bool rp_job_progresses(Job *job, const char *stage);

/* The same, but a cancelled job fails. */
bool rp_job_pulse(Job *job, const char *stage);

/* The same, and also fails if the time is up. The engine's clock starts again with each call, so a
 * loop of short calls needs this. */
bool rp_job_goes_on(Job *job, const char *stage);

/* Gives the context the time that is left. Use it for each call that may be long. */
rp_context *rp_job_context(Job *job);

#endif
