/* Writing JSON on one line. It puts in the commas, and allocates nothing, so that it can still tell
 * of memory that has run out. Each value takes its key, which is NULL in an array. */
#ifndef RP_REPORT_JSON_H
#define RP_REPORT_JSON_H

#include "report/basics.h"

typedef struct Json {
    rp_writer writer;
    bool words_are_bytes;
    bool needs_comma, has_failed;
    size_t pending_length;
    char pending[2048]; /* enough that calling the writer costs little */
} Json;

void rp_json_start(Json *json, rp_writer writer, bool words_are_bytes);

/* False if the writer has ever failed. */
bool rp_json_flush(Json *json);

void rp_json_object(Json *json, const char *key);
void rp_json_end_object(Json *json);
void rp_json_array(Json *json, const char *key);
void rp_json_end_array(Json *json);

void rp_json_bool(Json *json, const char *key, bool value);
void rp_json_number(Json *json, const char *key, uint64_t value);

/* With `bytes`, each byte is the character of that number; otherwise invalid ones are U+FFFD. */
void rp_json_string(Json *json, const char *key, String text, bool bytes);

/* A string in pieces, each of whole characters. */
void rp_json_open_string(Json *json, const char *key);
void rp_json_add_to_string(Json *json, String text);
void rp_json_close_string(Json *json);

/* These two write null for NULL. */
void rp_json_text(Json *json, const char *key, const char *text);
void rp_json_word(Json *json, const char *key, const rp_word *word);

/* A string of code points, in ASCII. A surrogate is U+FFFD. */
void rp_json_code_points(Json *json, const char *key, const uint32_t *points, size_t count);

/* The same for a word, but half of a character stays what it is, as JavaScript allows. */
void rp_json_symbols(Json *json, const char *key, const rp_word *word);

/* Copies a piece of what another Json wrote, into an object or array that had nothing else. */
void rp_json_splice(Json *json, String piece);

/* Copies the members of an object that the engine laid out on several lines. */
void rp_json_members(Json *json, String object);

static inline bool is_surrogate(uint32_t character) { return character >> 11 == 0x1B; }

#endif
