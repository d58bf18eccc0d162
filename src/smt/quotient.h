/* Moving the constants around a variable to the other side of a membership. */
#ifndef RP_SMT_QUOTIENT_H
#define RP_SMT_QUOTIENT_H

#include "question/question.h"

/* Two words. Each of their symbols must be a letter of the question by itself. */
typedef struct Frame {
    Span before, after;
} Frame;

/* The term for the words that `term` matches once they are put in the frame. NOTHING on failure. */
Term rp_quotient_by_frame(Question *question, Term term, Frame frame);

/* The term for the words of `term`, each put in the frame. */
Term rp_put_in_frame(Question *question, Term term, Frame frame);

#endif
