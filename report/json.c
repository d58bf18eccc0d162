/* The one writer of results. The engine's JSON automata have their own in src/format, since their
 * escapes are those of a stored format: safe in a web page, and readable again as the same bytes.
 */
#include "report/json.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

void rp_json_start(Json *json, rp_writer writer, bool words_are_bytes) {
    json->writer = writer;
    json->words_are_bytes = words_are_bytes;
    json->needs_comma = json->has_failed = false;
    json->pending_length = 0;
}

static void send(Json *json, const char *data, size_t length) {
    if (length > 0 && !json->has_failed)
        json->has_failed = !json->writer.write(json->writer.user, data, length);
}

bool rp_json_flush(Json *json) {
    send(json, json->pending, json->pending_length);
    json->pending_length = 0;
    return !json->has_failed;
}

static void put(Json *json, const char *data, size_t length) {
    if (length > sizeof json->pending - json->pending_length) {
        rp_json_flush(json);
        send(json, data, length);
        return;
    }
    memcpy(json->pending + json->pending_length, data, length);
    json->pending_length += length;
}

static void put_text(Json *json, const char *text) { put(json, text, strlen(text)); }

static void put_escape(Json *json, uint32_t unit) {
    char escape[] = "\\u0000";
    for (size_t at = sizeof escape - 2; unit > 0; unit /= 16)
        escape[at--] = "0123456789abcdef"[unit % 16];
    put_text(json, escape);
}

static bool is_plain(uint32_t character) {
    return character >= ' ' && character <= '~' && character != '"' && character != '\\';
}

/* Writes the first character of a text, which is not plain, and gives its size. */
static size_t put_special(Json *json, String text, bool bytes) {
    static const char special[] = "\"\\\n\t\r";
    uint32_t character = (unsigned char)text.text[0];
    const char *short_escape = character ? strchr(special, text.text[0]) : NULL;
    size_t size = bytes ? 1 : rp_first_character(text.text, text.length, &character);
    if (short_escape)
        put(json, (char[]){'\\', "\"\\ntr"[short_escape - special]}, 2);
    else if (size == 0 || bytes || steers_terminals(character))
        put_escape(json, size == 0 ? REPLACEMENT_CHARACTER : character);
    else
        put(json, text.text, size);
    return size ? size : 1;
}

static void put_escaped(Json *json, String text, bool bytes) {
    for (size_t at = 0; at < text.length;) {
        size_t start = at;
        while (at < text.length && is_plain((unsigned char)text.text[at]))
            at++;
        put(json, text.text + start, at - start);
        if (at < text.length)
            at += put_special(json, (String){text.text + at, text.length - at}, bytes);
    }
}

static void put_string(Json *json, String text, bool bytes) {
    put_text(json, "\"");
    put_escaped(json, text, bytes);
    put_text(json, "\"");
}

static void begin_value(Json *json, const char *key) {
    if (json->needs_comma)
        put_text(json, ", ");
    json->needs_comma = true;
    if (key) {
        put_string(json, string_of(key), false);
        put_text(json, ": ");
    }
}

static void put_bracket(Json *json, char bracket) {
    put(json, &bracket, 1);
    json->needs_comma = bracket == '}' || bracket == ']';
}

void rp_json_object(Json *json, const char *key) {
    begin_value(json, key);
    put_bracket(json, '{');
}

void rp_json_array(Json *json, const char *key) {
    begin_value(json, key);
    put_bracket(json, '[');
}

void rp_json_end_object(Json *json) { put_bracket(json, '}'); }
void rp_json_end_array(Json *json) { put_bracket(json, ']'); }

void rp_json_bool(Json *json, const char *key, bool value) {
    begin_value(json, key);
    put_text(json, value ? "true" : "false");
}

void rp_json_number(Json *json, const char *key, uint64_t value) {
    char digits[sizeof "18446744073709551615"];
    size_t first = sizeof digits;
    do
        digits[--first] = (char)('0' + value % 10);
    while ((value /= 10) > 0);
    begin_value(json, key);
    put(json, digits + first, sizeof digits - first);
}

void rp_json_string(Json *json, const char *key, String text, bool bytes) {
    begin_value(json, key);
    put_string(json, text, bytes);
}

void rp_json_open_string(Json *json, const char *key) {
    begin_value(json, key);
    put_text(json, "\"");
}

void rp_json_add_to_string(Json *json, String text) { put_escaped(json, text, false); }
void rp_json_close_string(Json *json) { put_text(json, "\""); }

static void put_null(Json *json, const char *key) {
    begin_value(json, key);
    put_text(json, "null");
}

void rp_json_text(Json *json, const char *key, const char *text) {
    if (text)
        rp_json_string(json, key, string_of(text), false);
    else
        put_null(json, key);
}

void rp_json_word(Json *json, const char *key, const rp_word *word) {
    if (word)
        rp_json_string(json, key, (String){word->text, word->length}, json->words_are_bytes);
    else
        put_null(json, key);
}

static void put_points(Json *json, const char *key, const uint32_t *points, size_t count,
                       bool keeps_halves) {
    begin_value(json, key);
    put_text(json, "\"");
    for (const uint32_t *point = points; point < points + count; point++) {
        if (is_plain(*point)) {
            put(json, &(char){(char)*point}, 1);
        } else if (*point > 0xFFFF) {
            put_escape(json, 0xD7C0 + (*point >> 10));
            put_escape(json, 0xDC00 + (*point & 0x3FF));
        } else {
            put_escape(json,
                       is_surrogate(*point) && !keeps_halves ? REPLACEMENT_CHARACTER : *point);
        }
    }
    put_text(json, "\"");
}

void rp_json_code_points(Json *json, const char *key, const uint32_t *points, size_t count) {
    put_points(json, key, points, count, false);
}

void rp_json_symbols(Json *json, const char *key, const rp_word *word) {
    put_points(json, key, word->symbols, word->symbol_count, true);
}

void rp_json_splice(Json *json, String piece) { put(json, piece.text, piece.length); }

/* A line break is never inside a string. */
void rp_json_members(Json *json, String object) {
    const char *end = object.text + object.length - strlen("}\n");
    begin_value(json, NULL);
    for (const char *line = object.text + strlen("{\n"), *stop; line < end; line = stop + 1) {
        line += strspn(line, " ");
        stop = memchr(line, '\n', (size_t)(end + 2 - line));
        put(json, line, (size_t)(stop - line));
        if (stop[-1] == ',')
            put_text(json, " ");
    }
}
