/* The symbols from which a search builds its texts. */
#ifndef RP_BEHAVIOUR_SYMBOLS_H
#define RP_BEHAVIOUR_SYMBOLS_H

#include "behaviour/conditions.h"
#include "question/question.h"

/* One symbol of the question's alphabet for each kind that the program tells apart, with the most
 * readable first. They go into the pool of the conditions. */
bool rp_symbols_to_try(const Conditions *conditions, const Question *question, Span *symbols);

#endif
