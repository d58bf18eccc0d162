/* Sequences, alternatives, intersections and groups, built on one stack. See Note [Items] in
 * parser.h. */
#include "syntax/structure.h"

uint32_t rp_token_part(Parser *parser, Part part) {
    part.flags = parser->flags;
    part.extent = part.sign = rp_extent_since(parser, parser->token);
    return rp_pattern_add(parser->pattern, part, (Span){0});
}

static bool push_item(Parser *parser, uint32_t part) {
    return part != NONE && PUSH(parser->scratch, parser->items, part);
}

bool rp_add_atom(Parser *parser, uint32_t part) {
    for (; parser->group.complements > 0 && part != NONE; parser->group.complements--) {
        Extent extent = rp_extent_since(parser, POP(parser->complements_at));
        Part complement = {PART_COMPLEMENT, parser->flags, extent, .sign = extent};
        part = rp_pattern_add(parser->pattern, complement, (Span){&part, 1});
    }
    parser->previous = AFTER_ATOM;
    return push_item(parser, part);
}

bool rp_add_refused(Parser *parser, const char *why) {
    rp_refuse(parser, parser->token, why);
    return rp_add_atom(parser, rp_token_part(parser, (Part){.kind = PART_UNSUPPORTED}));
}

/* Replaces the items from `first` on with one part. */
static bool combine(Parser *parser, uint32_t first, PartKind kind) {
    uint32_t count = parser->items.count - first;
    if (count == 1)
        return true;
    Span children = {count ? parser->items.items + first : NULL, count};
    Part part = {kind, parser->flags, .extent = {(uint32_t)parser->token, (uint32_t)parser->token}};
    if (count > 0) {
        const Part *leftmost = rp_part(parser->pattern, children.items[0]);
        part.flags = leftmost->flags;
        part.extent = (Extent){leftmost->extent.start,
                               rp_part(parser->pattern, LAST(parser->items))->extent.end};
    }
    part.sign = part.extent;
    parser->items.count = first;
    return push_item(parser, rp_pattern_add(parser->pattern, part, children));
}

bool rp_join_atoms(Parser *parser) {
    return combine(parser, parser->group.first_atom, PART_SEQUENCE);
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
    return rp_join_atoms(parser);
}

static bool end_branch(Parser *parser) {
    Group *group = &parser->group;
    if (parser->captures > group->most_captures)
        group->most_captures = parser->captures;
    return end_operand(parser, group->first_atom > group->first_operand) &&
           combine(parser, group->first_operand, PART_INTERSECTION);
}

bool rp_next_operand(Parser *parser) {
    TRY(rp_check_no_complement_waits(parser));
    parser->group.operator_at = parser->token;
    TRY(end_operand(parser, true));
    parser->group.first_atom = parser->items.count;
    return true;
}

static bool only_defines(const Parser *parser) {
    if (parser->group.kind != GROUP_CONDITIONAL || parser->group.condition == NONE)
        return false;
    const Part *test = rp_part(parser->pattern, parser->group.condition);
    return test->kind == PART_GROUP_TEST && test->reference.name == NONE &&
           test->reference.group == 0;
}

bool rp_next_branch(Parser *parser) {
    Group *group = &parser->group;
    if (group->kind == GROUP_CONDITIONAL && group->first_operand > group->first_branch)
        return SYNTAX_ERROR(parser, parser->token, "a conditional has at most two branches");
    if (only_defines(parser))
        return SYNTAX_ERROR(parser, parser->token, "(?(DEFINE)..) has only one branch");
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
    return PUSH(parser->scratch, parser->complements_at, (uint32_t)parser->token);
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
                            .opener = rp_extent_since(parser, parser->token),
                            .outer_flags = parser->flags,
                            .first_branch = parser->items.count,
                            .first_operand = parser->items.count,
                            .first_atom = parser->items.count,
                            .condition = NONE,
                            .captures_before = parser->captures};
    parser->captures += kind == GROUP_CAPTURE;
    parser->previous = AFTER_NOTHING;
    return true;
}

bool rp_open_conditional(Parser *parser, uint32_t condition) {
    TRY(condition != NONE && rp_open_group(parser, GROUP_CONDITIONAL));
    parser->group.condition = condition;
    return true;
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

/* The part for the innermost group, which ends here, without its children. */
static Part group_part(const Parser *parser) {
    const Group *group = &parser->group;
    Part part = {PART_GROUP, group->outer_flags, rp_extent_since(parser, group->opener.start),
                 .sign = group->opener};
    switch (group->kind) {
    case GROUP_PLAIN:
    case GROUP_BRANCH_RESET:
        break;
    case GROUP_AHEAD:
    case GROUP_NOT_AHEAD:
    case GROUP_BEHIND:
    case GROUP_NOT_BEHIND:
        part.kind = PART_LOOK;
        part.look = (Look){group->kind >= GROUP_BEHIND,
                           group->kind == GROUP_NOT_AHEAD || group->kind == GROUP_NOT_BEHIND,
                           group->backtracks};
        break;
    case GROUP_CAPTURE:
        part.kind = PART_CAPTURE;
        part.capture = group->captures_before + 1;
        break;
    case GROUP_ATOMIC:
        part.kind = PART_ATOMIC;
        break;
    case GROUP_CONDITIONAL:
        part.kind = PART_CONDITIONAL;
        break;
    }
    return part;
}

/* Takes the children of the innermost group off the stack. */
static bool take_children(Parser *parser, uint32_t children[3], uint32_t *count) {
    const Group *group = &parser->group;
    *count = 0;
    TRY(end_branch(parser));
    if (group->kind == GROUP_CONDITIONAL)
        children[(*count)++] = group->condition;
    else
        TRY(combine(parser, group->first_branch, PART_ALTERNATIVES));
    for (uint32_t i = group->first_branch; i < parser->items.count; i++)
        children[(*count)++] = parser->items.items[i];
    parser->items.count = group->first_branch;
    /* PCRE2 steps back by the length of the one branch, even when it is not taken. */
    if (group->kind == GROUP_CONDITIONAL && group->looks_behind && *count == 2)
        rp_refuse(parser, group->opener.start,
                  "in a look-behind, a conditional is supported only with both branches");
    return true;
}

bool rp_close_group(Parser *parser) {
    if (parser->outer_groups.count == 0)
        return SYNTAX_ERROR(parser, parser->token, "this ) closes no group");
    uint32_t children[3];
    uint32_t count;
    TRY(take_children(parser, children, &count));
    uint32_t part = rp_pattern_add(parser->pattern, group_part(parser), (Span){children, count});
    GroupKind kind = parser->group.kind;
    parser->flags = parser->group.outer_flags;
    parser->captures = parser->group.most_captures;
    parser->group = POP(parser->outer_groups);
    if (!is_look(kind))
        return rp_add_atom(parser, part);

    if (parser->group.kind == GROUP_CONDITIONAL && parser->group.condition == NONE) {
        parser->group.condition = part;
        return part != NONE;
    }
    TRY(rp_add_atom(parser, part));
    parser->previous = kind < GROUP_BEHIND ? AFTER_LOOK_AHEAD : AFTER_LOOK_BEHIND;
    return true;
}

bool rp_finish_structure(Parser *parser, uint32_t *root) {
    if (parser->outer_groups.count > 0)
        return rp_unclosed_group(parser, parser->group.opener.start);
    TRY(end_branch(parser) && combine(parser, parser->group.first_branch, PART_ALTERNATIVES));
    *root = POP(parser->items);
    parser->pattern->captures = parser->captures;
    return true;
}

bool rp_add_before_all(Parser *parser, bool (*add_prefix)(Parser *)) {
    uint32_t all = NONE;
    TRY(rp_finish_structure(parser, &all));
    parser->group = (Group){.most_captures = parser->captures};
    parser->at = parser->token = 0;
    TRY(add_prefix(parser));
    parser->at = parser->token = parser->text.length;
    return rp_add_atom(parser, all);
}
