/* The words of a language: listed, counted and sampled. All memory is the question's. */
#ifndef RP_WORDS_WORDS_H
#define RP_WORDS_WORDS_H

#include "automaton/state_set.h"
#include "question/question.h"

/* ---- In enumerate.c ---- */

typedef struct Enumerator {
    Question *question;
    Nfa nfa, reversed;
    Lists sets;
    Numbers finishers; /* for each k, the set of states that accept some word of k symbols */
    uint32_t length, last_length;
    bool has_word;
    Numbers word;
    Numbers members, ends; /* the states after each prefix of the word that can still finish */
    Numbers labels;
    StateSet scratch;
} Enumerator;

/* The NFA has only states that are reachable and live. `length` is NONE for all lengths. */
bool rp_enumerator_init(Enumerator *e, Question *question, const Nfa *nfa, uint32_t length);

/* Leaves the next word in Enumerator.word, unless `has_word` is false afterwards. */
bool rp_enumerate(Enumerator *e);

/* ---- In count.c. These take a DFA with only live states, and a length or NONE. ---- */

/* Appends the number in decimal, or "infinite". */
bool rp_count(Question *question, const Nfa *dfa, uint32_t length, Text *count);

typedef struct Sampler Sampler;

/* `sampler` is NULL if there is no word to draw. The DFA must outlive it. */
bool rp_sampler_new(Question *question, const Nfa *dfa, uint32_t length, uint64_t seed,
                    Sampler **sampler);
bool rp_sample(Sampler *sampler, Numbers *word);

#endif
