/* The workspace of one question: its alphabet, cut into letters, and its operands as terms. */
#ifndef RP_QUESTION_QUESTION_H
#define RP_QUESTION_QUESTION_H

#include "alphabet/letters.h"
#include "language/language.h"
#include "term/terms.h"

typedef struct Operands {
    const rp_language *const *items;
    uint32_t count;
} Operands;

typedef struct Question {
    Pool pool;
    bool bytes;
    Ranges alphabet;
    Names names;     /* of all operands, in an order that depends only on the names */
    Names variables; /* of all operands over bit vectors */
    Letters letters;
    Terms terms;
    /* For each letter, its most readable symbol and how readable that is; lower is better. Both
     * are NULL until rp_question_rate_letters is called. */
    uint32_t *best_symbols, *letter_costs;
} Question;

/* Settles the alphabet and the letters. Close the question afterwards, whatever the result. */
bool rp_question_open(Question *question, rp_context *context, Operands operands,
                      const rp_options *options);

/* The same for a caller with an alphabet and classes of its own, and no operands. */
bool rp_question_open_over(Question *question, rp_context *context, RangeSet alphabet,
                           const SetTable *classes);
void rp_question_close(Question *question);

static inline RangeSet rp_question_alphabet(const Question *question) {
    return (RangeSet){question->alphabet.items, question->alphabet.count};
}

/* Appends the symbols of an operand's machine as the question numbers them. */
bool rp_question_translate(Question *question, const Machine *machine, RangeSet symbols,
                           Ranges *translated);

/* The term of an operand. A word list becomes an automaton, unless the term is to be shown
 * `as_written` in a certificate. In lower.c. */
bool rp_lower(Question *question, const rp_language *language, bool as_written, Term *term);

/* The terms of several nodes of an operand's tree, matched in full. */
bool rp_lower_nodes(Question *question, const Tree *tree, Span nodes, Term *terms);

/* The term for the words that contain a match of `term`. */
Term rp_lower_search(Question *question, Term term);

/* The minimal DFA of a word list, matched in full. In word_list.c, like the next two. */
bool rp_word_list_dfa(Question *question, const rp_language *list, Nfa *dfa);
bool rp_word_list_term(Question *question, const rp_language *list, Term *term);

/* Adds a class for each symbol that the words use. */
bool rp_word_list_classes(Pool *pool, const rp_language *list, SetTable *classes);

/* Moves an automaton over the question's letters into a machine in `pool`. In export.c. */
bool rp_export(Question *question, Nfa *nfa, Pool *pool, Machine *machine);

#endif
