/* Everything in the python dialects that starts with a parenthesis. */
#include "syntax/dialects/python.h"

enum { MODE_FLAGS = FLAG_ASCII | FLAG_UNICODE };

bool rp_python_skip_comment(Parser *parser, char terminator, bool *is_closed) {
    while (!(*is_closed = rp_accept(parser, terminator)) && rp_peek(parser) != END)
        if (rp_next_symbol(parser) == '\\' && rp_next_symbol(parser) == NONE)
            return rp_trailing_backslash(parser);
    return true;
}

static const Group *open_group_at(const Parser *parser, uint32_t depth) {
    return depth < parser->outer_groups.count ? &parser->outer_groups.items[depth] : &parser->group;
}

/* Checks the latest reference or condition. Its group must be closed, unless it is a condition
 * outside any look-behind; and in a look-behind, the group must come before that. */
static bool check_group_is_closed(Parser *parser) {
    const Part *part = rp_part(parser->pattern, LAST(parser->references));
    uint32_t number = part->reference.group;
    TRY(rp_tick(parser->scratch->context, parser->outer_groups.count));
    bool is_open = false;
    for (uint32_t depth = 0; depth <= parser->outer_groups.count; depth++) {
        const Group *group = open_group_at(parser, depth);
        is_open |= group->kind == GROUP_CAPTURE && group->captures_before + 1 == number;
        if (group->looks_behind && (is_open || number > group->captures_before))
            return SYNTAX_ERROR(parser, parser->token,
                                "a look-behind can refer only to a group that ends before it");
    }
    return !is_open || part->kind == PART_GROUP_TEST ||
           SYNTAX_ERROR(parser, parser->token, "this refers to a group that is still open");
}

/* Only a condition by number may come before its group. */
static bool add_reference(Parser *parser, PartKind kind, String name, uint32_t number) {
    uint32_t earlier = parser->references.count;
    TRY(rp_add_reference(parser, kind, name, number));
    TRY((kind == PART_GROUP_TEST && name.length == 0) || rp_resolve_references(parser, earlier));
    return check_group_is_closed(parser);
}

bool rp_python_add_reference(Parser *parser, String name, uint32_t number) {
    return add_reference(parser, PART_BACK_REFERENCE, name, number);
}

bool rp_python_read_name(Parser *parser, char terminator, String *name) {
    size_t from = parser->at;
    for (;;) {
        *name = rp_text_since(parser, from);
        uint32_t symbol = rp_next_symbol(parser);
        if (symbol == (uint32_t)terminator && name->length > 0)
            return true;
        uint32_t allowed = name->length ? SET_PYTHON_NAME_PART : SET_PYTHON_NAME_START;
        if (!rp_unicode_contains(allowed, parser->pattern->dialect->unicode, symbol) ||
            (symbol >= 0x80 && parser->syntax->bytes && rp_python_is_3_14(parser)))
            return rp_bad_name(parser, from + name->length, terminator);
    }
}

static bool read_conditional(Parser *parser) {
    String name = {0};
    uint32_t number;
    if (rp_read_digits(parser, 10, SIZE_MAX, &number) == 0)
        TRY(rp_python_read_name(parser, ')', &name));
    else if (!rp_accept(parser, ')'))
        return rp_bad_name(parser, parser->at, ')');
    return add_reference(parser, PART_GROUP_TEST, name, number ? number : NONE);
}

static bool read_flag_letters(Parser *parser, unsigned *flags) {
    for (*flags = 0; !rp_is_one_of(rp_peek(parser), "-:)"); parser->at++) {
        int letter = rp_peek(parser);
        unsigned flag = rp_flag_of(parser->pattern->dialect, letter);
        if ((letter == 't' && !rp_python_is_3_14(parser)) ||
            (letter == 'L' && parser->syntax->bytes)) {
            parser->at++;
            return FAIL_SINCE(parser, RP_ERROR_UNSUPPORTED, parser->at - 1,
                              "the flag %c is not supported", letter);
        }
        if (flag == 0)
            return rp_unknown_flag(parser);
        *flags |= flag;
    }
    return true;
}

const char *rp_python_flag_clash(unsigned flags) {
    return (flags & MODE_FLAGS) == MODE_FLAGS
               ? "the flag u cannot go with the flag a, or with bytes"
               : NULL;
}

/* Bytes are always ASCII, so they cannot take u either. */
static bool check_modes(Parser *parser, unsigned flags) {
    const char *clash = rp_python_flag_clash(flags | (parser->syntax->bytes ? FLAG_ASCII : 0U));
    return !clash || SYNTAX_ERROR(parser, parser->token, "%s", clash);
}

static bool set_global_flags(Parser *parser, unsigned on) {
    if (parser->outer_groups.count > 0 || parser->items.count > 0)
        return SYNTAX_ERROR(parser, parser->token,
                            "flags for the whole pattern must be at its start");
    parser->flags |= on;
    return check_modes(parser, parser->flags);
}

static bool read_flags(Parser *parser) {
    unsigned on;
    unsigned off = 0;
    TRY(read_flag_letters(parser, &on));
    if (on && rp_accept(parser, ')'))
        return set_global_flags(parser, on);
    bool has_hyphen = rp_accept(parser, '-');
    if (has_hyphen)
        TRY(read_flag_letters(parser, &off));
    if (rp_next_symbol(parser) != ':' || (has_hyphen && off == 0))
        return SYNTAX_ERROR(parser, parser->token, "write flags as (?i), (?i:..) or (?i-s:..)");
    if (off & (MODE_FLAGS | on))
        return SYNTAX_ERROR(parser, parser->token,
                            "a, u and flags just turned on cannot be turned off");
    TRY(check_modes(parser, on) && rp_open_group(parser, GROUP_PLAIN));
    if (on & MODE_FLAGS)
        off |= MODE_FLAGS;
    parser->flags = (parser->flags & ~off) | on;
    return true;
}

bool rp_python_read_group(Parser *parser) {
    GroupKind kind;
    String name;
    bool is_closed;
    if (!rp_accept(parser, '?'))
        return rp_open_group(parser, GROUP_CAPTURE);
    if (rp_accept_group_kind(parser, &kind))
        return rp_open_group(parser, kind);
    if (rp_accept_text(parser, "P<"))
        return rp_python_read_name(parser, '>', &name) &&
               rp_open_named(parser, name, parser->token);
    if (rp_accept_text(parser, "P="))
        return rp_python_read_name(parser, ')', &name) && rp_python_add_reference(parser, name, 0);
    if (rp_accept(parser, '#'))
        return rp_python_skip_comment(parser, ')', &is_closed) &&
               (is_closed || rp_unclosed_group(parser, parser->token));
    if (rp_accept(parser, '>'))
        return rp_open_group(parser, GROUP_ATOMIC);
    return rp_accept(parser, '(') ? read_conditional(parser) : read_flags(parser);
}
