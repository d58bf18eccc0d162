/* The tables of options, and the reading of their values. */
#ifndef RP_REPORT_OPTIONS_H
#define RP_REPORT_OPTIONS_H

#include "report/job.h"

/* One more than the number of the last option. */
int rp_option_end(void);

/* NULL if the question, which may itself be NULL, has no option of that number. */
const Option *rp_option(const Question *question, int number);

/* These give NO_OPTION if there is none. A question's own options come first, so that they can take
 * over a name or a letter. */
int rp_option_named(const Question *question, String name);
int rp_option_lettered(const Question *question, char letter);

/* For an option from FIRST_SYNTAX_OPTION up. */
bool rp_option_apply(Job *job, int number, String value, rp_syntax *syntax);

typedef struct Choice {
    const char *name;
    int value;
} Choice;

/* The readers of values leave their result alone if `given` is NULL. */

/* The choices end with a NULL name. */
bool rp_read_choice(Job *job, const char *what, const char *given, const Choice *choices,
                    int *value);
bool rp_read_count(Job *job, const char *what, const char *given, uint64_t most, uint64_t *count);
bool rp_read_dialect(Job *job, const char *given, rp_dialect *dialect);

/* Sets the job's time limit, memory limit and threads from their options. */
bool rp_read_limits(Job *job);

#endif
