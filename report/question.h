/* A kind of question, such as equiv: what it takes, how it is answered, and its JSON. */
#ifndef RP_REPORT_QUESTION_H
#define RP_REPORT_QUESTION_H

#include "report/json.h"

typedef struct Job Job;

typedef struct Option {
    char letter;       /* or 0 */
    const char *name;  /* without its dashes */
    const char *value; /* what to call it in the help, or NULL if it takes none */
    const char *help;
} Option;

/* The options that all questions share, in the order of the help. */
typedef enum CommonOption {
    OPTION_PATTERN,
    OPTION_FILE,
    OPTION_INPUT_FORMAT,
    OPTION_SPLIT_COMMAS,
    OPTION_BYTES,
    OPTION_ALPHABET,

    OPTION_PROOF,
    OPTION_VERIFY,

    OPTION_TIMEOUT,
    OPTION_MAX_MEMORY,
    OPTION_THREADS,
    OPTION_STRICT,
    OPTION_NO_WARNINGS,

    FIRST_OWN_OPTION
} CommonOption;

/* Options are numbered: the common ones, then the question's own, then those that say how the
 * operands after them are read. */
enum {
    MOST_OWN_OPTIONS = 12,
    FIRST_SYNTAX_OPTION = FIRST_OWN_OPTION + MOST_OWN_OPTIONS,
    NO_OPTION = -1
};

enum { ANY_NUMBER = 1 << 30 };

typedef struct Question {
    const char *name;
    const char *usage;   /* what follows the name */
    const char *summary; /* one line */
    int operands;
    int least_extras, most_extras; /* arguments after the operands, such as a word */
    bool takes_more_operands;      /* any number, if each is given as a pattern or file */
    bool takes_more_files;         /* a plain argument after a file is another, as in -f *.txt */
    bool extras_are_files;
    bool certifies;
    bool searches;    /* its operands are as after --search, unless an option says otherwise */
    bool runs_others; /* and passes its options on to them */
    Option options[MOST_OWN_OPTIONS];

    /* The result is a struct of the question's own, which starts zeroed. All that can fail is done
     * in `answer`. The engine's handles in the result are freed with the job. */
    size_t result_size;
    bool (*answer)(Job *job, void *result);
    void (*write_json)(const Job *job, const void *result, Json *json); /* the object's members */
    void (*release)(void *result); /* frees its buffers, even after a failure; may be NULL */
} Question;

#endif
