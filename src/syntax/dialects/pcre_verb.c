/* PCRE2's verbs: the settings that may open a pattern, such as (*UCP), and those that steer
 * backtracking. */
#include "syntax/dialects/pcre.h"

bool rp_pcre_add_no_text(Parser *parser, bool holds) {
    Part part = {.kind = holds ? PART_SEQUENCE : PART_ALTERNATIVES};
    TRY(rp_add_atom(parser, rp_token_part(parser, part)));
    parser->previous = AFTER_ANCHOR;
    return true;
}

/* Limits and optimisations decide whether the engine finishes, and not what matches. */
static bool changes_nothing(String verb) {
    if (!rp_strip_prefix(&verb, "LIMIT_"))
        return rp_string_is_among(verb, "NO_AUTO_POSSESS NO_DOTSTAR_ANCHOR NO_JIT NO_START_OPT ");
    if (!rp_strip_prefix(&verb, "DEPTH=") && !rp_strip_prefix(&verb, "HEAP=") &&
        !rp_strip_prefix(&verb, "MATCH=") && !rp_strip_prefix(&verb, "RECURSION="))
        return false;
    for (size_t at = 0; at < verb.length; at++)
        if (!rp_is_digit(verb.text[at]))
            return false;
    return verb.length > 0;
}

static bool accept_setting(Parser *parser, String verb) {
    static const char newlines[][8] = {
        [PCRE_LF] = "LF",     [PCRE_CR] = "CR",           [PCRE_NUL] = "NUL",
        [PCRE_CRLF] = "CRLF", [PCRE_ANYCRLF] = "ANYCRLF", [PCRE_ANY] = "ANY"};
    PcreState *state = rp_pcre_state(parser);
    for (unsigned i = 0; i < COUNT_OF(newlines); i++) {
        if (rp_string_is(verb, newlines[i])) {
            state->newline = (PcreNewline)i;
            return true;
        }
    }
    if (rp_string_is_among(verb, "BSR_ANYCRLF BSR_UNICODE "))
        state->breaks_only_at_cr_or_lf = rp_string_is(verb, "BSR_ANYCRLF");
    else if (rp_string_is(verb, "UCP"))
        parser->flags |= FLAG_UNICODE;
    else if (rp_string_is(verb, "CASELESS_RESTRICT"))
        parser->flags |= FLAG_CASE_APART;
    else if (rp_string_is_among(verb, "NOTEMPTY NOTEMPTY_ATSTART "))
        rp_refuse(parser, parser->token, "a verb that rules out empty matches is not supported");
    else if (rp_string_is(verb, "TURKISH_CASING"))
        rp_refuse(parser, parser->token, "the Turkish rule for the case of i is not supported");
    else
        return rp_string_is_among(verb, "UTF UTF8 ") || changes_nothing(verb);
    return true;
}

static bool read_setting(Parser *parser, String verb) {
    PcreState *state = rp_pcre_state(parser);
    if (!accept_setting(parser, verb))
        return SYNTAX_ERROR(parser, parser->token, "unknown verb or assertion after (*");
    if (parser->token != state->settings_end)
        return SYNTAX_ERROR(parser, parser->token, "this verb must be at the start of the pattern");
    if (parser->syntax->bytes && rp_string_starts(verb, "UTF"))
        return FAIL_SINCE(parser, RP_ERROR_UNSUPPORTED, parser->token,
                          "this verb reads characters, so it is not supported with --bytes");
    if (rp_string_is(verb, "CASELESS_RESTRICT"))
        rp_pcre_note_later_syntax(parser);
    state->settings_end = parser->at;
    return true;
}

bool rp_pcre_read_verb(Parser *parser) {
    String verb;
    if (!rp_read_until(parser, ')', &verb))
        return rp_unclosed_group(parser, parser->token);
    const char *colon = memchr(verb.text, ':', verb.length);
    String name = {verb.text, colon ? (size_t)(colon - verb.text) : verb.length};
    if (rp_string_is_among(name, "F FAIL "))
        return rp_pcre_add_no_text(parser, false);
    /* Only (*SKIP) looks at a mark. */
    if (name.length == 0 || rp_string_is(name, "MARK"))
        return verb.length > name.length + 1
                   ? rp_pcre_add_no_text(parser, true)
                   : SYNTAX_ERROR(parser, parser->token, "a mark needs a name, as in (*MARK:a)");
    if (rp_string_is_among(name, "ACCEPT COMMIT PRUNE SKIP THEN "))
        return rp_add_refused(parser, "a backtracking verb is not supported");
    return read_setting(parser, verb);
}
