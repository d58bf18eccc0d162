/* What the java dialect makes of lines, words and clusters. Most of it is spelt out in Java's own
 * syntax. The alternatives of an assertion exclude each other, so that it holds in one way only. */
#include "syntax/dialects/java.h"
#include "syntax/grapheme.h"
#include "syntax/spell_out.h"

/* These end a line, as do \n and \r. No line starts or ends between \r and \n. */
#define OTHER_BREAKS "\\x85\\u2028\\u2029"
#define LINE_START "(?:\\A|(?<=[\n" OTHER_BREAKS "])|(?<=\r)(?!\n))(?!\\z)"
#define LINE_END "\\z|(?=[\r" OTHER_BREAKS "])|(?<!\r)(?=\n)"
#define LAST_LINE_END "(?=(?:\r\n?|[" OTHER_BREAKS "])?\\z)|(?<!\r)(?=\n\\z)"

/* Without the flag U, the words of \b have the letters and digits of every script, unlike \w. A
 * non-spacing mark belongs to the letter or digit that it is on. Java looks for that by UTF-16
 * units, so it never gets past a character beyond U+FFFF. */
#define WORD "[\\pL\\p{Nd}_]"
#define MARKED_LETTER "[\\pL\\p{Nd}&&\\x00-\\uFFFF][\\p{Mn}&&\\x00-\\uFFFF]+"
#define TAKES_NO_MARK "[_[\\pL\\p{Nd}&&[^\\x00-\\uFFFF]]]"
#define BOUNDARY                                                                                   \
    "(?<=" WORD "|" MARKED_LETTER ")(?![\\p{Mn}" WORD "])|(?<!" WORD "|" MARKED_LETTER ")(?=" WORD \
    ")|(?<=" TAKES_NO_MARK ")(?=\\p{Mn})"

/* Java joins pictographs only in a cluster that starts with one, but there across any marks. */
#define CLUSTER                                                                                    \
    GRAPHEME_LINE_BREAK "|j|p+(?![^rnj])|(?:x(?:[ezs]*zx)*(?![ezs]*zx)|p+x|"                       \
                        "p*(?:[^rnjpLVTABfx]|ff|f(?!f)|" GRAPHEME_SYLLABLE "))" GRAPHEME_MARKS

static bool spell_out(Parser *parser, const char *text) {
    return rp_add_spelt_out(parser, rp_string_of(text), rp_java_read_token, 0);
}

static bool add_dot(Parser *parser) {
    static const rp_range breaks[] = {{'\r', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}};
    if (!(parser->flags & (FLAG_DOT_ALL | FLAG_UNIX_LINES)))
        TRY(rp_class_add_exactly(parser, breaks, COUNT_OF(breaks)));
    return rp_add_dot(parser, parser->flags & FLAG_DOT_ALL);
}

/* No line starts at the end of the text, even if the text is empty. */
static bool add_line_start(Parser *parser) {
    return spell_out(parser, parser->flags & FLAG_UNIX_LINES ? "(?<![^\n])(?!\\z)" : LINE_START);
}

static bool add_line_end(Parser *parser, bool of_any_line) {
    if (parser->flags & FLAG_UNIX_LINES)
        return rp_add_line_anchor(parser, of_any_line ? ANCHOR_LINE_END : ANCHOR_LAST_LINE_END);
    return spell_out(parser, of_any_line ? LINE_END : LAST_LINE_END);
}

static bool add_boundary(Parser *parser, bool negated) {
    if (!(parser->flags & FLAG_UNICODE))
        return spell_out(parser, negated ? "(?!" BOUNDARY ")" : BOUNDARY);
    return rp_java_add_shorthand(parser, 'w') &&
           rp_add_anchor(parser, negated ? ANCHOR_NO_BOUNDARY : ANCHOR_BOUNDARY);
}

static bool read_boundary(Parser *parser) {
    size_t after = parser->at;
    if (rp_java_accept(parser, '{') && rp_java_accept_adjacent(parser, 'g'))
        return rp_java_accept(parser, '}')
                   ? rp_add_refused(parser, "\\b{g} is not supported, since in Java it depends on "
                                            "where an earlier match or repeat ended")
                   : rp_unknown_escape(parser, parser->token);
    parser->at = after;
    parser->quoting = false;
    return add_boundary(parser, false);
}

/* \R can give back the \n of \r\n, unless it has a quantifier. */
static bool add_line_break(Parser *parser) {
    if (!rp_is_one_of(rp_java_peek(parser), "*+?{"))
        return spell_out(parser, "\r\n|\\v");
    return spell_out(parser, "\r\n|\r(?!\n)|[\\v&&[^\r]]");
}

bool rp_java_add_special(Parser *parser, uint32_t symbol) {
    bool is_multiline = parser->flags & FLAG_MULTILINE;
    switch (symbol) {
    case '.':
        return add_dot(parser);
    case '^':
        return is_multiline ? add_line_start(parser) : rp_add_anchor(parser, ANCHOR_TEXT_START);
    case '$':
    case 'Z':
        return add_line_end(parser, is_multiline && symbol == '$');
    case 'b':
        return read_boundary(parser);
    case 'B':
        return add_boundary(parser, true);
    case 'G':
        return rp_add_anchor(parser, ANCHOR_SEARCH_START);
    case 'R':
        return add_line_break(parser);
    case 'X':
        return rp_add_grapheme_rule(parser, CLUSTER);
    default:
        return rp_add_anchor(parser, symbol == 'A' ? ANCHOR_TEXT_START : ANCHOR_TEXT_END);
    }
}
