/* A pattern or a list as one expression, for the constructions that follow its shape instead of
 * stepping terms. --search or --start is spelt out, and the anchors at its very ends are gone,
 * since a full match always satisfies them. All of it goes into the question's pool. */
#ifndef RP_QUESTION_EXPRESSION_H
#define RP_QUESTION_EXPRESSION_H

#include "question/question.h"
#include "syntax/print.h"

typedef struct Expression {
    Question *question;
    Tree tree;
    uint32_t root;
    uint32_t *labels; /* of each set; NONE if it has no symbol of the alphabet */
    bool is_math;
    bool is_boolean; /* it has & or ~ */
    bool looks;
} Expression;

bool rp_expression_of(Question *question, const rp_language *language, Expression *expression);

static inline bool rp_is_plain(const Expression *expression) {
    return !expression->is_boolean && !expression->looks;
}

/* Of a NODE_CLASS or NODE_ANY. */
static inline uint32_t rp_atom_label(const Expression *expression, Node atom) {
    return atom.kind == NODE_ANY ? expression->question->letters.labels.all
                                 : expression->labels[atom.first];
}

static inline bool rp_atom_has(const Expression *expression, Node atom, uint32_t letter) {
    uint32_t label = rp_atom_label(expression, atom);
    return label != NONE && letter != NONE &&
           rp_label_has(&expression->question->letters.labels, label, letter);
}

/* Shows nodes of `tree` in the notation that the operand was written in. */
PatternPrinter rp_printer_for_people(const Expression *expression, const Tree *tree);

#endif
