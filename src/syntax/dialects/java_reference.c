/* Back-references in the java dialect. */
#include "syntax/dialects/java.h"

/* It takes more digits for as long as they are the number of a group that has been opened. */
static bool read_numbered_reference(Parser *parser) {
    uint32_t number = rp_next_symbol(parser) - '0';
    for (uint32_t next; rp_is_digit(next = rp_java_peek(parser)) &&
                        (uint64_t)number * 10 + (next - '0') <= parser->captures;)
        number = number * 10 + (rp_java_next(parser) - '0');
    return rp_add_reference(parser, PART_BACK_REFERENCE, (String){0}, number);
}

static bool read_named_reference(Parser *parser) {
    String name;
    if (!rp_java_accept(parser, '<'))
        return SYNTAX_ERROR(parser, parser->token, "in java, \\k takes a name between < and >");
    return rp_java_read_name(parser, &name) &&
           rp_add_reference(parser, PART_BACK_REFERENCE, name, 0) &&
           rp_resolve_references(parser, parser->references.count - 1);
}

bool rp_java_read_reference(Parser *parser) {
    return rp_accept(parser, 'k') ? read_named_reference(parser) : read_numbered_reference(parser);
}

/* A reference to a group that does not exist is accepted, and matches nothing. */
static void drop_missing_references(Parser *parser) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < parser->references.count; i++) {
        Part *part = &parser->pattern->parts.items[parser->references.items[i]];
        if (part->reference.group <= parser->captures) {
            parser->references.items[kept++] = parser->references.items[i];
            continue;
        }
        rp_warn_at(parser->scratch->context, "other-engine",
                   rp_pattern_place(parser->pattern, part->extent),
                   "there is no group %u, so in java this matches nothing; an octal escape starts "
                   "with \\0",
                   (unsigned)part->reference.group);
        part->kind = PART_ALTERNATIVES;
    }
    parser->references.count = kept;
}

typedef struct Target {
    bool has_wide;
    Extent scope; /* outside it, what the group has captured may be left from a failed try */
} Target;

static bool keeps_captures(const Part *part) {
    return part->kind == PART_LOOK || part->kind == PART_ATOMIC ||
           (part->kind == PART_REPEAT && part->repeat.greed == POSSESSIVE);
}

static bool find_targets(Parser *parser, Target *targets) {
    const Pattern *pattern = parser->pattern;
    const Part **keepers;
    TRY(NEW_ZEROED(parser->scratch, keepers, pattern->parts.count));
    for (uint32_t id = pattern->parts.count; id-- > 0;) {
        const Part *part = rp_part(pattern, id);
        Span children = rp_part_children(pattern, part);
        for (uint32_t i = 0; i < children.count; i++)
            keepers[children.items[i]] = keeps_captures(part) ? part : keepers[id];
        if (part->kind == PART_CAPTURE)
            targets[part->capture] =
                (Target){rp_java_state(parser)->studies.items[id].has_wide,
                         keepers[id] ? keepers[id]->extent : (Extent){0, NONE}};
    }
    return true;
}

/* Without case, Java compares as many characters as the group has UTF-16 units. */
static void check_reference(Parser *parser, const Part *part, Target target) {
    if (part->extent.start < target.scope.start || part->extent.end > target.scope.end)
        rp_java_refuse(parser, part,
                       "this reference is not supported, since Java keeps what a failed try has "
                       "captured inside a look-around, an atomic part or a simple loop");
    if ((part->flags & FLAG_IGNORE_CASE) && target.has_wide)
        rp_java_refuse(parser, part,
                       "without case, Java misreads a reference to a group that has a character "
                       "beyond U+FFFF, as this one may");
}

bool rp_java_check_references(Parser *parser) {
    Target *targets;
    drop_missing_references(parser);
    if (parser->references.count == 0)
        return true;
    TRY(NEW_ZEROED(parser->scratch, targets, parser->captures + 1) &&
        find_targets(parser, targets));
    for (uint32_t i = 0; i < parser->references.count; i++) {
        const Part *part = rp_part(parser->pattern, parser->references.items[i]);
        check_reference(parser, part, targets[part->reference.group]);
    }
    return true;
}
