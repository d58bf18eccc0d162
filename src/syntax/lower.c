/* One pass upwards gives each part its node. No certificate covers this step, so it is trusted.
 *
 * Note [Order of nodes]. Terms are numbered in the order of their nodes, and a stored certificate
 * is matched to its question as text. So the nodes of a pattern that a release could read must
 * always be made in the same order. That is why no call here has two arguments that make nodes: C
 * leaves their order open. */
#include "syntax/lower.h"

#include "syntax/lower_assertions.h"

typedef struct Lowering {
    Tree *tree;
    const Pattern *pattern;
    Span definitions;
    Lowered *result;
    Numbers children;
} Lowering;

/* Why a part's node does not have just its words, or NULL if it does. */
static const char *why_inexact(const Part *part) {
    if (part->kind == PART_REPEAT && part->repeat.greed == POSSESSIVE)
        return "a possessive quantifier is not supported";
    if (part->kind == PART_ATOMIC)
        return "an atomic group is not supported";
    if (part->kind == PART_BACK_REFERENCE)
        return "a back-reference is not regular";
    if (part->kind == PART_CALL)
        return "recursion is not regular";
    if (part->kind == PART_GROUP_TEST)
        return "a conditional is supported only if it tests a look-around";
    return NULL;
}

static void refuse(Lowering *lowering, const Part *part, const char *why) {
    Refusal *first = &lowering->result->refusal;
    Place place = rp_pattern_place(lowering->pattern, part->sign);
    if (!first->why || place.offset + place.length < first->place.offset + first->place.length)
        *first = (Refusal){why, place};
}

static uint32_t line_break(Tree *tree, RangeSet others) {
    uint32_t carriage_return = rp_tree_symbol(tree, '\r');
    uint32_t line_feed = rp_tree_symbol(tree, '\n');
    uint32_t no_line_feed = rp_lower_look(tree, (Look){.is_negated = true}, line_feed);
    uint32_t rest = rp_tree_binary(tree, NODE_UNION, line_feed, no_line_feed);
    uint32_t from_return = rp_tree_binary(tree, NODE_SEQUENCE, carriage_return, rest);
    return rp_tree_binary(tree, NODE_UNION, from_return, rp_tree_class(tree, others));
}

/* (?(c)yes|no) is c yes, or else not-c no. */
static uint32_t conditional(Tree *tree, Span children) {
    uint32_t no = children.count == 3 ? children.items[2] : rp_tree_empty_word(tree);
    uint32_t otherwise = rp_opposite_look(tree, children.items[0]);
    uint32_t if_so = rp_tree_node(tree, NODE_SEQUENCE, (Span){children.items, 2});
    uint32_t if_not = rp_tree_binary(tree, NODE_SEQUENCE, otherwise, no);
    return rp_tree_binary(tree, NODE_UNION, if_so, if_not);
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
        return rp_lower_anchor(tree, part->anchor, set);
    case PART_CONDITIONAL:
        return conditional(tree, children);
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

/* An inexact part's node has more words than the part. That can only add words to the pattern,
 * unless the part is under a negation, or in a condition, which is used both ways. */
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
        *is_bounded &= !(may_be_negated[id] && why_inexact(part));
    }
    rp_deallocate(pattern->pool, may_be_negated);
    return true;
}

static bool lower_parts(Lowering *lowering) {
    const Pattern *pattern = lowering->pattern;
    uint32_t *nodes = lowering->result->nodes;
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        Span children = rp_part_children(pattern, part);
        TRY(RESERVE(pattern->pool, lowering->children, children.count + 1U));
        for (uint32_t i = 0; i < children.count; i++)
            lowering->children.items[i] = nodes[children.items[i]];
        nodes[id] = lower_part(lowering, part, (Span){lowering->children.items, children.count});
        TRY(nodes[id] != NONE && rp_tick(pattern->pool->context, 4 + part->range_count));
        if (why_inexact(part))
            refuse(lowering, part, why_inexact(part));
    }
    return true;
}

bool rp_lower_pattern(Tree *tree, const Pattern *pattern, Span definitions, Lowered *lowered) {
    Lowering lowering = {tree, pattern, definitions, .result = lowered};
    bool is_bounded = true;
    *lowered = (Lowered){.root = NONE, .refusal = pattern->refusal};
    TRY(NEW(pattern->pool, lowered->nodes, pattern->parts.count) && lower_parts(&lowering));
    TRY(!lowered->refusal.why || find_if_bounded(pattern, &is_bounded));
    lowered->root = is_bounded ? lowered->nodes[pattern->root] : NONE;
    return true;
}

bool rp_check_not_refused(rp_context *context, Refusal refusal) {
    return !refusal.why ||
           rp_fail_at(context, RP_ERROR_UNSUPPORTED, refusal.place, "%s", refusal.why);
}
