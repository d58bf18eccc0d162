/* No simplification here looks more than one level down, so each takes constant time, but for
 * joining two classes. */
#include "syntax/units/drafts.h"

#include "syntax/units/pairs.h"

static Draft checked(uint32_t node) { return node == NONE ? NO_WORD : node; }

static Node node_at(const Drafts *drafts, Draft draft) { return drafts->tree.nodes.items[draft]; }

bool rp_drafts_init(Drafts *drafts, Pool *scratch, Tree *real) {
    *drafts = (Drafts){.tree.pool = scratch, .real = real};
    Tree *tree = &drafts->tree;
    return rp_tree_node(tree, NODE_UNION, (Span){0}) == NO_WORD &&
           rp_tree_empty_word(tree) == EMPTY_WORD &&
           rp_tree_class(tree, ALL_PAIRED) == ONE_PAIRED && rp_tree_anything(tree) == ANY_TEXT &&
           rp_tree_binary(tree, NODE_SEQUENCE, ONE_PAIRED, ANY_TEXT) == PAIRED_AND_ANY_TEXT;
}

/* A class can still be joined to another. Any other node gets a draft that nothing looks into. */
Draft rp_draft_of_node(Drafts *drafts, uint32_t node) {
    Tree *tree = &drafts->tree;
    uint32_t draft = drafts->real->nodes.items[node].kind == NODE_CLASS
                         ? rp_tree_class(tree, rp_tree_symbols(drafts->real, node))
                         : rp_tree_node(tree, NODE_INTERSECTION, (Span){0});
    if (draft == NONE || !rp_numbers_extend(tree->pool, &drafts->copies, draft + 1, NONE))
        return NO_WORD;
    drafts->copies.items[draft] = node;
    return draft;
}

Draft rp_draft_class(Drafts *drafts, RangeSet symbols) {
    if (symbols.count == 0)
        return NO_WORD;
    if (symbols.items[0].first == FIRST_PAIRED && symbols.items[0].last == LAST_CODE_POINT)
        return ONE_PAIRED;
    return checked(rp_tree_class(&drafts->tree, symbols));
}

Draft rp_draft_repeat(Drafts *drafts, Draft body, uint32_t min, uint32_t max) {
    if (max == 0 || body == EMPTY_WORD || (body == NO_WORD && min == 0))
        return EMPTY_WORD;
    return body == NO_WORD ? NO_WORD : checked(rp_tree_repeat(&drafts->tree, body, min, max));
}

Draft rp_draft_then(Drafts *drafts, Draft first, Draft second) {
    if (first == NO_WORD || second == EMPTY_WORD)
        return first;
    if (second == NO_WORD || first == EMPTY_WORD)
        return second;
    if (first == ONE_PAIRED && second == ANY_TEXT)
        return PAIRED_AND_ANY_TEXT;
    return checked(rp_tree_binary(&drafts->tree, NODE_SEQUENCE, first, second));
}

static bool are_classes(const Drafts *drafts, Draft left, Draft right) {
    return node_at(drafts, left).kind == NODE_CLASS && node_at(drafts, right).kind == NODE_CLASS;
}

static Draft join_classes(Drafts *drafts, Draft left, Draft right) {
    const Tree *tree = &drafts->tree;
    drafts->joined.count = 0;
    if (!rp_ranges_add_set(tree->pool, &drafts->joined, rp_tree_symbols(tree, left)) ||
        !rp_ranges_add_set(tree->pool, &drafts->joined, rp_tree_symbols(tree, right)) ||
        !rp_tick(tree->pool->context, drafts->joined.count))
        return NO_WORD;
    return rp_draft_class(drafts, rp_ranges_normalise(&drafts->joined));
}

static bool is_product(const Drafts *drafts, Draft draft) {
    return node_at(drafts, draft).kind == NODE_SEQUENCE && draft != EMPTY_WORD;
}

static Draft factor(const Drafts *drafts, Draft product, uint32_t which) {
    return rp_tree_children(&drafts->tree, product).items[which];
}

/* Two classes become one, even if the same thing comes before both or after both. That is what puts
 * a class together again from its characters of one unit and its characters of two. */
Draft rp_draft_either(Drafts *drafts, Draft left, Draft right) {
    if (left == NO_WORD || left == right)
        return right;
    if (right == NO_WORD)
        return left;
    if (are_classes(drafts, left, right))
        return join_classes(drafts, left, right);
    for (uint32_t i = 0; i < 2 && is_product(drafts, left) && is_product(drafts, right); i++) {
        Draft factors[2] = {factor(drafts, left, 0), factor(drafts, left, 1)};
        if (factors[1 - i] == factor(drafts, right, 1 - i) &&
            are_classes(drafts, factors[i], factor(drafts, right, i))) {
            factors[i] = join_classes(drafts, factors[i], factor(drafts, right, i));
            return rp_draft_then(drafts, factors[0], factors[1]);
        }
    }
    return checked(rp_tree_binary(&drafts->tree, NODE_UNION, left, right));
}

Draft rp_draft_node(Drafts *drafts, NodeKind kind, uint32_t *children, uint32_t count) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (children[i] == NO_WORD && kind != NODE_UNION && kind != NODE_COMPLEMENT)
            return NO_WORD;
        bool adds_nothing =
            children[i] == NO_WORD || (kept > 0 && children[i] == children[kept - 1]);
        if (kind != NODE_UNION || !adds_nothing)
            children[kept++] = children[i];
    }
    if (kind == NODE_UNION && kept <= 1)
        return kept == 0 ? NO_WORD : children[0];
    return checked(rp_tree_node(&drafts->tree, kind, (Span){children, kept}));
}

/* ---- Copying to the real tree ---- */

/* A product that only ends another gets no node of its own, so a sequence comes out flat. */
typedef enum Use { UNUSED, SPLICED, WHOLE } Use;

static void mark_uses(const Drafts *drafts, uint8_t *uses) {
    for (Draft draft = drafts->tree.nodes.count; draft-- > 0;) {
        Span children = rp_tree_children(&drafts->tree, draft);
        for (uint32_t i = 0; uses[draft] != UNUSED && i < children.count; i++) {
            Draft child = children.items[i];
            bool ends_product = i == 1 && is_product(drafts, draft) && is_product(drafts, child);
            uses[child] = uses[child] == UNUSED && ends_product ? SPLICED : WHOLE;
        }
    }
}

static bool copy_draft(Drafts *drafts, const uint8_t *uses, Draft draft, Numbers *children) {
    uint32_t *copies = drafts->copies.items;
    Node node = node_at(drafts, draft);
    children->count = 0;
    for (Span rest = rp_tree_children(&drafts->tree, draft); rest.count > 0;) {
        Draft child = rest.items[0];
        TRY(uses[child] == SPLICED || PUSH(drafts->tree.pool, *children, copies[child]));
        rest = uses[child] == SPLICED ? rp_tree_children(&drafts->tree, child)
                                      : (Span){rest.items + 1, rest.count - 1};
    }
    if (node.kind == NODE_CLASS)
        copies[draft] = rp_tree_class(drafts->real, rp_tree_symbols(&drafts->tree, draft));
    else if (node.kind == NODE_REPEAT && children->count == 1)
        copies[draft] = rp_tree_repeat(drafts->real, children->items[0], node.min, node.max);
    else
        copies[draft] = rp_tree_node(drafts->real, node.kind, SPAN_OF(*children));
    return copies[draft] != NONE && rp_tick(drafts->tree.pool->context, 12 + children->count);
}

bool rp_keep_drafts(Drafts *drafts, uint32_t *results, uint32_t count) {
    Pool *pool = drafts->tree.pool;
    uint32_t all = drafts->tree.nodes.count;
    Numbers children = {0};
    uint8_t *uses;
    TRY(!rp_failed(pool->context) && NEW_ZEROED(pool, uses, all) &&
        rp_numbers_extend(pool, &drafts->copies, all, NONE));
    for (uint32_t i = 0; i < count; i++)
        uses[results[i]] = WHOLE;
    mark_uses(drafts, uses);
    for (Draft draft = 0; draft < all; draft++)
        if (uses[draft] == WHOLE && drafts->copies.items[draft] == NONE)
            TRY(copy_draft(drafts, uses, draft, &children));
    for (uint32_t i = 0; i < count; i++)
        results[i] = drafts->copies.items[results[i]];
    return true;
}
