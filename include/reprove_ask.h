/* reprove: checking certificates, and asking whole questions as the command does.
 *
 * The conventions are those of reprove.h. These calls need no context and share nothing, so any
 * number of threads may make them at once. They open no files. */
#ifndef REPROVE_ASK_H
#define REPROVE_ASK_H

#include "reprove.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The command's exit statuses. */
typedef enum rp_outcome RP_OPEN {
    RP_OUTCOME_YES = 0, /* or done */
    RP_OUTCOME_NO = 1,
    RP_OUTCOME_ERROR = 2,
    RP_OUTCOME_LIMIT = 3 /* out of time or memory, or cancelled */
} rp_outcome;

/* ---- Checking a certificate ------------------------------------------------------------------ */

typedef struct rp_check_options {
    size_t size;
    /* What rp_options' `question_only` wrote. The certificate must be about that question. */
    const char *statement;
    size_t statement_length;
    /* NUL-terminated. The certificate's last answer must start with this word: "yes" or "no" as in
     * rp_answer's `holds`, except that a no from rp_equiv is "left" or "right", as its witness. */
    const char *answer;
    size_t max_memory; /* bytes; default 2 GiB */
    double timeout;    /* seconds; default none */
} rp_check_options;
#define RP_CHECK_OPTIONS_INIT RP_INIT(rp_check_options)

/* Runs the independent checker, which shares no code with the engine. Yes means that the
 * certificate is valid, no that it is wrong, and an error that it cannot be read. Unless `report`
 * is NULL, it receives lines that say what was verified, or why nothing was. */
RP_API rp_outcome rp_check(const char *certificate, size_t length, const rp_check_options *options,
                           const rp_writer *report);

/* ---- Asking by name -------------------------------------------------------------------------- */

/* One of the command's arguments. As there, order matters: "dialect" applies to the operands after
 * it, and "pattern" and "file" give an operand. */
typedef struct rp_argument {
    const char *option; /* a long option without its dashes, or NULL for a plain argument */
    const char *value;  /* NULL if the option takes none */
    size_t length;
} rp_argument;

typedef struct rp_file {
    const char *name; /* as an argument gives it; its extension tells the format */
    const char *data;
    size_t length;
} rp_file;

typedef struct rp_request {
    size_t size;
    const char *question; /* the name of any command but batch, such as "equiv" */
    const rp_argument *arguments;
    size_t argument_count;
    const rp_file *files; /* those that the question reads */
    size_t file_count;
    void *user; /* passed to the callbacks */
    /* Receives, piece by piece, each file that "proof", "output" or "header" names. The files are
     * complete only if the JSON has no error. Return false on failure. */
    bool (*write_file)(void *user, const char *name, const char *data, size_t length);
    /* As in rp_context_options. If "threads" is given, several may reallocate at once. */
    void *(*reallocate)(void *user, void *block, size_t old_size, size_t new_size);
    bool (*progress)(void *user, const rp_progress *progress);
} rp_request;
#define RP_REQUEST_INIT RP_INIT(rp_request)

/* Writes the one JSON object that the command prints with --json: the result or the error, and any
 * warnings. It takes every option but those about the terminal, so "timeout", "max-memory" and
 * "verify" are arguments too. If `json` fails, the outcome is an error. */
RP_API rp_outcome rp_ask(const rp_request *request, const rp_writer *json);

#ifdef __cplusplus
}
#endif

#endif
