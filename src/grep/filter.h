/* A quick test for the lines that cannot match.
 *
 * A needle is three bytes at fixed distances, each compared under a mask, so that it can stand for
 * both cases of a letter or for any digit. Every line that matches holds one of a filter's needles.
 */
#ifndef RP_GREP_FILTER_H
#define RP_GREP_FILTER_H

#include "question/question.h"

enum { PROBES = 3, MOST_NEEDLES = 8, LONGEST_NEEDLE = 32, FILTER_REACH = LONGEST_NEEDLE + 64 };

typedef struct Probe {
    uint8_t offset, mask, value;
} Probe;

typedef struct Needle {
    Probe probes[PROBES];
} Needle;

typedef struct Filter {
    Needle needles[MOST_NEEDLES];
    uint32_t count; /* 0 if there is no filter */
    double chance;  /* of a needle at any one place */
} Filter;

/* Chooses the needles that are rarest in a sample of the text. In needles.c. */
bool rp_choose_filter(Operands languages, String sample, Filter *filter);

/* ---- vectors.c ---- */

typedef enum Vectors { VECTORS_NONE, VECTORS_SSE2, VECTORS_AVX2 } Vectors;

/* The widest that this machine has. Asking takes microseconds. */
Vectors rp_widest_vectors(void);

/* The first place from `text` where a needle starts; `end` or later if none does before `end`. It
 * reads up to FILTER_REACH bytes past `end`. */
const char *rp_filter_find(const Filter *filter, Vectors vectors, const char *text,
                           const char *end);

size_t rp_count_line_feeds(Vectors vectors, const char *text, const char *end);

/* Just after the last LF before `end`, or `text` if there is none. */
const char *rp_line_start(const char *text, const char *end);

#endif
