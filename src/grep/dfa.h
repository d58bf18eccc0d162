/* A DFA over the bytes of a text, built only where the text leads, that decides each line.
 *
 * LF is a byte like any other: it leads back to the start or, if the line is selected, to a copy of
 * the start. UTF-8 is decoded by states too. So running the DFA takes no test but for a transition
 * that is not known yet, and even that can wait, because such a transition leads to a sink.
 *
 * A state is the offset of its row in the table. Only that of the selecting copy is odd. */
#ifndef RP_GREP_DFA_H
#define RP_GREP_DFA_H

#include "question/question.h"

enum { UNKNOWN_STATE = 0, LANES = 8, REPLACEMENT_CHARACTER = 0xFFFD };

/* A set of terms, and the start of a character, its first byte lowest. */
typedef struct Meaning {
    uint32_t subset, pending;
} Meaning;

typedef struct Generation {
    Pool pool;
    Terms terms;
} Generation;

typedef struct LineDfa {
    Question *question;
    bool invert;
    bool accepting_is_final; /* nothing that follows a match can undo it */
    size_t cache_size;       /* bytes, for the states, and as much again for new terms */

    /* The sinks for a line whose fate is settled, the selecting start, and the plain start. States
     * from `start` up have meanings. */
    uint32_t failed, matched, selected, start;
    /* The states in use. They are the only ones that keep their meaning when the DFA learns. */
    uint32_t held[LANES + 1];
    const uint32_t *columns[256]; /* a byte's column of the table */

    uint8_t classes[256], first_bytes[256];
    uint32_t class_count, width;
    Numbers table;
    VECTOR(Meaning) meanings;
    Lists subsets, partials;
    Numbers state_of_subset, state_of_partial;
    /* For a term with many edges and a letter, the number of its list of targets. */
    Lists wide_steps, targets;
    Numbers targets_of_step;

    Terms *terms; /* the question's at first, and later those of one generation or the other */
    Generation generations[2];
    size_t inherited_size;
    StateSet successor;
    Numbers best_of_family, scratch;
} LineDfa;

/* `dfa` is zeroed but for its first four fields, and must be closed even if this fails. The term
 * must match whole lines, and the alphabet have every character or byte. */
bool rp_line_dfa_init(LineDfa *dfa, Term term);
void rp_line_dfa_close(LineDfa *dfa);

/* Works out the transition of a held state, which may get a new number. */
bool rp_line_dfa_learn(LineDfa *dfa, uint32_t lane, unsigned char byte);

static inline uint32_t rp_line_dfa_next(const LineDfa *dfa, uint32_t state, unsigned char byte) {
    return dfa->columns[byte][state];
}

/* ---- terms.c ---- */

/* Opens a question whose alphabet has every character or byte, and gives the term of the lines that
 * are, or contain, a word of one of the languages. */
bool rp_grep_question(Question *question, Operands languages, const rp_options *options,
                      bool whole_line, Term *term);

size_t rp_terms_size(const Terms *terms);

/* Copies just these terms into a new table, and replaces each by its copy. */
bool rp_terms_transplant(const Terms *from, Terms *to, Numbers *kept);

#endif
