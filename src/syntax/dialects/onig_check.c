/* What the engines settle once they have the tree of a pattern: what may be repeated, which groups
 * capture, and what may stand in a look-behind. */
#include "syntax/dialects/onig_parts.h"

static bool reject(const Parser *parser, const Part *part, const char *message) {
    return rp_fail_at(parser->scratch->context, RP_ERROR_SYNTAX,
                      rp_pattern_place(parser->pattern, part->sign), "%s", message);
}

/* ---- Repeats ---- */

static bool is_assertion(const Pattern *pattern, const Part *part) {
    return part->kind == PART_ANCHOR || part->kind == PART_LOOK ||
           rp_onig_is_written(pattern, part, "\\y") || rp_onig_is_written(pattern, part, "\\Y") ||
           rp_onig_is_written(pattern, part, "\\K");
}

/* Oniguruma repeats no assertion, nor a choice that has one as an alternative. */
bool rp_onig_check_repeatable(Parser *parser) {
    const Pattern *pattern = parser->pattern;
    if (rp_onig_is_ruby(parser) || parser->previous == AFTER_NOTHING)
        return true;
    const Part *last = rp_part(pattern, LAST(parser->items));
    if (rp_onig_is_once(last) &&
        rp_onig_is_bare_group(pattern, rp_part(pattern, rp_part_body(pattern, last))))
        rp_refuse(parser, parser->token,
                  "Oniguruma may apply a quantifier after (?:..){1} to the last character alone");
    /* The parts to look at wait above the parser's own items. */
    uint32_t count = parser->items.count;
    uint32_t target = LAST(parser->items);
    TRY(PUSH(parser->scratch, parser->items, target));
    while (parser->items.count > count) {
        const Part *part = rp_part(pattern, POP(parser->items));
        if (is_assertion(pattern, part))
            return SYNTAX_ERROR(parser, parser->token,
                                "in oniguruma, an assertion cannot be repeated, even as one of "
                                "several alternatives");
        Span children = rp_part_children(pattern, part);
        if (part->kind == PART_ALTERNATIVES || rp_onig_is_bare_group(pattern, part))
            for (uint32_t i = 0; i < children.count; i++)
                TRY(PUSH(parser->scratch, parser->items, children.items[i]));
    }
    return true;
}

/* ---- Groups ---- */

static bool check_references(Parser *parser) {
    const Pattern *pattern = parser->pattern;
    uint32_t *groups_with;
    TRY(NEW_ZEROED(parser->scratch, groups_with, parser->group_of_name.count + 1U));
    for (uint32_t group = 0; group < pattern->name_of_group.count; group++)
        if (pattern->name_of_group.items[group] != NONE)
            groups_with[pattern->name_of_group.items[group]]++;
    for (uint32_t i = 0; i < parser->references.count; i++) {
        const Part *part = rp_part(pattern, parser->references.items[i]);
        Reference reference = part->reference;
        bool is_numbered = reference.name == NONE && reference.group > 0;
        if (is_numbered && rp_onig_is_ruby(parser) && pattern->name_of_group.count > 0)
            return reject(parser, part,
                          "in ruby, a pattern with named groups must refer to them by name");
        if (is_numbered && !rp_onig_is_ruby(parser) && reference.group > parser->captures &&
            part->kind == PART_BACK_REFERENCE)
            return reject(parser, part,
                          "this refers to a group that does not exist" ABOUT_END_PATTERNS);
        if (part->kind == PART_CALL && reference.name != NONE && groups_with[reference.name] > 1)
            return reject(parser, part, "several groups have this name, so it cannot be called");
    }
    return true;
}

/* Once one group has a name, Ruby numbers only those that do. */
static bool number_named_groups(Parser *parser) {
    Pattern *pattern = parser->pattern;
    Numbers *names = &pattern->name_of_group;
    uint32_t *numbers;
    TRY(NEW_ZEROED(parser->scratch, numbers, parser->captures + 1U));
    uint32_t count = 0;
    for (uint32_t group = 1; group < names->count; group++) {
        uint32_t name = names->items[group];
        if (name == NONE)
            continue;
        numbers[group] = ++count;
        names->items[count] = name;
        if (parser->group_of_name.items[name] == group)
            parser->group_of_name.items[name] = count;
    }
    names->count = count + 1;
    parser->captures = count;
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        Part *part = &pattern->parts.items[id];
        if (part->kind == PART_CAPTURE && (part->capture = numbers[part->capture]) == 0)
            part->kind = PART_GROUP;
        /* A condition tests only the first group that has the name. */
        if (part->kind == PART_GROUP_TEST && part->reference.name != NONE)
            part->reference = (Reference){parser->group_of_name.items[part->reference.name], NONE};
    }
    return true;
}

/* ---- What may stand where ---- */

static bool may_look_behind(const Parser *parser, const Part *part, unsigned within) {
    bool is_ruby = rp_onig_is_ruby(parser);
    if (rp_onig_commits(parser->pattern, part) || part->kind == PART_BACK_REFERENCE)
        return !is_ruby;
    if (part->is_spelt_out)
        return true;
    if (part->kind == PART_LOOK)
        return part->look.is_behind && (is_ruby || !part->look.is_negated || !(within & IN_BEHIND));
    if (part->kind == PART_ANCHOR)
        return part->anchor != ANCHOR_TEXT_END && part->anchor != ANCHOR_LAST_LINE_END;
    return part->kind != PART_CAPTURE || !(within & IN_NOT_BEHIND);
}

static unsigned inside(const Pattern *pattern, const Part *part) {
    if (part->is_spelt_out)
        return 0;
    if (rp_onig_is_absence(pattern, part))
        return IN_ABSENT;
    if (part->kind == PART_LOOK && part->look.is_behind)
        return part->look.is_negated ? IN_NOT_BEHIND : IN_BEHIND;
    return part->kind == PART_REPEAT && part->repeat.max > 1 ? IN_LOOP : 0;
}

static bool check_places(const Parser *parser, uint8_t *within) {
    const Pattern *pattern = parser->pattern;
    for (uint32_t id = pattern->parts.count; id-- > 0;) {
        const Part *part = rp_part(pattern, id);
        if ((within[id] & IN_ANY_BEHIND) && !may_look_behind(parser, part, within[id]))
            return reject(parser, part, "the engine does not allow this in such a look-behind");
        Span children = rp_part_children(pattern, part);
        for (uint32_t i = 0; i < children.count; i++)
            within[children.items[i]] = (uint8_t)(within[id] | inside(pattern, part));
    }
    return true;
}

bool rp_onig_check_pattern(Parser *parser) {
    TRY(rp_check_no_complement_waits(parser));
    TRY(parser->items.count == parser->group.first_atom || rp_join_atoms(parser));
    TRY(check_references(parser));
    if (rp_onig_is_ruby(parser) && parser->pattern->name_of_group.count > 0)
        TRY(number_named_groups(parser));
    uint8_t *within;
    TRY(NEW_ZEROED(parser->scratch, within, parser->pattern->parts.count + 1U));
    return check_places(parser, within) && rp_onig_refuse_faults(parser, within);
}
