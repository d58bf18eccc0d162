/* Everything in js and javascript that starts with a backslash. See Note [Legacy syntax] in js.h.
 */
#include "syntax/dialects/js.h"

#include "alphabet/units.h"

enum { USES_LEGACY = 1, USES_UNICODE = 2, USES_BOTH = 3 };

static void note_use(Parser *parser, size_t from, unsigned use) {
    if ((rp_js_state(parser)->uses ^ use) == USES_BOTH)
        WARN_SINCE(parser, "js-mixed-syntax", from,
                   "part of this pattern needs the u flag and part is an error under it, "
                   "so no RegExp reads it this way");
    rp_js_state(parser)->uses |= use;
}

bool rp_js_allow_legacy(Parser *parser, size_t from) {
    if (parser->flags & JS_UNICODE_FLAGS)
        return SYNTAX_ERROR(parser, from, "this is legacy syntax, which the flag %c forbids",
                            parser->flags & FLAG_UNICODE ? 'u' : 'v');
    note_use(parser, from, USES_LEGACY);
    return true;
}

/* What \2 and \k mean depends on groups that may come later. */
static void survey_groups(Parser *parser) {
    if (rp_js_state(parser)->is_surveyed)
        return;
    rp_js_state(parser)->is_surveyed = true;
    Parser scout = {.text = parser->text};
    for (bool in_class = false; rp_peek(&scout) != END;) {
        int byte = rp_peek(&scout);
        scout.at += byte == '\\' ? 2 : 1;
        in_class = byte == '[' || (in_class && byte != ']');
        if (byte != '(' || in_class)
            continue;
        bool is_named = rp_looking_at(&scout, "?<") && !rp_is_one_of(rp_peek_at(&scout, 2), "=!");
        rp_js_state(parser)->has_names |= is_named;
        rp_js_state(parser)->all_captures += is_named || rp_peek(&scout) != '?';
    }
}

/* Takes the prefix and exactly that many hexadecimal digits, or nothing. */
static bool accept_hex(Parser *parser, const char *prefix, size_t digits, uint32_t *value) {
    size_t from = parser->at;
    if (rp_accept_text(parser, prefix) && rp_read_digits(parser, 16, digits, value) == digits)
        return true;
    parser->at = from;
    return false;
}

/* Takes uXXXX, and after the first half of a surrogate pair, the second. */
static bool accept_code_units(Parser *parser, uint32_t *symbol) {
    if (!accept_hex(parser, "u", 4, symbol))
        return false;
    size_t after = parser->at;
    uint32_t trail;
    if (*symbol >= FIRST_SURROGATE && *symbol < FIRST_LOW_UNIT &&
        accept_hex(parser, "\\u", 4, &trail) && trail >= FIRST_LOW_UNIT && trail <= LAST_SURROGATE)
        *symbol = rp_join_units(*symbol, trail);
    else
        parser->at = after;
    return true;
}

/* After "\u{". */
static bool read_code_point(Parser *parser, size_t from, uint32_t *symbol) {
    return (rp_read_digits(parser, 16, SIZE_MAX, symbol) > 0 && rp_accept(parser, '}') &&
            *symbol <= LAST_CODE_POINT) ||
           SYNTAX_ERROR(parser, from, "\\u{..} takes a hexadecimal number up to 10FFFF");
}

bool rp_js_read_name(Parser *parser, String *name) {
    Text text = {0};
    while (text.count == 0 || !rp_accept(parser, '>')) {
        size_t from = parser->at;
        uint32_t symbol = rp_next_symbol(parser);
        if (symbol == '\\' && rp_accept_text(parser, "u{"))
            TRY(read_code_point(parser, from, &symbol));
        else if (symbol == '\\' && !accept_code_units(parser, &symbol))
            symbol = NONE;
        uint32_t allowed = text.count ? SET_JS_NAME_PART : SET_JS_NAME_START;
        if (!rp_unicode_contains(allowed, parser->pattern->dialect->unicode, symbol))
            return rp_bad_name(parser, from, '>');
        char bytes[4];
        TRY(rp_text_append(parser->scratch, &text, bytes, rp_utf8_encode(symbol, bytes)));
    }
    *name = (String){text.items, text.count};
    return true;
}

static uint32_t find_property(const Parser *parser, String name) {
    Engine engine =
        parser->pattern->dialect->unicode == rp_unicode_version(IN_JS) ? IN_JS : IN_JAVASCRIPT;
    if (rp_strip_prefix(&name, "sc=") || rp_strip_prefix(&name, "Script="))
        return rp_unicode_find(engine, PROPERTY_SCRIPT, name);
    if (rp_strip_prefix(&name, "scx=") || rp_strip_prefix(&name, "Script_Extensions=")) {
        uint32_t script = rp_unicode_find(engine, PROPERTY_SCRIPT, name);
        return script == NONE ? NONE : script + 1;
    }
    bool is_category = rp_strip_prefix(&name, "gc=") || rp_strip_prefix(&name, "General_Category=");
    uint32_t set = rp_unicode_find(engine, PROPERTY_CATEGORY, name);
    return set != NONE || is_category ? set : rp_unicode_find(engine, PROPERTY_BINARY, name);
}

/* After "\p{". Except under the flag v, case is folded after negation, so \P{Lu} without case
 * holds the capitals too. */
static bool read_property(Parser *parser, size_t from, bool negated) {
    String name;
    uint32_t set = rp_read_until(parser, '}', &name) ? find_property(parser, name) : NONE;
    if (set == NONE)
        return rp_unknown_property(parser, from);
    note_use(parser, from, USES_UNICODE);
    bool folds_first = parser->flags & FLAG_CLASS_SETS;
    return rp_class_open(parser) && rp_class_add_unicode(parser, set) &&
           (!negated || folds_first || rp_class_invert(parser)) && rp_class_fold(parser) &&
           rp_class_close(parser, SET_UNION, negated && folds_first);
}

/* Without case and over characters, \w gains the long s and the Kelvin sign, and \W loses them. */
static bool add_shorthand_members(Parser *parser, AsciiClass which) {
    if (which == ASCII_SPACE)
        return rp_class_add_unicode(parser, SET_JS_SPACE);
    return rp_class_add_ascii(parser, which) && rp_class_fold(parser);
}

/* After "\c". Where no letter follows, the backslash stands for itself. */
static bool read_control(Parser *parser, size_t from, bool in_class, uint32_t *symbol) {
    int next = rp_peek(parser);
    if (!rp_is_letter(next))
        TRY(rp_js_allow_legacy(parser, from));
    if (rp_is_letter(next) || (in_class && (rp_is_digit(next) || next == '_'))) {
        *symbol = rp_next_symbol(parser) % 32;
    } else {
        *symbol = '\\';
        parser->at--;
    }
    return true;
}

static bool read_octal(Parser *parser, size_t from, uint32_t *symbol) {
    bool is_nul = rp_peek(parser) == '0' && !rp_is_digit(rp_peek_at(parser, 1));
    rp_read_digits(parser, 8, rp_peek(parser) < '4' ? 3 : 2, symbol);
    return is_nul || rp_js_allow_legacy(parser, from);
}

static bool allow_identity(Parser *parser, size_t from, uint32_t symbol, bool in_class) {
    if (rp_is_one_of(symbol, "^$\\.*+?()[]{}|/") || (in_class && symbol == '-') ||
        (parser->syntax->boolean && rp_is_one_of(symbol, "&~")))
        return true;
    if (symbol == 'k') {
        survey_groups(parser);
        if (rp_js_state(parser)->has_names)
            return SYNTAX_ERROR(parser, from, "\\k takes a name in <>, and cannot be in a class");
    }
    TRY(rp_js_allow_legacy(parser, from));
    if (rp_is_one_of(symbol, "pPu") && rp_peek(parser) == '{')
        WARN_SINCE(parser, "plain-escape", from,
                   "without the flag u, this is just the letter %c; add --flags u", (char)symbol);
    else if (rp_is_letter(symbol))
        WARN_SINCE(parser, "plain-escape", from, "in %s, this is just the letter %c",
                   parser->pattern->dialect->name, (char)symbol);
    return true;
}

bool rp_js_read_escaped_member(Parser *parser, bool in_class, uint32_t *symbol) {
    size_t from = parser->at - 1;
    if (rp_is_octal(rp_peek(parser)))
        return read_octal(parser, from, symbol);
    bool over_units = parser->pattern->over_units;
    if (accept_hex(parser, "x", 2, symbol) ||
        (over_units ? accept_hex(parser, "u", 4, symbol) : accept_code_units(parser, symbol)))
        return true;
    if (!over_units && rp_accept_text(parser, "u{")) {
        TRY(read_code_point(parser, from, symbol));
        note_use(parser, from, USES_UNICODE);
        return true;
    }
    uint32_t letter = rp_next_symbol(parser);
    *symbol = rp_control_escape(letter, "bfnrtv");
    if (*symbol != NONE)
        return true;
    if (letter == NONE)
        return rp_trailing_backslash(parser);
    if (letter == 'c')
        return read_control(parser, from, in_class, symbol);
    if (!over_units && rp_is_one_of(letter, "pP") && rp_accept(parser, '{'))
        return read_property(parser, from, letter == 'P');
    if (rp_is_one_of(letter, "dDsSwW"))
        return rp_class_open(parser) &&
               add_shorthand_members(parser, rp_ascii_class_of_escape(letter)) &&
               rp_class_close(parser, SET_UNION, rp_is_negated_escape(letter));
    *symbol = letter;
    return allow_identity(parser, from, letter, in_class);
}

bool rp_js_read_escape(Parser *parser) {
    int letter = rp_peek(parser);
    uint32_t symbol;
    if (rp_accept(parser, 'b') || rp_accept(parser, 'B'))
        return add_shorthand_members(parser, ASCII_WORD) &&
               rp_add_anchor(parser, letter == 'B' ? ANCHOR_NO_BOUNDARY : ANCHOR_BOUNDARY);
    if (rp_is_one_of(letter, "123456789k")) {
        String name = {0};
        survey_groups(parser);
        if (rp_js_state(parser)->has_names && rp_accept_text(parser, "k<"))
            return rp_js_read_name(parser, &name) &&
                   rp_add_reference(parser, PART_BACK_REFERENCE, name, 0);
        if (rp_read_digits(parser, 10, SIZE_MAX, &symbol) > 0 &&
            symbol <= rp_js_state(parser)->all_captures)
            return rp_add_reference(parser, PART_BACK_REFERENCE, name, symbol);
        parser->at = parser->token + 1;
    }
    return rp_js_read_escaped_member(parser, false, &symbol) && rp_js_add_member(parser, symbol);
}
