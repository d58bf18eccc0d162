/* Which parts of one word each node of a pattern matches, by the definitions: a bit for each start
 * and end. It takes cubic time, so parse trees use it only under &, ~ and look-around. */
#ifndef RP_TEXTBOOK_SPANS_H
#define RP_TEXTBOOK_SPANS_H

#include "question/expression.h"

typedef struct Spans {
    const Expression *pattern;
    Span letters;
    size_t row_size;     /* in 64-bit words */
    uint64_t **matrices; /* for each node that is, or is under, one of those operators */
} Spans;

static inline bool rp_needs_spans(NodeKind kind) {
    return kind == NODE_INTERSECTION || kind == NODE_COMPLEMENT || kind == NODE_AHEAD ||
           kind == NODE_BEHIND;
}

bool rp_find_spans(const Expression *pattern, Span letters, Spans *spans);

static inline bool rp_spans_have(const Spans *spans, uint32_t node, uint32_t start, uint32_t end) {
    return spans->matrices[node][start * spans->row_size + end / 64] >> end % 64 & 1;
}

#endif
