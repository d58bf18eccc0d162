/* The tokens of a Mata file: runs of anything but blanks, or strings in double quotes.
 * As in libmata, # starts a comment anywhere else, and a backslash is dropped only before a quote.
 */
#include "format/mata.h"

#include <string.h>

static bool is_blank(char byte) { return byte == ' ' || byte == '\t' || byte == '\r'; }

static bool read_quoted(Source *source, Pool *pool, size_t *at, MataLine *line, Token *token) {
    String text = source->last;
    size_t start = (*at)++;
    uint32_t before = line->unescaped.count;
    for (; *at < text.length && text.text[*at] != '"'; (*at)++) {
        if (text.text[*at] == '\\' && *at + 1 < text.length && text.text[++*at] != '"')
            TRY(PUSH(pool, line->unescaped, '\\'));
        TRY(PUSH(pool, line->unescaped, text.text[*at]));
    }
    if (*at == text.length)
        return rp_fail_at(source->context, RP_ERROR_SYNTAX,
                          rp_source_place(source, (String){text.text + start, 1}),
                          "this quote is not closed");
    (*at)++;
    *token = (Token){.text = {NULL, line->unescaped.count - before}, .quoted = true};
    return true;
}

bool rp_mata_split(Source *source, Pool *pool, MataLine *line) {
    line->tokens.count = line->unescaped.count = 0;
    TRY(RESERVE(pool, line->unescaped, 1));
    for (size_t at = 0; at < source->last.length;) {
        String text = source->last;
        size_t start = at;
        if (is_blank(text.text[at])) {
            at++;
            continue;
        }
        if (text.text[at] == '#')
            break;
        Token token = {0};
        if (text.text[at] == '"') {
            TRY(read_quoted(source, pool, &at, line, &token));
        } else {
            while (at < text.length && !is_blank(text.text[at]) && text.text[at] != '#')
                at++;
            token.text = (String){text.text + start, at - start};
        }
        bool continues = !token.quoted && at == text.length && text.text[at - 1] == '\\';
        token.text.length -= continues;
        token.place = rp_source_place(source, (String){text.text + start, at - start});
        if (token.quoted || token.text.length > 0)
            TRY(PUSH(pool, line->tokens, token));
        if (continues && rp_source_next_line(source))
            at = 0;
    }
    /* Only now has the store of unescaped text stopped moving. */
    const char *unescaped = line->unescaped.items;
    for (uint32_t i = 0; i < line->tokens.count; i++)
        if (line->tokens.items[i].quoted) {
            line->tokens.items[i].text.text = unescaped;
            unescaped += line->tokens.items[i].text.length;
        }
    return rp_tick(source->context, 8 * (uint64_t)line->tokens.count + 1);
}

const char *rp_mata_find_sign(String text) {
    for (size_t at = 0; at < text.length; at++)
        if (text.text[at] != '\0' && strchr(MATA_SIGNS, text.text[at]))
            return text.text + at;
    return NULL;
}

Token rp_mata_take_piece(Token *token) {
    Token piece = *token;
    const char *sign = token->quoted ? NULL : rp_mata_find_sign(token->text);
    if (sign)
        piece.text.length = sign == piece.text.text ? 1 : (size_t)(sign - piece.text.text);
    token->text =
        (String){piece.text.text + piece.text.length, token->text.length - piece.text.length};
    return piece;
}

bool rp_mata_split_at_signs(Pool *pool, MataLine *line) {
    Tokens whole = line->tokens;
    line->tokens = line->spare;
    line->tokens.count = 0;
    line->spare = whole;
    for (uint32_t i = 0; i < whole.count; i++) {
        do {
            Token piece = rp_mata_take_piece(&whole.items[i]);
            TRY(PUSH(pool, line->tokens, piece) && rp_tick(pool->context, 8));
        } while (whole.items[i].text.length > 0);
    }
    return true;
}
