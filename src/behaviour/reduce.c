/* A pattern's marked words are those that have just the two markers, and are
 *
 *     any text, <start>, the stretch up to some tag, the marker of that tag, any text
 *
 * A stretch lies between the markers, but its look-arounds see past them. So each node gets a
 * *skipping* version for use in a look-around, in which markers may come before each symbol. That
 * version has only spans that the node matches once the markers are taken out, and all such spans
 * that do not end in a marker. */
#include "behaviour/reduce.h"

#include "base/text.h"

#include <stdio.h>

typedef struct Reducer {
    Pool *pool;
    Tree tree;
    uint32_t tag_count;
    uint32_t symbol, gap; /* any one symbol of the text; the markers that may come before one */
    uint32_t *skipping, *between; /* the versions of each node of the stretches */
    Numbers children;
} Reducer;

/* No stretch leads to tag 0, so its marker is <start>. */
static uint32_t markers(Reducer *r, uint32_t first_tag, uint32_t last_tag) {
    return rp_tree_class(
        &r->tree, (RangeSet){&(rp_range){RP_FIRST_NAME + first_tag, RP_FIRST_NAME + last_tag}, 1});
}

static uint32_t then(Reducer *r, uint32_t first, uint32_t second) {
    return rp_tree_binary(&r->tree, NODE_SEQUENCE, first, second);
}

static uint32_t rebuilt(Reducer *r, uint32_t id, const uint32_t *versions) {
    Node node = r->tree.nodes.items[id];
    Span children = rp_tree_children(&r->tree, id);
    r->children.count = 0;
    for (uint32_t i = 0; i < children.count; i++)
        if (!PUSH(r->pool, r->children, versions[children.items[i]]))
            return NONE;
    return node.kind == NODE_REPEAT
               ? rp_tree_repeat(&r->tree, r->children.items[0], node.min, node.max)
               : rp_tree_node(&r->tree, node.kind, SPAN_OF(r->children));
}

static bool is_anything(const Tree *tree, uint32_t id) {
    Node node = tree->nodes.items[id];
    return node.kind == NODE_REPEAT && node.min == 0 && node.max == UNBOUNDED &&
           tree->nodes.items[rp_first_child(tree, id)].kind == NODE_ANY;
}

static uint32_t skipping_version(Reducer *r, uint32_t id) {
    NodeKind kind = r->tree.nodes.items[id].kind;
    switch (kind) {
    case NODE_CLASS:
        return then(r, r->gap, id);
    case NODE_ANY:
        return then(r, r->gap, r->symbol);
    case NODE_COMPLEMENT: /* These need every span, and so those that end in a marker too. */
    case NODE_AHEAD:
    case NODE_BEHIND:
        return rp_tree_unary(&r->tree, kind,
                             then(r, r->skipping[rp_first_child(&r->tree, id)], r->gap));
    case NODE_SEQUENCE:
    case NODE_UNION:
    case NODE_INTERSECTION:
    case NODE_REPEAT:
        break;
    }
    return is_anything(&r->tree, id) ? id : rebuilt(r, id, r->skipping);
}

static bool make_versions(Reducer *r, RangeSet alphabet) {
    uint32_t count = r->tree.nodes.count;
    TRY(NEW(r->pool, r->skipping, count) && NEW(r->pool, r->between, count));
    r->symbol = rp_tree_class(&r->tree, alphabet);
    r->gap = rp_tree_repeat(&r->tree, markers(r, 0, r->tag_count - 1), 0, UNBOUNDED);
    for (uint32_t id = 0; id < count; id++) {
        Node node = r->tree.nodes.items[id];
        r->skipping[id] = skipping_version(r, id);
        if (node.kind == NODE_AHEAD || node.kind == NODE_BEHIND)
            r->between[id] = r->skipping[id];
        else
            r->between[id] = node.count ? rebuilt(r, id, r->between) : id;
        TRY(!rp_failed(r->pool->context) && rp_tick(r->pool->context, 16));
    }
    return true;
}

static uint32_t marked_words(Reducer *r, const uint32_t *stretches, bool from_any_offset) {
    Tree *tree = &r->tree;
    uint32_t text = rp_tree_repeat(tree, r->symbol, 0, UNBOUNDED);
    uint32_t start = markers(r, 0, 0);
    start = from_any_offset ? then(r, text, start) : start;
    r->children.count = 0;
    for (uint32_t tag = 1; tag < r->tag_count; tag++) {
        uint32_t marked = then(r, r->between[stretches[tag]], markers(r, tag, tag));
        if (!PUSH(r->pool, r->children, marked))
            return NONE;
    }
    uint32_t any_stretch = rp_tree_node(tree, NODE_UNION, SPAN_OF(r->children));
    uint32_t one_marker = then(r, text, markers(r, 1, r->tag_count - 1));
    uint32_t middle = rp_tree_binary(tree, NODE_INTERSECTION, any_stretch, one_marker);
    return then(r, start, then(r, middle, text));
}

static bool name_markers(Question *marked, uint32_t tag_count) {
    for (uint32_t tag = 0, id; tag < tag_count; tag++) {
        char name[40];
        (void)snprintf(name, sizeof name, "%s-of-group-%u", tag % 2 ? "end" : "start", tag / 2);
        TRY(rp_names_add(&marked->pool, &marked->names,
                         rp_string_of(tag > 1 ? name
                                      : tag   ? "end"
                                              : "start"),
                         &id));
    }
    return true;
}

static bool check_reducible(rp_context *context, const Task tasks[2], unsigned side) {
    const Pattern *pattern = tasks[side].pattern;
    bool searches = tasks[side].reach == REACH_SEARCH;
    if (pattern->over_units)
        return NO_CERTIFICATE(context, pattern->source, "this pattern reads UTF-16 units");
    if (searches && tasks[!side].reach != REACH_SEARCH)
        return NO_CERTIFICATE(context, pattern->source, "only this pattern is a search");
    return !(searches && rp_has_search_start(pattern)) ||
           NO_CERTIFICATE(context, pattern->source, "this search has \\G");
}

static bool reduce(Reducer *r, const Question *plain, const Task tasks[2], Question *marked,
                   Term terms[2]) {
    uint32_t *stretches[2];
    uint32_t roots[2];
    Ranges alphabet = {0};
    for (unsigned side = 0; side < 2; side++)
        TRY(check_reducible(r->pool->context, tasks, side) &&
            NEW(r->pool, stretches[side], r->tag_count) &&
            rp_lower_stretches(&r->tree, tasks[side], r->tag_count, stretches[side]));
    TRY(make_versions(r, rp_question_alphabet(plain)));
    for (unsigned side = 0; side < 2; side++)
        TRY((roots[side] = marked_words(r, stretches[side], tasks[0].reach == REACH_SEARCH)) !=
            NONE);
    TRY(rp_ranges_add_set(r->pool, &alphabet, rp_question_alphabet(plain)) &&
        rp_ranges_add(r->pool, &alphabet, RP_FIRST_NAME, RP_FIRST_NAME + r->tag_count - 1));
    TRY(rp_question_open_over(marked, r->pool->context, (RangeSet){alphabet.items, alphabet.count},
                              &r->tree.sets));
    marked->bytes = plain->bytes;
    return name_markers(marked, r->tag_count) &&
           rp_lower_nodes(marked, &r->tree, (Span){roots, 2}, terms);
}

bool rp_reduce(const Question *plain, const Comparing *comparing, Question *marked, Term terms[2]) {
    Pool scratch;
    rp_pool_init(&scratch, plain->pool.context);
    rp_pool_init(&marked->pool, plain->pool.context);
    Reducer reducer = {&scratch, {.pool = &scratch}, .tag_count = rp_tags_compared(comparing)};
    bool ok = reduce(&reducer, plain, comparing->tasks, marked, terms);
    rp_pool_release(&scratch);
    return ok;
}
