/* The result of grep, and its steps, for a host that feeds each file a chunk at a time. */
#ifndef RP_REPORT_GREP_H
#define RP_REPORT_GREP_H

#include "report/grep_doubts.h"

typedef enum Show { SHOW_LINES, SHOW_COUNTS, SHOW_NAMES, SHOW_NOTHING } Show;

typedef struct Searching {
    rp_grep *grep;
    Show show;
    bool with_names, with_numbers; /* before each line of text */
    Doubts doubts;
    const char *file; /* the one being searched */
    bool has_enough;  /* the rest of that file can make no difference */
    uint64_t total;

    /* The JSON of the lines or files is held back, so that a failure is the one object. It goes to
     * `held_text`, unless the host restarts `held` on a store of its own and sets `copy_held`. */
    Json held;
    Buffer held_text;
    void (*copy_held)(void *store, Json *json);
} Searching;

/* With SHOW_LINES, `select` receives each line. */
bool rp_searching_start(Job *job, Searching *searching,
                        bool (*select)(void *user, const rp_line *line), void *user);

/* The files to search, from 0. Gives NULL when no more are needed. */
const char *rp_searching_file(const Job *job, const Searching *searching, int index);

void rp_searching_begin_file(const Job *job, Searching *searching, const char *name);
bool rp_searching_feed(Job *job, Searching *searching, String chunk);

/* Gives the number of its lines that were selected, and the job its outcome so far. */
bool rp_searching_end_file(Job *job, Searching *searching, uint64_t *count);

/* Holds the JSON of a line of the current file. */
void rp_searching_hold_line(Searching *searching, uint64_t number, String text);

/* Whether a file with this many lines gets an entry of its own. */
static inline bool lists_file(const Searching *searching, uint64_t count) {
    return searching->show == SHOW_COUNTS || (searching->show == SHOW_NAMES && count > 0);
}

#endif
