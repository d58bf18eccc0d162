/* Membership: is this word in this language? */
#ifndef RP_MATCH_MATCHER_H
#define RP_MATCH_MATCHER_H

#include "match/lazy_dfa.h"
#include "question/question.h"

/* Each of these two needs a question that is used for nothing else. */

/* Reads one word, and writes the certificate if the options ask for one. */
bool rp_match_once(Question *question, const rp_language *language, String word,
                   const rp_options *options, bool *matches);

/* For a word that has been read already. */
bool rp_match_symbols(Question *question, Term term, Span word, bool *matches);

/* For many words. What it learns from one word speeds up the next. */
typedef struct Matcher {
    const rp_language *language;
    rp_options options;
    Question question;
    LazyDfa dfa;
    bool is_open;
    uint32_t first_terms; /* how many there were before any word */
} Matcher;

/* `matcher` starts zeroed but for its first two fields, and must not move. Close it afterwards,
 * whatever the result. */
bool rp_matcher_open(Matcher *matcher);
void rp_matcher_close(Matcher *matcher);

/* The matcher can still be used after a failure. */
bool rp_matcher_run(Matcher *matcher, String word, bool *matches);

#endif
