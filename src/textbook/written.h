/* An operand in the form that the textbook constructions start from. All of it goes into the
 * question's pool, and structs start zeroed. */
#ifndef RP_TEXTBOOK_WRITTEN_H
#define RP_TEXTBOOK_WRITTEN_H

#include "question/question.h"
#include "syntax/print.h"

/* A pattern or list as it was written, but with --search spelt out, and without the anchors at its
 * very ends, which a full match always satisfies. */
typedef struct Written {
    Question *question;
    Tree tree;
    uint32_t root;
    uint32_t *labels; /* of each set; NONE if it has no symbol of the alphabet */
    bool is_math;
    bool is_boolean; /* it has & or ~ */
    bool looks;
} Written;

bool rp_written(Question *question, const rp_language *language, Written *written);

static inline bool rp_is_plain(const Written *written) {
    return !written->is_boolean && !written->looks;
}

/* Of a NODE_CLASS or NODE_ANY. */
static inline uint32_t rp_atom_label(const Written *written, Node atom) {
    return atom.kind == NODE_ANY ? written->question->letters.labels.all
                                 : written->labels[atom.first];
}

static inline bool rp_atom_has(const Written *written, Node atom, uint32_t letter) {
    uint32_t label = rp_atom_label(written, atom);
    return label != NONE && letter != NONE &&
           rp_label_has(&written->question->letters.labels, label, letter);
}

/* Shows nodes of `tree` in the notation that the operand was written in. */
PatternPrinter rp_printer_for_people(const Written *written, const Tree *tree);

/* A plain pattern in the papers' six forms: ∅, ε, a symbol, a union or sequence of two, a star.
 * No node is shared, and the root is last. In unfold.c. */
bool rp_unfold(const Written *plain, Written *unfolded);

/* An automaton over the question's letters, with what its states mean. */
typedef struct Labelled {
    Machine machine;  /* only its nfa and the labels of its states */
    uint32_t epsilon; /* the label of edges that read nothing, or NONE if there are none */
} Labelled;

/* The label for edges that read nothing: the empty set. */
bool rp_epsilon_label(Question *question, uint32_t *label);

/* An operand that is an automaton, state for state. Parallel edges are joined unless it has ε. */
bool rp_written_machine(Question *question, const rp_language *language, Labelled *result);

#endif
