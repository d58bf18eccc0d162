/* The named sets of the pcre dialects: \d and its like, properties, and what UCP makes of them. */
#include "syntax/dialects/pcre.h"

static const rp_range horizontal_space[] = {{'\t', '\t'},     {' ', ' '},       {0xA0, 0xA0},
                                            {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x200A},
                                            {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};
static const rp_range vertical_space[] = {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}};

static uint32_t find_set(const Parser *parser, PropertyKind kind, String name) {
    return rp_unicode_find(rp_pcre_is_10_46(parser) ? IN_PCRE_10_46 : IN_PCRE, kind, name);
}

bool rp_pcre_is_unicode_set(const Parser *parser, AsciiClass which, bool is_posix) {
    unsigned ascii = PCRE_ASCII_POSIX;
    if (which == ASCII_DIGIT || which == ASCII_XDIGIT)
        ascii = is_posix ? PCRE_ASCII_POSIX | PCRE_ASCII_POSIX_DIGITS : PCRE_ASCII_DIGIT;
    else if (!is_posix)
        ascii = which == ASCII_SPACE ? PCRE_ASCII_SPACE : PCRE_ASCII_WORD;
    bool is_extended = which != ASCII_ALL && (which != ASCII_XDIGIT || rp_pcre_is_10_46(parser));
    return is_extended && (parser->flags & (FLAG_UNICODE | ascii)) == FLAG_UNICODE;
}

bool rp_pcre_add_unicode_set(Parser *parser, String name) {
    return rp_class_add_unicode(parser, find_set(parser, PROPERTY_POSIX, name));
}

bool rp_pcre_add_shorthand(Parser *parser, AsciiClass which) {
    if (!rp_pcre_is_unicode_set(parser, which, false))
        return rp_class_add_ascii(parser, which);
    const char *other = which == ASCII_SPACE ? "space" : "word";
    return rp_pcre_add_unicode_set(parser, rp_string_of(which == ASCII_DIGIT ? "digit" : other));
}

/* PCRE2 takes a script's extensions to include all of the script itself. */
static bool add_script(Parser *parser, uint32_t script, bool with_extensions) {
    return rp_class_add_unicode(parser, script) &&
           (!with_extensions || rp_class_add_unicode(parser, script + 1));
}

/* The name is in lower case, with : for =, and without spaces, hyphens and underscores. */
static bool add_property(Parser *parser, size_t from, String name) {
    bool is_script_alone = rp_strip_prefix(&name, "sc:") || rp_strip_prefix(&name, "script:");
    bool must_be_script = is_script_alone || rp_strip_prefix(&name, "scx:") ||
                          rp_strip_prefix(&name, "scriptextensions:");
    uint32_t set = find_set(parser, PROPERTY_SCRIPT, name);
    if (set != NONE)
        return add_script(parser, set, !is_script_alone);
    if (!must_be_script) {
        bool is_bidi = rp_strip_prefix(&name, "bc:") || rp_strip_prefix(&name, "bidiclass:");
        if (!is_bidi)
            set = find_set(parser, PROPERTY_CATEGORY, name);
        if (!is_bidi && set == NONE)
            set = find_set(parser, PROPERTY_BINARY, name);
        if (set == NONE && (is_bidi || rp_strip_prefix(&name, "bidi")))
            set = find_set(parser, PROPERTY_BIDI, name);
    }
    return set == NONE ? rp_unknown_property(parser, from) : rp_class_add_unicode(parser, set);
}

/* When case is ignored, every PCRE2 that has extended classes takes \p{Lu} for all cased letters.
 */
static bool joins_cased_letters(const Parser *parser) {
    return (parser->flags & FLAG_IGNORE_CASE) &&
           (rp_pcre_is_10_46(parser) || (parser->flags & PCRE_IN_EXTENDED_CLASS));
}

static bool read_property(Parser *parser, size_t from, bool negated) {
    String written = {parser->text.text + parser->at, 1};
    if (rp_is_letter(rp_peek(parser))) {
        parser->at++;
    } else if (!rp_accept(parser, '{') || !rp_read_until(parser, '}', &written)) {
        return SYNTAX_ERROR(parser, from, "a letter, or a name in braces, must follow \\p");
    }
    char name[48];
    size_t length = 0;
    for (size_t i = 0; i < written.length && length < sizeof name; i++) {
        int byte = written.text[i] == '=' ? ':' : (unsigned char)written.text[i];
        if (!rp_is_one_of(byte, "_- \t\n\v\f\r"))
            name[length++] = (char)(rp_is_letter(byte) ? byte | 0x20 : byte);
    }
    String plain = {name, length};
    if (rp_strip_prefix(&plain, "^")) {
        negated = !negated;
        if (written.text[0] != '^')
            rp_pcre_note_later_syntax(parser);
    }
    if (joins_cased_letters(parser) && rp_string_is_among(plain, "ll lt lu "))
        plain = rp_string_of("l&");
    return add_property(parser, from, plain) && rp_class_close(parser, SET_UNION, negated);
}

bool rp_pcre_read_set(Parser *parser, size_t from, uint32_t letter) {
    TRY(rp_class_open(parser));
    if (rp_is_one_of(letter, "pP"))
        return read_property(parser, from, letter == 'P');
    if (rp_is_one_of(letter, "hH"))
        TRY(rp_class_add_exactly(parser, horizontal_space, COUNT_OF(horizontal_space)));
    else if (rp_is_one_of(letter, "vV"))
        TRY(rp_class_add_exactly(parser, vertical_space, COUNT_OF(vertical_space)));
    else
        TRY(rp_pcre_add_shorthand(parser, rp_ascii_class_of_escape(letter)));
    return rp_class_close(parser, SET_UNION, rp_is_negated_escape(letter));
}
