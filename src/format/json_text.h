/* The safe way into Jansson: a JSON file that is stepped through by its signs, and read a value at
 * a time. Each value has a line, cannot overflow the stack, and counts against the memory budget.
 *
 * A build with REPROVE_LIBC_ONLY has none of this. */
#ifndef RP_FORMAT_JSON_TEXT_H
#define RP_FORMAT_JSON_TEXT_H

#include "base/intern.h"

#include <jansson.h>

enum { JSON_END = -1 };

typedef struct JsonText {
    Pool *pool;
    String rest;
    char line_break;
    size_t line;      /* where `rest` starts */
    size_t item_line; /* where the sign or value that was last looked at starts */
} JsonText;

typedef struct JsonValue {
    json_t *root;
    void *stand_in; /* a block of the pool, as large as what Jansson may hold */
} JsonValue;

/* The data may be in any encoding that format/source.h knows. */
bool rp_json_open(JsonText *text, Pool *pool, String data);

/* The next byte that is not white space, or JSON_END. */
int rp_json_peek(JsonText *text);

/* Moves past this sign if it comes next. False is not a failure. */
bool rp_json_accept(JsonText *text, char sign);

/* The next string, sign or word, as it is written. There must be one. */
String rp_json_next_token(JsonText *text);

/* Reads the next value, of any kind. After a success it must be released. */
bool rp_json_read(JsonText *text, JsonValue *value);
void rp_json_release(JsonText *text, JsonValue *value);

#endif
