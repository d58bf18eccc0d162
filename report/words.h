/* The result of words, and its steps, for a host that shows each word as it comes. */
#ifndef RP_REPORT_WORDS_H
#define RP_REPORT_WORDS_H

#include "report/job.h"

typedef struct Listing {
    rp_words *words;       /* NULL if they are only counted */
    uint64_t left;         /* how many more are wanted */
    bool stops_by_default; /* the user did not say how many, so may think that these are all */
    Buffer text;           /* their count in decimal, or the JSON of the words */
} Listing;

bool rp_listing_start(Job *job, Listing *listing);

/* Gives NULL after the last that is wanted. */
bool rp_listing_next(Job *job, Listing *listing, const rp_word **word);

#endif
