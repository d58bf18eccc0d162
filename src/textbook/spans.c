/* A sequence is a product of matrices, and a repeat is a power. */
#include "textbook/spans.h"

#include "base/bits.h"

#include <string.h>

static size_t size_of(const Spans *spans) {
    return ((size_t)spans->letters.count + 1) * spans->row_size;
}

static void set(const Spans *spans, uint64_t *matrix, uint32_t start, uint32_t end) {
    matrix[start * spans->row_size + end / 64] |= (uint64_t)1 << end % 64;
}

static void add_empty_spans(const Spans *spans, uint64_t *matrix) {
    for (uint32_t at = 0; at <= spans->letters.count; at++)
        set(spans, matrix, at, at);
}

/* Adds to `result` the spans of `left` followed by `right`. Later rows are done first, so with
 * `right` the same as `result`, any number of `left` come before. */
static bool add_product(const Spans *spans, const uint64_t *left, const uint64_t *right,
                        uint64_t *result) {
    size_t size = spans->row_size;
    for (size_t start = (size_t)spans->letters.count + 1; start-- > 0;) {
        uint64_t steps = size;
        for (size_t word = start / 64; word < size; word++)
            for (uint64_t rest = left[start * size + word]; rest != 0; rest &= rest - 1) {
                const uint64_t *row = right + (word * 64 + rp_lowest_bit(rest)) * size;
                for (size_t i = word; i < size; i++)
                    result[start * size + i] |= row[i];
                steps += size - word;
            }
        TRY(rp_tick(spans->pattern->tree.pool->context, steps));
    }
    return true;
}

/* Puts `times` factors, each optional or not, before the spans of `matrix`. */
static bool prepend(const Spans *spans, const uint64_t *factor, uint32_t times, bool is_optional,
                    uint64_t *matrix) {
    Pool *pool = spans->pattern->tree.pool;
    size_t bytes = size_of(spans) * sizeof *matrix;
    uint64_t *before;
    TRY(NEW(pool, before, size_of(spans)));
    for (uint32_t i = 0; i < times && (i == 0 || memcmp(before, matrix, bytes) != 0); i++) {
        memcpy(before, matrix, bytes);
        if (!is_optional)
            memset(matrix, 0, bytes);
        TRY(add_product(spans, factor, before, matrix));
    }
    rp_deallocate(pool, before);
    return true;
}

static bool fill_repeat(const Spans *spans, Node node, const uint64_t *body, uint64_t *matrix) {
    add_empty_spans(spans, matrix);
    return (node.max == UNBOUNDED ? add_product(spans, body, matrix, matrix)
                                  : prepend(spans, body, node.max - node.min, true, matrix)) &&
           prepend(spans, body, node.min, false, matrix);
}

static void fill_list(const Spans *spans, NodeKind kind, Span children, uint64_t *matrix) {
    for (uint32_t i = 0; i < children.count; i++) {
        const uint64_t *child = spans->matrices[children.items[i]];
        for (size_t at = 0; at < size_of(spans); at++)
            matrix[at] =
                kind == NODE_UNION || i == 0 ? matrix[at] | child[at] : matrix[at] & child[at];
    }
}

static bool fill_complement(const Spans *spans, uint32_t child, uint64_t *matrix) {
    Span letters = spans->letters;
    for (uint32_t start = 0; start <= letters.count; start++) {
        for (uint32_t end = start; end <= letters.count; end++)
            if (!rp_spans_have(spans, child, start, end))
                set(spans, matrix, start, end);
        TRY(rp_tick(spans->pattern->tree.pool->context, letters.count - start));
    }
    return true;
}

static bool fill(const Spans *spans, uint32_t number, uint64_t *matrix) {
    Node node = spans->pattern->tree.nodes.items[number];
    Span children = rp_tree_children(&spans->pattern->tree, number);
    uint32_t length = spans->letters.count;
    switch (node.kind) {
    case NODE_CLASS:
    case NODE_ANY:
        for (uint32_t at = 0; at < length; at++)
            if (rp_atom_has(spans->pattern, node, spans->letters.items[at]))
                set(spans, matrix, at, at + 1);
        return true;
    case NODE_SEQUENCE:
        add_empty_spans(spans, matrix);
        for (uint32_t i = children.count; i-- > 0;)
            TRY(prepend(spans, spans->matrices[children.items[i]], 1, false, matrix));
        return true;
    case NODE_UNION:
    case NODE_INTERSECTION:
        fill_list(spans, node.kind, children, matrix);
        return true;
    case NODE_COMPLEMENT:
        return fill_complement(spans, children.items[0], matrix);
    case NODE_REPEAT:
        return fill_repeat(spans, node, spans->matrices[children.items[0]], matrix);
    case NODE_AHEAD:
    case NODE_BEHIND:
        for (uint32_t at = 0; at <= length; at++)
            if (node.kind == NODE_AHEAD ? rp_spans_have(spans, children.items[0], at, length)
                                        : rp_spans_have(spans, children.items[0], 0, at))
                set(spans, matrix, at, at);
        return true;
    }
    return rp_fail(spans->pattern->tree.pool->context, RP_ERROR_INTERNAL,
                   "a tree has an unknown kind of node");
}

bool rp_find_spans(const Expression *pattern, Span letters, Spans *spans) {
    enum { USED = 1, NEEDED = 2 };
    const Tree *tree = &pattern->tree;
    uint8_t *uses;
    *spans = (Spans){pattern, letters, letters.count / 64 + 1, NULL};
    TRY(NEW_ZEROED(tree->pool, spans->matrices, tree->nodes.count));
    TRY(NEW_ZEROED(tree->pool, uses, tree->nodes.count));
    uses[pattern->root] = USED;
    for (uint32_t node = pattern->root + 1; node-- > 0;) {
        Span children = rp_tree_children(tree, node);
        if (uses[node] && rp_needs_spans(tree->nodes.items[node].kind))
            uses[node] |= NEEDED;
        for (uint32_t i = 0; i < children.count; i++)
            uses[children.items[i]] |= uses[node];
    }
    for (uint32_t node = 0; node <= pattern->root; node++) {
        if (!(uses[node] & NEEDED))
            continue;
        uint64_t *matrix =
            rp_allocate_filled(tree->pool, (size_t)letters.count + 1, 8 * spans->row_size, 0);
        spans->matrices[node] = matrix;
        TRY(matrix && fill(spans, node, matrix) && rp_tick(tree->pool->context, size_of(spans)));
    }
    return true;
}
