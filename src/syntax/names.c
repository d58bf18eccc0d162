/* A name gets its number where it is first written, which may be in a reference. It has a group
 * only once one is opened with it. */
#include "syntax/names.h"

static bool add_name(Parser *parser, String name, uint32_t *id) {
    return rp_names_add(parser->pattern->pool, &parser->pattern->names, name, id) &&
           rp_numbers_extend(parser->scratch, &parser->group_of_name, *id + 1, NONE);
}

bool rp_open_named(Parser *parser, String name, size_t from) {
    Pattern *pattern = parser->pattern;
    uint32_t id;
    TRY(rp_open_group(parser, GROUP_CAPTURE) && add_name(parser, name, &id));
    uint32_t group = parser->captures;
    TRY(rp_numbers_extend(pattern->pool, &pattern->name_of_group, group + 1, NONE));

    uint32_t *first_group = &parser->group_of_name.items[id];
    if (*first_group == NONE)
        *first_group = group;
    if (*first_group != group && !(parser->flags & FLAG_SAME_NAMES))
        return SYNTAX_ERROR(parser, from, "an earlier group has this name");
    uint32_t *earlier = &pattern->name_of_group.items[group];
    if (*earlier != NONE && *earlier != id)
        return SYNTAX_ERROR(parser, from, "group %u has another name in an earlier branch",
                            (unsigned)group);
    *earlier = id;
    return true;
}

bool rp_add_reference(Parser *parser, PartKind kind, String name, uint32_t number) {
    Reference reference = {number, NONE};
    TRY(name.length == 0 || add_name(parser, name, &reference.name));
    uint32_t part = rp_token_part(parser, (Part){kind, .reference = reference});
    TRY(part != NONE && PUSH(parser->scratch, parser->references, part));
    return kind == PART_GROUP_TEST ? rp_open_conditional(parser, part) : rp_add_atom(parser, part);
}

bool rp_resolve_references(Parser *parser, uint32_t first) {
    for (uint32_t i = first; i < parser->references.count; i++) {
        Part *part = &parser->pattern->parts.items[parser->references.items[i]];
        if (part->reference.name != NONE)
            part->reference.group = parser->group_of_name.items[part->reference.name];
        if (part->reference.group > parser->captures)
            return rp_fail_at(parser->scratch->context, RP_ERROR_SYNTAX,
                              rp_pattern_place(parser->pattern, part->extent),
                              "this refers to a group that does not exist");
    }
    return true;
}
