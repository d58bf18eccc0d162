/* Sequences, unions, intersections and groups, built on one stack. See Note [Items] in parser.h. */
#include "syntax/assertions.h"
#include "syntax/class.h"

static bool push_item(Parser *parser, uint32_t node) {
    return node != NONE && PUSH(parser->scratch, parser->items, node);
}

bool rp_add_atom(Parser *parser, uint32_t node) {
    for (; parser->group.complements > 0; parser->group.complements--)
        node = rp_tree_unary(parser->tree, NODE_COMPLEMENT, node);
    parser->previous = AFTER_ATOM;
    return push_item(parser, node);
}

bool rp_add_anchor(Parser *parser, uint32_t node) {
    TRY(rp_add_atom(parser, node));
    parser->previous = AFTER_ANCHOR;
    return true;
}

bool rp_add_symbol(Parser *parser, uint32_t symbol) {
    if (!(parser->flags & FLAG_IGNORE_CASE))
        return rp_add_atom(parser, rp_symbol_node(parser, symbol));
    return rp_class_add_range(parser, symbol, symbol) && rp_add_class(parser, false);
}

bool rp_add_refused(Parser *parser, const char *message) {
    rp_refuse(parser, parser->token, message);
    return rp_add_atom(parser, rp_empty_word(parser));
}

bool rp_cannot_repeat(Parser *parser) {
    const char *why = "an assertion cannot be repeated";
    if (parser->previous == AFTER_NOTHING)
        why = "there is nothing before this quantifier to repeat";
    if (parser->previous == AFTER_REPEAT || parser->previous == AFTER_LAZY_REPEAT)
        why = "a repeat must be in a group to be repeated again";
    return SYNTAX_ERROR(parser, parser->token, "%s", why);
}

bool rp_add_repeat(Parser *parser, Quantifier quantifier) {
    if (parser->previous == AFTER_NOTHING)
        return rp_cannot_repeat(parser);
    if (quantifier.min > quantifier.max)
        return SYNTAX_ERROR(parser, parser->token, "the counts of this repeat are out of order");
    if ((quantifier.max == UNBOUNDED ? quantifier.min : quantifier.max) > MOST_REPEATS)
        return FAIL_SINCE(parser, RP_ERROR_LIMIT, parser->token, "a count may be at most %d",
                          MOST_REPEATS);
    uint32_t repeated = POP(parser->items);
    parser->previous = AFTER_REPEAT;
    parser->repeat_at = parser->token;
    return push_item(parser,
                     rp_tree_repeat(parser->tree, repeated, quantifier.min, quantifier.max));
}

/* Replaces the items from `first` on with one node. */
static bool combine(Parser *parser, uint32_t first, NodeKind kind) {
    uint32_t count = parser->items.count - first;
    if (count == 1)
        return true;
    parser->items.count = first;
    Span children = {count ? parser->items.items + first : NULL, count};
    return push_item(parser, rp_tree_node(parser->tree, kind, children));
}

bool rp_check_no_complement_waits(Parser *parser) {
    return parser->group.complements == 0 ||
           rp_error_at(parser, parser->group.operator_at, "there is nothing here to complement");
}

static bool end_operand(Parser *parser, bool is_intersected) {
    const Group *group = &parser->group;
    TRY(rp_check_no_complement_waits(parser));
    if (is_intersected && parser->items.count == group->first_atom)
        return rp_error_at(parser, group->operator_at,
                           "an intersection needs a pattern on each side");
    parser->previous = AFTER_NOTHING;
    return combine(parser, group->first_atom, NODE_SEQUENCE);
}

static bool end_branch(Parser *parser) {
    Group *group = &parser->group;
    if (parser->captures > group->most_captures)
        group->most_captures = parser->captures;
    return end_operand(parser, group->first_atom > group->first_operand) &&
           combine(parser, group->first_operand, NODE_INTERSECTION);
}

bool rp_next_operand(Parser *parser) {
    TRY(rp_check_no_complement_waits(parser));
    parser->group.operator_at = parser->token;
    TRY(end_operand(parser, true));
    parser->group.first_atom = parser->items.count;
    return true;
}

bool rp_next_branch(Parser *parser) {
    Group *group = &parser->group;
    if (group->kind == GROUP_CONDITIONAL && group->first_operand > group->first_branch)
        return SYNTAX_ERROR(parser, parser->token, "a conditional has at most two branches");
    TRY(end_branch(parser));
    group->first_operand = group->first_atom = parser->items.count;
    if (group->kind == GROUP_BRANCH_RESET)
        parser->captures = group->captures_before;
    return true;
}

bool rp_add_complement(Parser *parser) {
    parser->group.complements++;
    parser->group.operator_at = parser->token;
    parser->previous = AFTER_NOTHING;
    return true;
}

static bool is_look(GroupKind kind) { return kind >= GROUP_AHEAD && kind <= GROUP_NOT_BEHIND; }

bool rp_open_group(Parser *parser, GroupKind kind) {
    if (parser->outer_groups.count == MOST_NESTING)
        return FAIL_SINCE(parser, RP_ERROR_LIMIT, parser->token,
                          "groups may be nested at most %d deep", MOST_NESTING);
    TRY(PUSH(parser->scratch, parser->outer_groups, parser->group));
    bool looks_behind = is_look(kind) ? kind >= GROUP_BEHIND : parser->group.looks_behind;
    parser->group = (Group){.kind = kind,
                            .looks_behind = looks_behind,
                            .opened_at = parser->token,
                            .outer_flags = parser->flags,
                            .first_branch = parser->items.count,
                            .first_operand = parser->items.count,
                            .first_atom = parser->items.count,
                            .condition = NONE,
                            .captures_before = parser->captures};
    parser->previous = AFTER_NOTHING;
    return true;
}

bool rp_open_capture(Parser *parser) {
    TRY(rp_open_group(parser, GROUP_PLAIN));
    parser->captures++;
    return true;
}

bool rp_open_refused(Parser *parser, const char *message) {
    rp_refuse(parser, parser->token, message);
    return rp_open_group(parser, GROUP_PLAIN);
}

bool rp_open_refused_conditional(Parser *parser) {
    TRY(rp_open_group(parser, GROUP_CONDITIONAL));
    parser->group.condition = rp_text_edge(parser, NODE_AHEAD);
    return parser->group.condition != NONE;
}

bool rp_accept_group_kind(Parser *parser, GroupKind *kind) {
    static const char openers[][3] = {[GROUP_PLAIN] = ":",
                                      [GROUP_AHEAD] = "=",
                                      [GROUP_NOT_AHEAD] = "!",
                                      [GROUP_BEHIND] = "<=",
                                      [GROUP_NOT_BEHIND] = "<!"};
    for (unsigned i = 0; i < COUNT_OF(openers); i++) {
        *kind = (GroupKind)i;
        if (rp_accept_text(parser, openers[i]))
            return true;
    }
    return false;
}

/* (?(c)yes|no) is c yes, or else not-c no. */
static bool guard_branches(Parser *parser) {
    const Group *group = &parser->group;
    if (parser->items.count == group->first_branch + 1) {
        /* PCRE2 steps back by the length of the one branch, even when it is not taken. */
        if (group->looks_behind)
            rp_refuse(parser, group->opened_at,
                      "in a look-behind, a conditional is supported only with both branches");
        TRY(push_item(parser, rp_empty_word(parser)));
    }
    uint32_t no = POP(parser->items);
    uint32_t yes = POP(parser->items);
    uint32_t otherwise = rp_opposite_look(parser, group->condition);
    return push_item(parser, rp_tree_binary(parser->tree, NODE_SEQUENCE, group->condition, yes)) &&
           push_item(parser, rp_tree_binary(parser->tree, NODE_SEQUENCE, otherwise, no));
}

static bool end_group(Parser *parser, uint32_t *node) {
    TRY(end_branch(parser));
    if (parser->group.kind == GROUP_CONDITIONAL)
        TRY(guard_branches(parser));
    TRY(combine(parser, parser->group.first_branch, NODE_UNION));
    *node = POP(parser->items);
    return true;
}

bool rp_close_group(Parser *parser) {
    if (parser->outer_groups.count == 0)
        return SYNTAX_ERROR(parser, parser->token, "this ) closes no group");
    uint32_t node;
    TRY(end_group(parser, &node));
    GroupKind kind = parser->group.kind;
    parser->flags = parser->group.outer_flags;
    parser->captures = parser->group.most_captures;
    parser->group = POP(parser->outer_groups);
    if (!is_look(kind))
        return rp_add_atom(parser, node);

    node = rp_look(parser, kind, node);
    if (parser->group.kind == GROUP_CONDITIONAL && parser->group.condition == NONE) {
        parser->group.condition = node;
        return node != NONE;
    }
    TRY(rp_add_atom(parser, node));
    parser->previous = kind < GROUP_BEHIND ? AFTER_LOOK_AHEAD : AFTER_LOOK_BEHIND;
    return true;
}

bool rp_add_plain(Parser *parser, uint32_t symbol) {
    if (symbol == '|')
        return rp_next_branch(parser);
    if (symbol == ')')
        return rp_close_group(parser);
    if (symbol == '&' && parser->syntax->boolean)
        return rp_next_operand(parser);
    if (symbol == '~' && parser->syntax->boolean)
        return rp_add_complement(parser);
    return rp_add_symbol(parser, symbol);
}

bool rp_finish_structure(Parser *parser, uint32_t *root) {
    if (parser->outer_groups.count > 0)
        return rp_unclosed_group(parser, parser->group.opened_at);
    return end_group(parser, root);
}
