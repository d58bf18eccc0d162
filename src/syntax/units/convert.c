/* One pass upwards gives each node its versions: see Note [Versions] in versions.h. No certificate
 * covers this step, so it is trusted.
 *
 * Note [Known high units]. A class that takes only some of the high units has to look ahead to see
 * if the next character has one of them. But mostly a class of low units follows at once, as in
 * \ud83d[\ude00-\ude4f]. That one is then told which high units came before it, and checks both
 * halves, so the two become one plain class. */
#include "syntax/units/convert.h"

#include "syntax/units/pairs.h"
#include "syntax/units/versions.h"

typedef struct Facts {
    uint32_t parents;       /* among the nodes that the root reaches */
    bool starts_with_class; /* on every way through it, and no node on those ways is shared */
    bool is_checked_later;  /* a class whose high units the next node checks */
    bool follows_class;     /* then it must check the high units of `class_before` */
    uint32_t class_before;
    bool is_unchanged; /* its whole version is the node itself */
    Versions versions;
} Facts;

typedef struct Conversion {
    Pool pool;
    Tree *tree;
    uint32_t first, root;
    Facts *facts;
    Drafts drafts;
    Ranges units, high, low, characters;
    Numbers children;
} Conversion;

static Facts *facts_of(const Conversion *c, uint32_t node) { return &c->facts[node - c->first]; }

static NodeKind kind_of(const Conversion *c, uint32_t node) {
    return c->tree->nodes.items[node].kind;
}

static bool is_converted(const Conversion *c, uint32_t node) {
    return node >= c->first && facts_of(c, node)->parents > 0;
}

static Versions versions_of(Conversion *c, uint32_t node) {
    return node < c->first ? (Versions){.whole = rp_draft_of_node(&c->drafts, node)}
                           : facts_of(c, node)->versions;
}

/* ---- Known high units ---- */

static void count_parents(const Conversion *c) {
    facts_of(c, c->root)->parents = 1;
    for (uint32_t node = c->root + 1; node-- > c->first;) {
        Span children = rp_tree_children(c->tree, node);
        for (uint32_t i = 0; is_converted(c, node) && i < children.count; i++)
            if (children.items[i] >= c->first)
                facts_of(c, children.items[i])->parents++;
    }
}

static bool starts_with_class(const Conversion *c, uint32_t node) {
    return node >= c->first && facts_of(c, node)->starts_with_class;
}

/* The children with which a union or a sequence can start. Other nodes have none. */
static Span openers(const Conversion *c, uint32_t node) {
    Span children = rp_tree_children(c->tree, node);
    if (kind_of(c, node) != NODE_UNION)
        children.count = kind_of(c, node) == NODE_SEQUENCE && children.count > 0;
    return children;
}

static void find_starts(const Conversion *c) {
    for (uint32_t node = c->first; node <= c->root; node++) {
        Span children = openers(c, node);
        bool starts = kind_of(c, node) == NODE_CLASS || children.count > 0;
        for (uint32_t i = 0; i < children.count; i++)
            starts &= starts_with_class(c, children.items[i]);
        facts_of(c, node)->starts_with_class = starts && facts_of(c, node)->parents == 1;
    }
}

static void tell(const Conversion *c, uint32_t node, uint32_t class_before) {
    facts_of(c, node)->follows_class = true;
    facts_of(c, node)->class_before = class_before;
}

static void hand_on_high_units(const Conversion *c) {
    for (uint32_t node = c->root + 1; node-- > c->first;) {
        Span children = openers(c, node);
        for (uint32_t i = 0; facts_of(c, node)->follows_class && i < children.count; i++)
            tell(c, children.items[i], facts_of(c, node)->class_before);
        if (kind_of(c, node) != NODE_SEQUENCE || !is_converted(c, node))
            continue;
        children = rp_tree_children(c->tree, node);
        for (uint32_t i = 1; i < children.count; i++) {
            uint32_t before = children.items[i - 1];
            if (kind_of(c, before) == NODE_CLASS && starts_with_class(c, before) &&
                starts_with_class(c, children.items[i])) {
                facts_of(c, before)->is_checked_later = true;
                tell(c, children.items[i], before);
            }
        }
    }
}

/* ---- Classes ---- */

static RangeSet within(Conversion *c, Ranges *buffer, RangeSet set, RangeSet bounds) {
    buffer->count = 0;
    (void)rp_ranges_add_intersection(&c->pool, buffer, set, bounds);
    return (RangeSet){buffer->items, buffer->count};
}

static Draft class_of_pairs(Conversion *c, RangeSet high, RangeSet low) {
    c->characters.count = 0;
    (void)rp_add_pairs(&c->pool, &c->characters, high, low);
    return rp_draft_class(&c->drafts, rp_ranges_normalise(&c->characters));
}

static Draft read_high_unit(Conversion *c, const Facts *facts, RangeSet high) {
    if (high.count == 0)
        return NO_WORD;
    if (facts->is_checked_later || rp_set_size(high) == LOW_UNITS)
        return EMPTY_WORD;
    Draft rest = rp_draft_then(&c->drafts, class_of_pairs(c, high, ALL_LOW), ANY_TEXT);
    return rp_draft_node(&c->drafts, NODE_AHEAD, &rest, 1);
}

static Draft read_low_unit(Conversion *c, const Facts *facts, RangeSet low) {
    if (low.count == 0)
        return NO_WORD;
    if (!facts->follows_class)
        return class_of_pairs(c, ALL_HIGH, low);
    RangeSet before = rp_tree_symbols(c->tree, facts->class_before);
    return class_of_pairs(c, within(c, &c->high, before, ALL_HIGH), low);
}

/* Surrogates may stay in the whole version's set, since no word has one. */
static Versions convert_set(Conversion *c, Facts *facts, RangeSet set) {
    RangeSet units = within(c, &c->units, set, ALL_UNITS);
    RangeSet high = within(c, &c->high, set, ALL_HIGH);
    RangeSet low = within(c, &c->low, set, ALL_LOW);
    bool has_characters = rp_set_size(units) > rp_set_size(high) + rp_set_size(low);
    facts->is_unchanged =
        set.count == 0 || (has_characters && rp_set_size(units) == rp_set_size(set));
    Versions versions = {.enters = read_high_unit(c, facts, high)};
    versions.leaves = read_low_unit(c, facts, low);
    if (has_characters && !facts->is_unchanged)
        versions.whole = rp_draft_class(&c->drafts, units);
    return versions;
}

/* ---- Other nodes ---- */

static Versions convert_sequence(Conversion *c, Span factors, Versions rest, bool *is_unchanged) {
    for (uint32_t i = factors.count; i-- > 0;) {
        Versions factor = versions_of(c, factors.items[i]);
        *is_unchanged &= !rp_meet_inside(factor, rest);
        rest = rp_versions_then(&c->drafts, factor, rest);
    }
    return rest;
}

/* In a union or an intersection, each version is made from the same version of the children. */
static Versions convert_list(Conversion *c, NodeKind kind, Span children) {
    size_t count = children.count;
    Draft results[4];
    if (!RESERVE(&c->pool, c->children, 4 * count + 1))
        return (Versions){0};
    Draft *rows = c->children.items;
    for (size_t i = 0; i < count; i++) {
        Versions child = versions_of(c, children.items[i]);
        rows[i] = child.whole;
        rows[count + i] = child.enters;
        rows[2 * count + i] = child.leaves;
        rows[3 * count + i] = child.stays;
    }
    for (size_t row = 0; row < 4; row++)
        results[row] = rp_draft_node(&c->drafts, kind, rows + row * count, children.count);
    return (Versions){results[0], results[1], results[2], results[3]};
}

static bool is_anything(const Conversion *c, uint32_t number) {
    Node node = c->tree->nodes.items[number];
    return node.kind == NODE_REPEAT && node.min == 0 && node.max == UNBOUNDED &&
           kind_of(c, rp_first_child(c->tree, number)) == NODE_ANY;
}

/* `facts->is_unchanged` starts by saying if all the children are. */
static Versions convert_node(Conversion *c, uint32_t number, Facts *facts) {
    Node node = c->tree->nodes.items[number];
    Span children = rp_tree_children(c->tree, number);
    Versions body = node.count == 1 ? versions_of(c, children.items[0]) : (Versions){0};
    switch (node.kind) {
    case NODE_CLASS:
        return convert_set(c, facts, rp_tree_symbols(c->tree, number));
    case NODE_ANY:
        return convert_set(c, facts, ONE_RANGE(0, LAST_CODE_POINT));
    case NODE_SEQUENCE:
        return convert_sequence(c, children, EMPTY_VERSIONS, &facts->is_unchanged);
    case NODE_UNION:
    case NODE_INTERSECTION:
        return convert_list(c, node.kind, children);
    case NODE_COMPLEMENT:
        return rp_versions_complement(&c->drafts, body);
    case NODE_REPEAT:
        facts->is_unchanged &= node.max <= 1 || !rp_meet_inside(body, body);
        return rp_versions_repeat(&c->drafts, body, node.min, node.max);
    case NODE_AHEAD:
    case NODE_BEHIND:
        return rp_versions_look(&c->drafts, node.kind, body);
    }
    rp_fail(c->pool.context, RP_ERROR_INTERNAL, "a tree has an unknown kind of node");
    return body;
}

static bool make_versions(Conversion *c, uint32_t node) {
    Facts *facts = facts_of(c, node);
    Span children = rp_tree_children(c->tree, node);
    facts->is_unchanged = true;
    if (is_anything(c, node)) {
        facts->versions = rp_versions_of_anything(&c->drafts);
        return true;
    }
    for (uint32_t i = 0; i < children.count; i++)
        if (children.items[i] >= c->first)
            facts->is_unchanged &= facts_of(c, children.items[i])->is_unchanged;
    facts->versions = convert_node(c, node, facts);
    if (facts->is_unchanged)
        facts->versions.whole = rp_draft_of_node(&c->drafts, node);
    return rp_tick(c->pool.context, 128 * (1 + (uint64_t)children.count));
}

/* ---- The roots ---- */

/* Is it a repeat such as .* or [^"]+, which can always take the other half of a character too? */
static bool takes_any_half(Conversion *c, uint32_t node) {
    if (node < c->first || kind_of(c, node) != NODE_REPEAT ||
        c->tree->nodes.items[node].max != UNBOUNDED)
        return false;
    uint32_t body = rp_first_child(c->tree, node);
    RangeSet halves = ONE_RANGE(FIRST_SURROGATE, LAST_SURROGATE);
    return kind_of(c, body) == NODE_CLASS &&
           rp_set_size(within(c, &c->units, rp_tree_symbols(c->tree, body), halves)) ==
               rp_set_size(halves);
}

/* Where text may follow a match, one that ends inside a character is given the rest of it. Doing
 * that to the last factor, and not to the root, leaves one copy of the others. */
static bool make_roots(Conversion *c, Roots *roots) {
    Versions root = versions_of(c, c->root);
    Span factors = rp_tree_children(c->tree, c->root);
    if (kind_of(c, c->root) != NODE_SEQUENCE || factors.count == 0)
        factors = (Span){&c->root, 1};
    Versions closed = root;
    bool is_unchanged = true;
    if ((root.enters != NO_WORD || root.stays != NO_WORD) &&
        !takes_any_half(c, factors.items[factors.count - 1])) {
        Versions rest_of_character = {.whole = EMPTY_WORD, .leaves = ONE_PAIRED};
        closed = convert_sequence(c, factors, rest_of_character, &is_unchanged);
    }
    Draft from_inside = takes_any_half(c, factors.items[0]) ? NO_WORD : closed.leaves;
    uint32_t nodes[] = {root.whole, root.enters == NO_WORD ? root.whole : closed.whole, NO_WORD};
    nodes[2] =
        from_inside == NO_WORD ? nodes[1] : rp_draft_either(&c->drafts, closed.whole, from_inside);
    TRY(rp_keep_drafts(&c->drafts, nodes, COUNT_OF(nodes)));
    *roots = (Roots){nodes[0], nodes[1], nodes[2]};
    return true;
}

/* Without surrogates, only an empty match can be inside a character. Without look-around as well,
 * that match is everywhere else too. */
static bool can_split_characters(Conversion *c) {
    for (uint32_t node = c->first; node <= c->root; node++) {
        NodeKind kind = kind_of(c, node);
        if (kind == NODE_CLASS ? within(c, &c->units, rp_tree_symbols(c->tree, node),
                                        ONE_RANGE(FIRST_SURROGATE, LAST_SURROGATE))
                                         .count > 0
                               : kind != NODE_SEQUENCE && kind != NODE_UNION && kind != NODE_REPEAT)
            return true;
    }
    return false;
}

static bool convert(Conversion *c, Roots *roots) {
    TRY(NEW_ZEROED(&c->pool, c->facts, c->root - c->first + 1U) &&
        rp_drafts_init(&c->drafts, &c->pool, c->tree));
    count_parents(c);
    find_starts(c);
    hand_on_high_units(c);
    for (uint32_t node = c->first; node <= c->root; node++)
        TRY(!is_converted(c, node) || make_versions(c, node));
    return make_roots(c, roots);
}

bool rp_convert_units(Tree *tree, uint32_t first, uint32_t root, Roots *roots) {
    Conversion c = {.tree = tree, .first = first, .root = root};
    *roots = (Roots){root, root, root};
    rp_pool_init(&c.pool, tree->pool->context);
    bool done = !can_split_characters(&c) || convert(&c, roots);
    rp_pool_release(&c.pool);
    return done && !rp_failed(tree->pool->context);
}
