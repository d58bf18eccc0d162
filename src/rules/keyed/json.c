/* JSON, or several JSON values in a row as in JSON Lines, which are then one sequence.
 *
 * Jansson keeps no lines, so the brackets are followed here and Jansson reads what is in them. */
#include "rules/keyed/document.h"

#ifdef REPROVE_LIBC_ONLY

bool rp_load_json(Document *document, Source source) {
    (void)source;
    return rp_fail(document->pool->context, RP_ERROR_UNSUPPORTED,
                   "this build has no Jansson, so it cannot read JSON");
}

#else

#include "base/text.h"
#include "format/json_text.h"

static bool expected(const JsonText *text, const char *what) {
    return rp_fail_at(text->pool->context, RP_ERROR_SYNTAX, (Place){.line = text->line},
                      "the file is not valid JSON: expected %s", what);
}

/* ---- Halves of characters ---- */

enum { ESCAPE_LENGTH = 6 };

static bool starts_half(String text, const char *third_digits) {
    return text.length >= ESCAPE_LENGTH && rp_string_starts(text, "\\u") &&
           rp_is_one_of(text.text[2], "dD") && rp_is_one_of(text.text[3], third_digits);
}

/* JSON can hold a lone surrogate, but UTF-8 cannot. In a pattern, its escape means the same. */
static bool escape_halves(Pool *pool, String rest, Text *mended, bool *has_any) {
    for (bool is_after_backslash = false; rest.length > 0;) {
        size_t length = rest.text[0] == '\\' && rest.length > 1 ? 2 : 1;
        if (starts_half(rest, "89abAB") &&
            starts_half(rp_string_after(rest, ESCAPE_LENGTH), "cdefCDEF")) {
            length = ESCAPE_LENGTH + 2;
        } else if (starts_half(rest, "89abcdefABCDEF")) {
            *has_any = true;
            mended->count -= is_after_backslash ? 2 : 0;
            TRY(PUSH(pool, *mended, '\\'));
        }
        is_after_backslash = !is_after_backslash && rp_string_starts(rest, "\\\\");
        TRY(rp_text_append(pool, mended, rest.text, length));
        rest = rp_string_after(rest, length);
    }
    return true;
}

static bool read_mended(JsonText *text, JsonValue *value) {
    String token = rp_json_peek(text) == '"' ? rp_json_next_token(text) : (String){0};
    Text mended = {0};
    bool has_halves = false;
    TRY(escape_halves(text->pool, token, &mended, &has_halves));
    JsonText copy = *text;
    if (has_halves) {
        rp_warn_at(text->pool->context, "half-character", (Place){.line = text->line},
                   "this string has half of a character, which is read as an escape such as "
                   "\\ud800; double its backslash to say so");
        copy.rest = (String){mended.items, mended.count};
        text->rest = rp_string_after(text->rest, token.length);
    }
    bool is_read = rp_json_read(has_halves ? &copy : text, value);
    DISCARD(text->pool, mended);
    return is_read;
}

/* ---- Values ---- */

static bool read_scalar(Document *document, JsonText *text) {
    JsonValue value;
    TRY(read_mended(text, &value));
    bool is_text = json_is_string(value.root);
    String content = {is_text ? json_string_value(value.root) : "", json_string_length(value.root)};
    bool done =
        rp_document_add(document, is_text ? VALUE_TEXT : VALUE_OTHER, text->item_line, content);
    rp_json_release(text, &value);
    return done;
}

static bool read_value(Document *document, JsonText *text) {
    if (rp_json_accept(text, '['))
        return rp_document_open(document, VALUE_SEQUENCE, text->line);
    if (rp_json_accept(text, '{'))
        return rp_document_open(document, VALUE_MAPPING, text->line);
    return read_scalar(document, text);
}

/* Ends the innermost array or object, or starts its next member. */
static bool read_member(Document *document, JsonText *text) {
    bool is_object = LAST(document->open).kind == VALUE_MAPPING;
    if (rp_json_accept(text, is_object ? '}' : ']'))
        return rp_document_close(document);
    if (document->finished.count > LAST(document->open).first && !rp_json_accept(text, ','))
        return expected(text, is_object ? "a comma or }" : "a comma or ]");
    if (is_object) {
        TRY(rp_json_peek(text) == '"' ? read_scalar(document, text)
                                      : expected(text, "a key in double quotes"));
        TRY(rp_json_accept(text, ':') || expected(text, "a colon"));
    }
    return read_value(document, text);
}

bool rp_load_json(Document *document, Source source) {
    JsonText text = {document->pool, source.text, source.line_break, .line = 1, .item_line = 1};
    TRY(rp_document_open(document, VALUE_SEQUENCE, 1));
    while (document->open.count > 1 || rp_json_peek(&text) != JSON_END)
        TRY(document->open.count > 1 ? read_member(document, &text) : read_value(document, &text));
    return document->finished.count == 1 || rp_document_close(document);
}

#endif
