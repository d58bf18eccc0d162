/* Explanations, each in the file of its name. They work in the question's pool, and fill in a
 * public struct, zeroed, with memory from `pool`. */
#ifndef RP_TEXTBOOK_EXPLAIN_H
#define RP_TEXTBOOK_EXPLAIN_H

#include "question/word.h"
#include "textbook/textbook.h"

bool rp_explain_trace(Walker *walker, Span word, Pool *pool, rp_trace *trace);
bool rp_explain_bisimulation(Walker *left, Walker *right, Pool *pool, rp_bisimulation *result);

/* The separations among the first `count` states of a complete DFA, unless they are too many.
 * `order`, if not NULL, lists the states under the numbers that they are to have. */
bool rp_fill_table(Question *question, const Nfa *dfa, const uint32_t *order, uint32_t count,
                   Pool *pool, const rp_separation **separations, size_t *separation_count);

/* These three take the minimal DFA, without its dead state. */
bool rp_explain_classes(Question *question, Nfa *dfa, Pool *pool, rp_classes *classes);
bool rp_explain_pumping(Question *question, const Nfa *dfa, Span word, Pool *pool,
                        rp_pumping *pumping);

/* The words u x^n v y^n w. */
typedef struct Family {
    Numbers u, x, v, y, w;
} Family;

bool rp_refute_family(Question *question, const Nfa *dfa, const Family *family, Pool *pool,
                      rp_refutation *refutation);

/* `language` decides how symbols are spelt. In family.c. */
bool rp_read_family(Question *question, const rp_language *language, String text, Family *family);

/* The tree of the way that an engine takes. `tree` stays NULL if the word does not match, or if the
 * operand is not a pattern that a program can follow. In run_tree.c. */
bool rp_explain_run(Question *question, const rp_language *language, Span word, Pool *pool,
                    const rp_parse_node **tree);

/* A tree for any expression. It stays NULL if the word does not match. In parse_tree.c. */
bool rp_explain_parse(const Expression *pattern, Span word, Pool *pool, const rp_parse_node **tree);

/* Says whether an NFA with only live states accepts and, if not, how far it got. In prefix.c. */
bool rp_explain_prefix(Question *question, const Nfa *nfa, Span word, Pool *pool,
                       rp_match_report *report);

/* ---- What they share, in explain_support.c ---- */

bool rp_new_word(const Question *question, Span symbols, Pool *pool, const rp_word **word);

/* A copy of the text with a NUL after it. */
bool rp_new_string(Pool *pool, const Text *text, const char **string);

bool rp_new_description(Walker *walker, uint32_t state, Pool *pool, const char **description);

/* Each rated letter once, the most readable first. */
bool rp_letters_by_cost(Question *question, uint32_t **letters);

/* NONE if there is no such edge, as when the state or the letter is NONE. */
uint32_t rp_dfa_move(const Question *question, const Nfa *dfa, uint32_t state, uint32_t letter);

/* How a breadth-first search first came to something: from `parent` by `letter`. */
typedef struct Origin {
    uint32_t parent, letter;
} Origin;

/* The word that leads from number 0 to `last`. */
bool rp_word_to(Question *question, const Origin *origins, uint32_t last, Pool *pool,
                const rp_word **word);

#endif
