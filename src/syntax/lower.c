/* References are written out first, and then one pass upwards gives each part its node. No
 * certificate covers these steps, so they are trusted.
 *
 * Note [Order of nodes]. Terms are numbered in the order of their nodes, and a stored certificate
 * is matched to its question as text. So the nodes of a pattern that a release could read must
 * always be made in the same order. That is why no call here has two arguments that make nodes: C
 * leaves their order open. */
#include "syntax/lower.h"

#include "syntax/lower_assertions.h"
#include "syntax/regular/atomic.h"
#include "syntax/regular/expand.h"
#include "syntax/regular/ways.h"
#include "syntax/roots.h"

/* From this many parts on, most are plain text, and equal symbols share one node to save memory. */
enum { LONG_PATTERN = THRESHOLD(4096, 8) };

typedef struct Lowering {
    Pool *scratch;
    Tree *tree;
    const Pattern *pattern;
    Span definitions;
    bool is_exact; /* if not, atomic parts are lowered as if they were plain */
    uint32_t *nodes;
    uint32_t first_node;
    Numbers children;
    Atomics *atomics; /* made for the first atomic part */
    Refusal refusal;
} Lowering;

static uint32_t line_break(Tree *tree, RangeSet others) {
    uint32_t carriage_return = rp_tree_symbol(tree, '\r');
    uint32_t line_feed = rp_tree_symbol(tree, '\n');
    uint32_t no_line_feed = rp_lower_look(tree, (Look){.is_negated = true}, line_feed);
    uint32_t rest = rp_tree_binary(tree, NODE_UNION, line_feed, no_line_feed);
    uint32_t from_return = rp_tree_binary(tree, NODE_SEQUENCE, carriage_return, rest);
    return rp_tree_binary(tree, NODE_UNION, from_return, rp_tree_class(tree, others));
}

static uint32_t lower_part(const Lowering *lowering, const Part *part, Span children) {
    Tree *tree = lowering->tree;
    RangeSet set = rp_part_set(lowering->pattern, part);
    switch (part->kind) {
    case PART_SYMBOL:
    case PART_CLASS:
        return rp_tree_class(tree, set);
    case PART_ANY:
        return rp_tree_node(tree, NODE_ANY, children);
    case PART_LINE_BREAK:
        return line_break(tree, set);
    case PART_SEQUENCE:
        return rp_tree_node(tree, NODE_SEQUENCE, children);
    case PART_ALTERNATIVES:
        return rp_tree_node(tree, NODE_UNION, children);
    case PART_INTERSECTION:
        return rp_tree_node(tree, NODE_INTERSECTION, children);
    case PART_COMPLEMENT:
        return rp_tree_node(tree, NODE_COMPLEMENT, children);
    case PART_REPEAT:
        return rp_tree_repeat(tree, children.items[0], part->repeat.min, part->repeat.max);
    case PART_GROUP:
    case PART_CAPTURE:
    case PART_ATOMIC:
        return children.items[0];
    case PART_LOOK:
        return rp_lower_look(tree, part->look, children.items[0]);
    case PART_ANCHOR:
        return rp_is_sticky_anchor(part) ? rp_tree_empty_word(tree)
                                         : rp_lower_anchor(tree, part->anchor, set);
    case PART_CONDITIONAL:
        return rp_lower_conditional(tree, children);
    case PART_DEFINITION:
        return rp_tree_unary(tree, NODE_SEQUENCE, lowering->definitions.items[part->definition]);
    case PART_BACK_REFERENCE:
    case PART_CALL:
        return rp_tree_anything(tree);
    case PART_GROUP_TEST:
    case PART_UNSUPPORTED: /* Either may be a condition, which must be a look-around. */
        return rp_lower_anchor(tree, ANCHOR_TEXT_END, set);
    }
    rp_fail(tree->pool->context, RP_ERROR_INTERNAL, "a pattern has an unknown kind of part");
    return NONE;
}

/* In a bound, a reference or an atomic part has more words than it should. That can only add words
 * to the pattern, unless it is under a negation, or in a condition, which is used both ways. */
static bool find_if_bounded(const Pattern *pattern, bool *is_bounded) {
    bool *may_be_negated;
    TRY(NEW_ZEROED(pattern->pool, may_be_negated, pattern->parts.count));
    *is_bounded = !pattern->refusal.why;
    for (uint32_t id = pattern->parts.count; id-- > 0;) {
        const Part *part = rp_part(pattern, id);
        Span children = rp_part_children(pattern, part);
        bool negates = may_be_negated[id] || part->kind == PART_COMPLEMENT ||
                       (part->kind == PART_LOOK && part->look.is_negated);
        for (uint32_t i = 0; i < children.count; i++)
            may_be_negated[children.items[i]] =
                negates || (part->kind == PART_CONDITIONAL && i == 0);
        *is_bounded &= !(may_be_negated[id] && (rp_is_reference(part) || rp_is_atomic(part)));
    }
    rp_deallocate(pattern->pool, may_be_negated);
    return true;
}

static uint32_t lower_atomic(Lowering *lowering, uint32_t part) {
    if (!lowering->atomics)
        lowering->atomics = rp_atomics_new(lowering->scratch, lowering->tree, lowering->pattern,
                                           lowering->nodes, lowering->first_node);
    return lowering->atomics ? rp_lower_atomic(lowering->atomics, part, &lowering->refusal) : NONE;
}

static bool is_ascii_alone(const Pattern *pattern, const Part *part) {
    RangeSet set = rp_part_set(pattern, part);
    return part->kind == PART_SYMBOL && part->symbol < 0x80 && set.count == 1 &&
           set.items[0].first == part->symbol && set.items[0].last == part->symbol;
}

/* Stops at a refusal, which is no failure. */
static bool lower_parts(Lowering *lowering) {
    const Pattern *pattern = lowering->pattern;
    rp_context *context = lowering->scratch->context;
    uint32_t *nodes = lowering->nodes;
    uint32_t *shared = NULL; /* the node of each ASCII symbol */
    TRY(pattern->parts.count < LONG_PATTERN || NEW_ALL_NONE(lowering->scratch, shared, 0x80));
    lowering->first_node = lowering->tree->nodes.count;
    for (uint32_t id = 0; id < pattern->parts.count && !lowering->refusal.why; id++) {
        const Part *part = rp_part(pattern, id);
        uint32_t *known = shared && is_ascii_alone(pattern, part) ? &shared[part->symbol] : NULL;
        if (known && (nodes[id] = *known) != NONE)
            continue;
        Span children = rp_part_children(pattern, part);
        TRY(RESERVE(lowering->scratch, lowering->children, children.count + 1U));
        for (uint32_t i = 0; i < children.count; i++)
            lowering->children.items[i] = nodes[children.items[i]];
        children.items = lowering->children.items;
        nodes[id] = lowering->is_exact && rp_is_atomic(part) ? lower_atomic(lowering, id)
                                                             : lower_part(lowering, part, children);
        TRY(!rp_failed(context) && rp_tick(context, 4 + part->range_count));
        if (known)
            *known = nodes[id];
    }
    return true;
}

/* Gives each part that was written the union of its copies. */
static bool unite_copies(const Lowering *lowering, const Expanded *expanded, uint32_t *nodes,
                         uint32_t count) {
    Tree *tree = lowering->tree;
    uint32_t nothing = rp_tree_node(tree, NODE_UNION, (Span){0});
    for (uint32_t id = 0; id < count; id++)
        nodes[id] = nothing;
    for (uint32_t id = 0; id < expanded->pattern->parts.count; id++) {
        uint32_t origin = expanded->origins[id];
        uint32_t copy = lowering->nodes[id];
        if (origin != NONE)
            nodes[origin] = nodes[origin] == nothing
                                ? copy
                                : rp_tree_binary(tree, NODE_UNION, nodes[origin], copy);
    }
    return !rp_failed(lowering->scratch->context);
}

static bool lower_exactly(Lowering *lowering, Lowered *lowered) {
    const Pattern *written = lowering->pattern;
    Expanded expanded;
    TRY(rp_expand_pattern(lowering->scratch, written, &expanded));
    lowering->refusal = expanded.refusal;
    if (expanded.refusal.why)
        return true;
    lowering->pattern = expanded.pattern;
    TRY(!expanded.origins ||
        NEW(lowering->scratch, lowering->nodes, expanded.pattern->parts.count));
    TRY(lower_parts(lowering));
    if (lowering->refusal.why)
        return true;
    lowered->root = lowering->nodes[expanded.pattern->root];
    lowered->is_rewritten = expanded.origins || lowering->atomics;
    return !expanded.origins ||
           unite_copies(lowering, &expanded, lowered->nodes, written->parts.count);
}

static bool lower(Tree *tree, const Pattern *pattern, Span definitions, bool is_exact,
                  Lowered *lowered) {
    Pool scratch;
    rp_pool_init(&scratch, pattern->pool->context);
    Lowering lowering = {&scratch, tree, pattern, definitions, is_exact, .nodes = lowered->nodes};
    bool done = is_exact ? lower_exactly(&lowering, lowered) : lower_parts(&lowering);
    if (lowering.refusal.why)
        lowered->refusal = lowering.refusal;
    rp_pool_release(&scratch);
    return done;
}

bool rp_lower_bound(Tree *tree, const Pattern *pattern, Span definitions, Lowered *lowered) {
    bool is_bounded;
    TRY(lower(tree, pattern, definitions, false, lowered) && find_if_bounded(pattern, &is_bounded));
    lowered->root = is_bounded ? lowered->nodes[pattern->root] : NONE;
    return rp_finish_roots(tree, pattern, lowered);
}

bool rp_lower_pattern(Tree *tree, const Pattern *pattern, Span definitions, Lowered *lowered) {
    *lowered = (Lowered){.root = NONE, .first_node = tree->nodes.count};
    TRY(NEW(pattern->pool, lowered->nodes, pattern->parts.count) &&
        lower(tree, pattern, definitions, true, lowered));
    return lowered->refusal.why ? rp_lower_bound(tree, pattern, definitions, lowered)
                                : rp_finish_roots(tree, pattern, lowered);
}

bool rp_check_not_refused(rp_context *context, Refusal refusal) {
    return !refusal.why ||
           rp_fail_at(context, RP_ERROR_UNSUPPORTED, refusal.place, "%s", refusal.why);
}
