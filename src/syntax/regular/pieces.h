/* The parts of a pattern that is being rewritten. Unlike those of a finished pattern, a *piece* may
 * have several parents, or none. The first pieces are the given pattern's own parts.
 *
 * Functions that make a piece return NONE on failure, which includes being given NONE. */
#ifndef RP_SYNTAX_REGULAR_PIECES_H
#define RP_SYNTAX_REGULAR_PIECES_H

#include "syntax/regular/expand.h"

typedef struct Piece {
    uint32_t origin;
    uint32_t size; /* in parts, once nothing is shared; it stops growing at NONE */
    bool is_reordered;
} Piece;

typedef struct Pieces {
    Pattern pattern;
    VECTOR(Piece) about;
    VECTOR(bool) one_way;
} Pieces;

bool rp_pieces_init(Pieces *pieces, Pool *pool, const Pattern *pattern);

uint32_t rp_piece(Pieces *pieces, Part part, Span children);

/* A symbol or class at the place of `like`. */
uint32_t rp_piece_of_set(Pieces *pieces, const Part *like, RangeSet set);

/* A part of another kind, at the place of `like`. */
static inline Part rp_part_like(const Part *like, PartKind kind) {
    return (Part){kind, like->flags, like->extent, .sign = like->sign};
}

/* Makes a pattern of one piece, in which each part has one parent. */
bool rp_pieces_finish(const Pieces *pieces, uint32_t root, Pool *pool, Expanded *expanded);

#endif
