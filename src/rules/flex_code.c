/* All that matters in the C is where it ends, and whether it uses REJECT or otherwise changes
 * the tokens. */
#include "rules/flex_code.h"

#include "syntax/definitions.h"

/* A C identifier or, failing that, one byte. */
static String take_token(RuleReader *reader) {
    size_t length = 0;
    for (; length < reader->rest.length; length++) {
        char byte = reader->rest.text[length];
        if (rp_identifier_length((String){&byte, 1}) == 0 && (byte < '0' || byte > '9'))
            break;
    }
    return rp_rules_take(reader, length ? length : 1);
}

/* Notes a call that changes later tokens, and says whether the token is REJECT. */
static bool note_token(FlexCode *code, String token) {
    static const char *const calls[] = {"BEGIN",  "yy_push_state", "yy_pop_state", "yyless",
                                        "yymore", "unput",         "input",        "yyinput"};
    bool is_called = rp_string_starts(rp_string_trim(code->reader->rest), "(");
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        if (rp_string_is(token, calls[i]) && (is_called || i == 0))
            code->call = calls[i];
    return rp_string_is(token, "REJECT");
}

static bool ends_in_backslash(String line) {
    return line.length > 0 && line.text[line.length - 1] == '\\';
}

static bool next_line_of(RuleReader *reader, size_t line, const char *what) {
    return rp_rules_next_line(reader) ||
           rp_fail_at(reader->source.context, RP_ERROR_SYNTAX, (Place){.line = line},
                      "the %s that starts here is never closed", what);
}

/* Says whether the line has REJECT before any %} that `is_closed` asks for. */
static bool scan_line(FlexCode *code, bool *is_closed) {
    RuleReader *reader = code->reader;
    bool rejects = false;
    rp_rules_accept_blanks(reader);
    code->in_macro |= rp_string_starts(reader->rest, "#");
    while (reader->rest.length > 0 && !(is_closed && (*is_closed = rp_rules_accept(reader, "%}"))))
        rejects |= note_token(code, take_token(reader));
    code->macro_rejects |= rejects && code->in_macro;
    code->in_macro &= ends_in_backslash(reader->source.last);
    return rejects;
}

void rp_flex_skip_line(FlexCode *code) { scan_line(code, NULL); }

bool rp_flex_skip_block(FlexCode *code, bool ends_anywhere, bool *rejects) {
    RuleReader *reader = code->reader;
    for (size_t line = reader->source.line;;) {
        bool is_closed = false;
        *rejects |= scan_line(code, ends_anywhere ? &is_closed : NULL);
        if (is_closed)
            return true;
        TRY(next_line_of(reader, line, "%{"));
        if (rp_rules_accept(reader, "%}"))
            return true;
    }
}

bool rp_flex_skip_top(FlexCode *code) {
    RuleReader *reader = code->reader;
    for (size_t line = reader->source.line, depth = 1; depth > 0;) {
        TRY(next_line_of(reader, line, "%top{"));
        for (size_t at = 0; at < reader->rest.length && depth > 0; at++)
            depth = depth + (reader->rest.text[at] == '{') - (reader->rest.text[at] == '}');
        rp_flex_skip_line(code);
    }
    return true;
}

bool rp_flex_skip_comment(FlexCode *code) {
    RuleReader *reader = code->reader;
    for (size_t line = reader->source.line; !rp_rules_accept(reader, "*/");) {
        if (reader->rest.length > 0)
            rp_rules_take(reader, 1);
        else
            TRY(next_line_of(reader, line, "comment"));
    }
    return true;
}

/* One that is not closed ends with its line, so an apostrophe in a C++ comment does no harm. */
static void skip_quoted(RuleReader *reader, char quote) {
    while (reader->rest.length > 0) {
        char byte = rp_rules_take(reader, 1).text[0];
        if (byte == quote)
            return;
        if (byte == '\\' && reader->rest.length > 0)
            rp_rules_take(reader, 1);
        else if (byte == '\\')
            rp_rules_next_line(reader);
    }
}

bool rp_flex_skip_action(FlexCode *code, bool *rejects) {
    RuleReader *reader = code->reader;
    int64_t depth = 0;
    for (size_t line = reader->source.line; reader->rest.length > 0 || depth > 0;) {
        if (reader->rest.length == 0) {
            TRY(next_line_of(reader, line, "action"));
        } else if (rp_rules_accept(reader, "/*")) {
            TRY(rp_flex_skip_comment(code));
        } else {
            String token = take_token(reader);
            *rejects |= note_token(code, token);
            depth += (token.text[0] == '{') - (token.text[0] == '}');
            if (token.text[0] == '"' || token.text[0] == '\'')
                skip_quoted(reader, token.text[0]);
        }
    }
    return true;
}
