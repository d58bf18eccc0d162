/* Words between text and symbols, and the choice of readable symbols for witnesses. */
#ifndef RP_QUESTION_WORD_H
#define RP_QUESTION_WORD_H

#include "question/question.h"

/* Letters that cost this much or more have no symbol that can be shown as itself. */
#define UNREADABLE_COST 0x80000000U

/* Fills in Question.best_symbols and Question.letter_costs. */
bool rp_question_rate_letters(Question *question);

/* The cheapest letter of a label, once letters are rated. */
uint32_t rp_cheapest_letter(const Question *question, uint32_t label);

/* Reads the next symbol of a word, from `*at`. It may be outside the alphabet; a name that no
 * operand has is NONE, and is left in `name`. `spaced` comes from rp_word_is_spaced. */
bool rp_word_next(const Question *question, String word, bool spaced, size_t *at, uint32_t *symbol,
                  String *name);
bool rp_word_is_spaced(const Question *question, const rp_language *language, String word);

/* Refuses a word that spells a name with a space in it, which would be cut in two. */
bool rp_word_check_names(const Question *question, String word);

/* Reads a whole word, giving new numbers to unknown names. */
bool rp_word_read(Question *question, const rp_language *language, String word, Numbers *symbols);

/* Spells out a word. The result and all it points to go into `pool`. */
bool rp_word_make(const Question *question, Span symbols, Pool *pool, rp_word *word);

/* Appends any text, with quotes, backslashes and whatever is hard to see escaped. */
bool rp_escape_text(Pool *pool, Text *text, String name);

/* Appends a word in double quotes, with whatever is hard to see escaped. */
bool rp_word_quote(Pool *pool, Text *text, Span symbols, const Names *names, bool bytes);

#endif
