/* A search for lines, over a text that comes in chunks. */
#ifndef RP_GREP_GREP_H
#define RP_GREP_GREP_H

#include "grep/dfa.h"
#include "grep/filter.h"

/* The most that each lane reads in one go. */
enum { LONG_STRIDE = 2048, MARKS_STRIDE = LONG_STRIDE + 64 };

struct rp_grep {
    Handle handle;
    rp_grep_options how;
    Operands languages;
    Question question;
    LineDfa dfa;
    bool broken;

    Vectors vectors;
    bool knows_vectors;
    Filter filter;
    int64_t credit;        /* the bytes' worth of time that the filter has saved */
    uint64_t until_filter; /* bytes to read before a filter is tried again */
    uint64_t next_pause;   /* what that will be when the filter next stops paying */

    /* The text so far. */
    uint64_t count, offset;
    uint64_t open_length; /* of the line that the last chunk left unfinished */
    uint64_t lines;       /* those that end before `numbered` */
    bool stopped;

    const char *chunk, *numbered;
    /* For each lane, the low byte of its state after each byte. */
    uint8_t marks[LANES * MARKS_STRIDE];
};

/* `grep` is zeroed but for its first two fields. */
bool rp_grep_open(rp_grep *grep, Operands languages, const rp_options *options);
void rp_grep_close(rp_grep *grep);

bool rp_grep_read(rp_grep *grep, String chunk);
bool rp_grep_end_text(rp_grep *grep, uint64_t *count);

/* ---- In lower.c ---- */

/* Opens a question whose alphabet has every character or byte, and gives the term of the lines that
 * are, or contain, a word of one of the languages. */
bool rp_grep_question(Question *question, Operands languages, const rp_options *options,
                      bool whole_line, Term *term);

#endif
