/* Cutting an alphabet into letters: the coarsest partition in which each of the given classes is a
 * union of parts. It is made once for a question, so that no inner loop sees a range of symbols.
 *
 * Letters are numbered by their smallest symbols. Whatever is ordered by letter is therefore in
 * the same order under every finer partition. */
#ifndef RP_ALPHABET_LETTERS_H
#define RP_ALPHABET_LETTERS_H

#include "alphabet/labels.h"

enum { DIRECT_SYMBOLS = 256 };

typedef struct Letters {
    uint32_t count;
    /* Piece i is the symbols from starts[i] up to starts[i + 1]; the last piece has no end. Its
     * letter is NONE if it lies outside the alphabet. */
    Numbers starts, piece_letters;
    uint32_t direct[DIRECT_SYMBOLS];
    uint32_t *pieces, *pieces_from; /* the pieces, grouped by letter */
    Labels labels;
    Ranges scratch;
} Letters;

bool rp_letters_init(Letters *letters, Pool *pool, RangeSet alphabet, const SetTable *classes);

uint32_t rp_letter_by_search(const Letters *letters, uint32_t symbol);

/* NONE for a symbol outside the alphabet. */
static inline uint32_t rp_letter_of(const Letters *letters, uint32_t symbol) {
    return symbol < DIRECT_SYMBOLS ? letters->direct[symbol] : rp_letter_by_search(letters, symbol);
}

/* The label of one of the classes, or of any other union of letters. NONE if none of its symbols
 * is in the alphabet, or on failure. */
uint32_t rp_label_of_symbols(Letters *letters, RangeSet symbols);

/* The result is valid until the next call with these letters. */
bool rp_symbols_of_label(Letters *letters, uint32_t label, RangeSet *symbols);

#endif
