/* The tree is copied, and gets up to two new versions of each node, in one pass upwards:
 *
 *  - the *skipping* version, for use inside a look-behind. It matches a span of a marked word
 * exactly if the node matches the same span with the marker taken out;
 *  - the version for use *after* the marker, in which only the look-behinds have changed. */
#include "audit/lexer.h"

#include "question/question.h"

#include <string.h>

typedef struct Versions {
    uint32_t skipping, after;
    bool is_in_look_behind;
    bool can_read_marker; /* outside look-around, it has a part that takes any symbol at all */
} Versions;

typedef struct Marking {
    Pool scratch;
    const Tree *from;
    Tree *tree;
    Versions *versions; /* of each node of `from` */
    Numbers children;
    /* Nodes that are used again and again. A symbol or a text has no marker in it. */
    uint32_t marker, optional_marker, symbol, text;
} Marking;

static bool copy_tree(Tree *to, const Tree *from) {
    for (uint32_t i = 0, same; i < rp_sets_count(&from->sets); i++)
        TRY(rp_sets_add(to->pool, &to->sets, rp_sets_get(&from->sets, i), &same));
    for (uint32_t i = 0; i < from->nodes.count; i++)
        TRY(PUSH(to->pool, to->nodes, from->nodes.items[i]));
    return rp_numbers_append(to->pool, &to->children, from->children.items, from->children.count);
}

static bool make_common_nodes(Marking *m, RangeSet alphabet) {
    m->marker =
        rp_tree_class(m->tree, (RangeSet){&(rp_range){POSITION_MARKER, POSITION_MARKER}, 1});
    m->optional_marker = rp_tree_repeat(m->tree, m->marker, 0, 1);
    m->symbol = rp_tree_class(m->tree, alphabet);
    m->text = rp_tree_repeat(m->tree, m->symbol, 0, UNBOUNDED);
    return !rp_failed(m->scratch.context);
}

static uint32_t sequence(const Marking *m, const uint32_t *parts, uint32_t count) {
    return rp_tree_node(m->tree, NODE_SEQUENCE, (Span){parts, count});
}

static uint32_t after_optional_marker(const Marking *m, uint32_t node) {
    return sequence(m, (uint32_t[]){m->optional_marker, node}, 2);
}

static uint32_t between_optional_markers(const Marking *m, uint32_t node) {
    return sequence(m, (uint32_t[]){m->optional_marker, node, m->optional_marker}, 3);
}

/* The node with one version of each of its children. NONE on failure. */
static uint32_t rebuild(Marking *m, uint32_t number, bool skips) {
    Node node = m->from->nodes.items[number];
    Span children = rp_tree_children(m->from, number);
    bool has_changed = false;
    m->children.count = 0;
    for (uint32_t i = 0; i < children.count; i++) {
        const Versions *child = &m->versions[children.items[i]];
        if (!PUSH(&m->scratch, m->children, skips ? child->skipping : child->after))
            return NONE;
        has_changed |= LAST(m->children) != children.items[i];
    }
    if (!has_changed)
        return number;
    return node.kind == NODE_REPEAT
               ? rp_tree_repeat(m->tree, m->children.items[0], node.min, node.max)
               : rp_tree_node(m->tree, node.kind, SPAN_OF(m->children));
}

static bool is_anything(const Tree *tree, Node repeat) {
    return repeat.min == 0 && repeat.max == UNBOUNDED &&
           tree->nodes.items[tree->children.items[repeat.first]].kind == NODE_ANY;
}

/* The marker may stand on either side of a symbol, and whatever matches the empty span must also
 * match the marker alone. No such span may be missed, or a complement would match it. */
static uint32_t skipping_version(Marking *m, uint32_t number) {
    Node node = m->from->nodes.items[number];
    switch (node.kind) {
    case NODE_CLASS:
        return between_optional_markers(m, number);
    case NODE_ANY:
        return between_optional_markers(m, m->symbol);
    case NODE_SEQUENCE:
        return node.count == 0 ? m->optional_marker : rebuild(m, number, true);
    case NODE_REPEAT:
        if (is_anything(m->from, node))
            return number;
        return after_optional_marker(m, rebuild(m, number, true));
    case NODE_AHEAD:
    case NODE_BEHIND:
        return after_optional_marker(m, rebuild(m, number, true));
    case NODE_UNION:
    case NODE_INTERSECTION:
    case NODE_COMPLEMENT:
        break;
    }
    return rebuild(m, number, true);
}

static bool can_read_marker(const Marking *m, uint32_t number) {
    switch (m->from->nodes.items[number].kind) {
    case NODE_ANY:
    case NODE_COMPLEMENT:
        return true;
    case NODE_CLASS:
    case NODE_AHEAD:
    case NODE_BEHIND:
        return false;
    case NODE_SEQUENCE:
    case NODE_UNION:
    case NODE_INTERSECTION:
    case NODE_REPEAT:
        break;
    }
    Span children = rp_tree_children(m->from, number);
    for (uint32_t i = 0; i < children.count; i++)
        if (m->versions[children.items[i]].can_read_marker)
            return true;
    return false;
}

/* \G holds beside the marker. */
static void move_search_start(const Marking *m, Versions *versions) {
    uint32_t up_to_marker = sequence(m, (uint32_t[]){m->text, m->marker}, 2);
    uint32_t from_marker = sequence(m, (uint32_t[]){m->marker, m->text}, 2);
    versions->after = rp_tree_unary(m->tree, NODE_BEHIND, up_to_marker);
    uint32_t spans[] = {versions->after, rp_tree_unary(m->tree, NODE_AHEAD, from_marker),
                        m->marker};
    versions->skipping = rp_tree_node(m->tree, NODE_UNION, (Span){spans, COUNT_OF(spans)});
}

static bool make_versions(Marking *m) {
    const Node *nodes = m->from->nodes.items;
    TRY(NEW_ZEROED(&m->scratch, m->versions, m->from->nodes.count));
    for (uint32_t node = m->from->nodes.count; node-- > 0;) {
        Span children = rp_tree_children(m->from, node);
        if (nodes[node].kind == NODE_BEHIND || m->versions[node].is_in_look_behind)
            for (uint32_t i = 0; i < children.count; i++)
                m->versions[children.items[i]].is_in_look_behind = true;
    }
    for (uint32_t node = 0; node < m->from->nodes.count; node++) {
        Versions *versions = &m->versions[node];
        versions->skipping = versions->is_in_look_behind ? skipping_version(m, node) : NONE;
        versions->after = rebuild(m, node, nodes[node].kind == NODE_BEHIND);
        if (nodes[node].kind == NODE_BEHIND && nodes[node].is_search_start)
            move_search_start(m, versions);
        versions->can_read_marker = can_read_marker(m, node);
        TRY(rp_tick(m->scratch.context, 8 + (uint64_t)nodes[node].count));
    }
    return true;
}

/* Every word of the result has exactly one marker. */
static uint32_t at_marker(const Marking *m, uint32_t pattern) {
    const Versions *versions = &m->versions[pattern];
    uint32_t match = versions->can_read_marker
                         ? rp_tree_binary(m->tree, NODE_INTERSECTION, versions->after, m->text)
                         : versions->after;
    return sequence(m, (uint32_t[]){m->text, m->marker, match, m->text}, 4);
}

static bool mark_each_rule(const Marking *m, const rp_rules *list, rp_rules *marked) {
    for (uint32_t i = 0; i < list->rules.count; i++) {
        Rule rule = list->rules.items[i];
        rule.head = rule.start_bound != NONE ? rule.start_bound : rule.bound;
        rule.bound = at_marker(m, rule.head);
        rule.root = rule.root == NONE ? NONE : rule.bound;
        TRY(rule.bound != NONE && PUSH(m->tree->pool, marked->rules, rule));
    }
    return true;
}

static bool mark(Marking *m, const rp_rules *list, RangeSet alphabet, MarkedRules *marked) {
    static const char name[] = "position";
    rp_language *language = &marked->rules.language;
    uint32_t first_name;
    language->bytes = list->language.bytes;
    language->brings_alphabet = list->language.brings_alphabet;
    marked->rules.modes = list->modes;
    marked->rules.names = list->names;
    TRY(rp_names_add(m->tree->pool, &language->machine.symbol_names, (String){name, strlen(name)},
                     &first_name));
    TRY(copy_tree(m->tree, m->from) && make_common_nodes(m, alphabet) && make_versions(m));
    marked->before_a_symbol = sequence(m, (uint32_t[]){m->text, m->marker, m->symbol, m->text}, 4);
    return marked->before_a_symbol != NONE && mark_each_rule(m, list, &marked->rules);
}

static bool require_plain_list(rp_context *context, const rp_rules *list) {
    if (list->is_scanner)
        return rp_fail(context, RP_ERROR_USAGE,
                       "in a .rules or flex file the longest match wins, not the first, so it "
                       "cannot be audited as a lexer's list");
    if (list->language.search || list->language.start)
        return rp_fail(
            context, RP_ERROR_USAGE,
            "a lexer tries its rules at one position, so --search and --start do not apply");
    return true;
}

bool rp_mark_rules(Pool *pool, const rp_rules *list, const rp_options *options,
                   MarkedRules **marked) {
    TRY(require_plain_list(pool->context, list) && NEW_ZEROED(pool, *marked, 1));
    const rp_language *language = &list->language;
    Marking marking = {.from = &language->tree, .tree = &(*marked)->rules.language.tree};
    marking.tree->pool = pool;
    rp_pool_init(&marking.scratch, pool->context);
    Question question; /* only for the alphabet of the list as it is */
    bool ok = rp_question_open(&question, pool->context, (Operands){&language, 1}, options) &&
              mark(&marking, list, rp_question_alphabet(&question), *marked);
    rp_question_close(&question);
    rp_pool_release(&marking.scratch);
    return ok;
}

uint32_t rp_remove_marker(Numbers *word) {
    uint32_t position = 0;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < word->count; i++) {
        if (word->items[i] == POSITION_MARKER)
            position = kept;
        else
            word->items[kept++] = word->items[i];
    }
    word->count = kept;
    return position;
}

bool rp_append_marked(Pool *pool, Numbers *word, const rp_word *text, size_t position) {
    for (size_t i = 0; i <= text->symbol_count; i++) {
        TRY(i != position || PUSH(pool, *word, POSITION_MARKER));
        TRY(i == text->symbol_count || PUSH(pool, *word, text->symbols[i]));
    }
    return true;
}
