/* Group names and numbers. They never change a language, but engines reject a pattern that repeats
 * a name or mentions a group that is not there. */
#include "syntax/parser.h"

bool rp_open_named(Parser *parser, String name, size_t from) {
    Pool *pool = parser->scratch;
    uint32_t id;
    TRY(rp_open_capture(parser) && rp_names_add(pool, &parser->names, name, &id));
    uint32_t group = parser->captures;
    TRY(rp_numbers_extend(pool, &parser->group_of_name, id + 1, group) &&
        rp_numbers_extend(pool, &parser->name_of_group, group + 1, NONE));

    if (parser->group_of_name.items[id] != group && !(parser->flags & FLAG_SAME_NAMES))
        return SYNTAX_ERROR(parser, from, "an earlier group has this name");
    uint32_t *earlier = &parser->name_of_group.items[group];
    if (*earlier != NONE && *earlier != id)
        return SYNTAX_ERROR(parser, from, "group %u has another name in an earlier branch",
                            (unsigned)group);
    *earlier = id;
    return true;
}

bool rp_add_reference(Parser *parser, String name, uint32_t number, const char *message) {
    Reference reference = {name, number, rp_place_since(parser, parser->token)};
    return PUSH(parser->scratch, parser->references, reference) && rp_add_refused(parser, message);
}

bool rp_check_references(Parser *parser, uint32_t first) {
    for (uint32_t i = first; i < parser->references.count; i++) {
        const Reference *reference = &parser->references.items[i];
        bool exists = reference->name.length > 0
                          ? rp_names_find(&parser->names, reference->name) != NONE
                          : reference->number <= parser->captures;
        if (!exists)
            return rp_fail_at(parser->scratch->context, RP_ERROR_SYNTAX, reference->place,
                              "this refers to a group that does not exist");
    }
    return true;
}
