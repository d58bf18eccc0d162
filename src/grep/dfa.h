/* A table over the bytes of a text that decides each line. The lazy DFA (match/lazy_dfa.h) works
 * out its cells when the text first leads to them.
 *
 * LF is a byte like any other: it leads back to the start or, if the line is selected, to a copy of
 * the start. UTF-8 is decoded by states too. So running the DFA takes no test but for a transition
 * that is not known yet, and even that can wait, because such a transition leads to a sink.
 *
 * A state is the offset of its row in the table. Only that of the selecting copy is odd. */
#ifndef RP_GREP_DFA_H
#define RP_GREP_DFA_H

#include "match/lazy_dfa.h"
#include "question/question.h"

enum { UNKNOWN_STATE = 0, LANES = 8, REPLACEMENT_CHARACTER = 0xFFFD };

/* What a row of the table stands for. */
typedef struct RowKey {
    uint32_t set;     /* a state of the lazy DFA */
    uint32_t pending; /* the bytes of an unfinished character, the first lowest; or 0 */
} RowKey;

/* A table of terms that can be freed by itself. */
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
     * from `start` up have keys. */
    uint32_t failed, matched, selected, start;
    /* The states in use. Learning may renumber states, and then it updates these alone. */
    uint32_t held[LANES + 1];
    const uint32_t *columns[256]; /* a byte's column of the table */

    /* Bytes that nothing tells apart form a class, and share a column. */
    uint8_t classes[256], first_bytes[256];
    uint32_t class_count, width;
    Numbers table;
    VECTOR(RowKey) keys;
    Lists partials; /* the keys that have pending bytes */
    Numbers state_of_set, state_of_partial;

    LazyDfa lazy; /* its terms are the question's at first, and later a generation's */
    Generation generations[2];
    size_t inherited_size; /* of those terms, when the lazy DFA got them */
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

#endif
