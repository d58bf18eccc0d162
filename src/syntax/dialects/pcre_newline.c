/* What depends on PCRE2's choice of newline. An anchor's set is enough for a newline of one
 * character, and what must know of \r\n is spelt out. */
#include "syntax/dialects/pcre.h"
#include "syntax/spell_out.h"

static PcreNewline newline_of(const Parser *parser) { return rp_pcre_state(parser)->newline; }

/* The characters that are a newline by themselves. */
static RangeSet newlines(const Parser *parser) {
    static const struct {
        uint32_t count;
        rp_range ranges[3];
    } sets[] = {[PCRE_LF] = {1, {{'\n', '\n'}}},
                [PCRE_CR] = {1, {{'\r', '\r'}}},
                [PCRE_NUL] = {1, {{0, 0}}},
                [PCRE_ANYCRLF] = {2, {{'\n', '\n'}, {'\r', '\r'}}},
                [PCRE_ANY] = {3, {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}}};
    return (RangeSet){sets[newline_of(parser)].ranges, sets[newline_of(parser)].count};
}

static bool add_newlines(Parser *parser) {
    return rp_class_add_exactly(parser, newlines(parser).items, newlines(parser).count);
}

static bool add_line_anchor(Parser *parser, Anchor anchor) {
    return add_newlines(parser) && rp_add_anchor(parser, anchor);
}

static bool spell_out(Parser *parser, const char *text) {
    return rp_add_spelt_out(parser, rp_string_of(text), rp_pcre_read_token, FLAG_DOT_ALL);
}

static bool spell_out_anchor(Parser *parser, const char *text) {
    TRY(spell_out(parser, text));
    parser->previous = AFTER_ANCHOR;
    return true;
}

bool rp_pcre_add_dot(Parser *parser, bool matches_newline) {
    if (!matches_newline && newline_of(parser) == PCRE_CRLF)
        return spell_out(parser, "(?!\\r\\n).");
    return (matches_newline || add_newlines(parser)) && rp_add_class(parser, true);
}

bool rp_pcre_add_last_line_end(Parser *parser) {
    static const char *const texts[] = {[PCRE_CRLF] = "(?=(?:\\r\\n)?\\z)",
                                        [PCRE_ANYCRLF] = "(?=\\r?\\n?\\z)",
                                        [PCRE_ANY] = "(?=(?:\\r\\n|\\v)?\\z)"};
    const char *text = texts[newline_of(parser)];
    return text ? spell_out_anchor(parser, text) : add_line_anchor(parser, ANCHOR_LAST_LINE_END);
}

bool rp_pcre_add_caret_or_dollar(Parser *parser, uint32_t symbol) {
    bool is_caret = symbol == '^';
    if (!(parser->flags & FLAG_MULTILINE))
        return is_caret || (parser->flags & PCRE_DOLLAR_AT_END)
                   ? rp_add_caret_or_dollar(parser, symbol)
                   : rp_pcre_add_last_line_end(parser);
    if (newline_of(parser) == PCRE_CRLF)
        return spell_out_anchor(parser, is_caret ? "\\A|(?<=\\r\\n)(?!\\z)" : "(?=\\r\\n|\\z)");
    return add_line_anchor(parser, is_caret ? ANCHOR_LINE_START_BEFORE_END : ANCHOR_LINE_END);
}

bool rp_pcre_add_line_break(Parser *parser) {
    static const rp_range others[] = {{'\n', '\n'}, {'\v', '\f'}, {0x85, 0x85}, {0x2028, 0x2029}};
    uint32_t count = rp_pcre_state(parser)->breaks_only_at_cr_or_lf ? 1 : COUNT_OF(others);
    return rp_class_add_exactly(parser, others, count) &&
           rp_add_with_set(parser, (Part){.kind = PART_LINE_BREAK}, false);
}

void rp_pcre_skip_line(Parser *parser) {
    while (rp_peek(parser) != END &&
           !(newline_of(parser) == PCRE_CRLF && rp_accept_text(parser, "\r\n")) &&
           !rp_set_contains(newlines(parser), rp_next_symbol(parser)))
        continue;
}

static bool names_cr_or_lf(const Parser *parser) {
    for (uint32_t id = 0; id < parser->pattern->parts.count; id++) {
        const Part *part = rp_part(parser->pattern, id);
        if (part->kind == PART_SYMBOL && !part->is_spelt_out && rp_is_one_of(part->symbol, "\r\n"))
            return true;
    }
    return rp_pcre_state(parser)->class_names_cr_or_lf;
}

static bool add_guard(Parser *parser) { return spell_out(parser, "\\G|(?!(?<=\\r)\\n)"); }

bool rp_pcre_guard_start(Parser *parser) {
    return newline_of(parser) < PCRE_CRLF || names_cr_or_lf(parser) ||
           rp_add_before_all(parser, add_guard);
}
