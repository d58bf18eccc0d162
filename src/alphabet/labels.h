/* Labels: interned, non-empty sets of letters, as they appear on edges.
 *
 * The set of just letter `a` is label `a`, so the commonest labels need no look-up. NONE stands for
 * the empty set, and is also what these functions return on failure: see Note [Failure]. */
#ifndef RP_ALPHABET_LABELS_H
#define RP_ALPHABET_LABELS_H

#include "alphabet/ranges.h"

typedef struct Labels {
    Pool *pool;
    uint32_t letters;
    uint32_t all; /* NONE if there are no letters */
    SetTable sets;
    Ranges scratch;
    uint64_t *bits; /* one for each letter; all clear between calls */
} Labels;

bool rp_labels_init(Labels *labels, Pool *pool, uint32_t letters);

/* `letters` must not point into the table. */
uint32_t rp_label_of(Labels *labels, RangeSet letters);

uint32_t rp_label_intersection(Labels *labels, uint32_t a, uint32_t b);
uint32_t rp_label_union(Labels *labels, Span members);
uint32_t rp_label_complement(Labels *labels, uint32_t label);

static inline RangeSet rp_label_letters(const Labels *labels, uint32_t label) {
    return rp_sets_get(&labels->sets, label);
}

static inline bool rp_label_has(const Labels *labels, uint32_t label, uint32_t letter) {
    return label < labels->letters ? label == letter
                                   : rp_set_contains(rp_label_letters(labels, label), letter);
}

#endif
