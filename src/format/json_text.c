/* Jansson recurses once for each level of nesting, and has one allocator for the whole process,
 * which a library must leave alone. So each value is measured before Jansson sees it. A deep one is
 * refused, and a block that is never touched stands in the budget for what Jansson may allocate. */
#include "base/context.h"

#ifndef REPROVE_LIBC_ONLY

#include "format/json_text.h"
#include "format/source.h"

enum {
    MOST_DEPTH = 256,       /* takes Jansson about 20 KiB of stack */
    LONGEST_VALUE = 1 << 30 /* Jansson's positions are ints */
};

/* Upper bounds, in bytes, with malloc's own overhead. A test compares them with what Jansson does.
 */
enum {
    COST_OF_CONTAINER = 384, /* an object or array, with its first table and its first member */
    COST_OF_SEPARATOR = 128, /* a key or value, and its share of a table that is being doubled */
    COST_OF_BYTE = 5         /* in the lexer's buffer, as that doubles; in a string; and in a key */
};

typedef struct Extent {
    size_t length, depth;
    uint64_t cost;
} Extent;

static void advance(JsonText *text, size_t length) {
    for (size_t at = 0; at < length; at++)
        text->line += text->rest.text[at] == text->line_break;
    text->rest = (String){text->rest.text + length, text->rest.length - length};
}

bool rp_json_open(JsonText *text, Pool *pool, String data) {
    Source source;
    TRY(rp_source_open_unicode(&source, pool, data));
    *text = (JsonText){pool, source.text, source.line_break, .line = 1, .item_line = 1};
    return true;
}

int rp_json_peek(JsonText *text) {
    while (text->rest.length > 0 && rp_is_white(text->rest.text[0]))
        advance(text, 1);
    text->item_line = text->line;
    return text->rest.length > 0 ? (unsigned char)text->rest.text[0] : JSON_END;
}

bool rp_json_accept(JsonText *text, char sign) {
    if (rp_json_peek(text) != sign)
        return false;
    advance(text, 1);
    return true;
}

static bool is_sign(char byte) {
    return byte == ',' || byte == ':' || byte == '[' || byte == ']' || byte == '{' || byte == '}';
}

/* Where the string, sign or word that starts at `at` ends. */
static size_t token_end(String text, size_t at) {
    char first = text.text[at++];
    if (first == '"') {
        while (at < text.length && text.text[at] != '"')
            at += text.text[at] == '\\' ? 2 : 1;
        return at < text.length ? at + 1 : text.length;
    }
    while (!is_sign(first) && at < text.length && !is_sign(text.text[at]) && text.text[at] != '"')
        at++;
    return at;
}

String rp_json_next_token(JsonText *text) {
    rp_json_peek(text);
    return (String){text->rest.text, token_end(text->rest, 0)};
}

/* Follows only brackets and strings. Whether the value is well formed is for Jansson to say. */
static Extent measure(String text) {
    Extent extent = {.cost = COST_OF_CONTAINER};
    for (size_t depth = 0; extent.length < text.length && (depth > 0 || extent.length == 0);) {
        char first = text.text[extent.length];
        if (first == '[' || first == '{') {
            extent.cost += COST_OF_CONTAINER;
            depth++;
        }
        extent.depth = depth > extent.depth ? depth : extent.depth;
        depth -= depth > 0 && (first == ']' || first == '}');
        extent.cost += first == ',' || first == ':' ? COST_OF_SEPARATOR : 0;
        extent.length = token_end(text, extent.length);
    }
    extent.cost += COST_OF_BYTE * (uint64_t)extent.length;
    return extent;
}

static bool parse(JsonText *text, size_t length, json_t **root) {
    rp_context *context = text->pool->context;
    json_error_t error;
    *root = json_loadb(
        text->rest.text, length,
        JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, &error);
    advance(text, (size_t)error.position);
    if (*root)
        return rp_tick(context, 8 * (uint64_t)length);
    /* Jansson often gives no message when an allocation fails. */
    if (error.text[0] == '\0' || json_error_code(&error) == json_error_out_of_memory)
        return rp_fail(context, RP_ERROR_LIMIT, "the system has no more memory to give");
    return rp_fail_at(context, RP_ERROR_SYNTAX, (Place){.line = text->line},
                      "the file is not valid JSON: %s", error.text);
}

bool rp_json_read(JsonText *text, JsonValue *value) {
    rp_context *context = text->pool->context;
    rp_json_peek(text);
    Place place = {.line = text->line};
    Extent extent = measure(text->rest);
    if (extent.depth > MOST_DEPTH)
        return rp_fail_at(context, RP_ERROR_UNSUPPORTED, place,
                          "this value is nested more than %d deep", MOST_DEPTH);
    if (extent.length > LONGEST_VALUE || extent.cost > context->options.max_memory)
        return rp_fail_at(context, RP_ERROR_LIMIT, place,
                          "this value does not fit in the memory limit");
    *value = (JsonValue){.stand_in = rp_allocate(text->pool, (size_t)extent.cost, 1)};
    TRY(value->stand_in);
    if (parse(text, extent.length, &value->root))
        return true;
    rp_json_release(text, value);
    return false;
}

void rp_json_release(JsonText *text, JsonValue *value) {
    json_decref(value->root);
    rp_deallocate(text->pool, value->stand_in);
    *value = (JsonValue){0};
}

#endif
