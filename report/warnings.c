/* A stored notice is its struct, its message with a NUL, and its excerpt. Its code and the name of
 * its file outlive the job, and are not copied. */
#include "report/warnings.h"

bool rp_notice_store(Buffer *notices, const Notice *notice) {
    const rp_error *what = &notice->what;
    size_t message_size = strlen(what->message) + 1;
    return rp_buffer_reserve(notices, sizeof *notice + message_size + what->excerpt_length) &&
           rp_buffer_append(notices, notice, sizeof *notice) &&
           rp_buffer_append(notices, what->message, message_size) &&
           rp_buffer_append(notices, what->excerpt, what->excerpt_length);
}

Notice rp_notice_load(const Buffer *notices, size_t *at) {
    Notice notice;
    rp_error *what = &notice.what;
    memcpy(&notice, notices->data + *at, sizeof notice);
    what->message = notices->data + *at + sizeof notice;
    what->excerpt = what->message + strlen(what->message) + 1;
    *at = (size_t)(what->excerpt - notices->data) + what->excerpt_length;
    return notice;
}

/* ---- The list ---- */

static bool is_same_text(const char *a, const char *b) { return a && b ? !strcmp(a, b) : a == b; }

static bool is_same(const Notice *a, const Notice *b) {
    return a->what.line == b->what.line && a->what.offset == b->what.offset &&
           a->origin.operand == b->origin.operand && is_same_text(a->origin.file, b->origin.file) &&
           is_same_text(a->what.code, b->what.code) &&
           is_same_text(a->what.message, b->what.message);
}

static uint64_t hash_text(uint64_t hash, const char *text) {
    for (; text && *text; text++)
        hash = hash * 31 + (unsigned char)*text;
    return hash;
}

static size_t hash_of(const Notice *notice) {
    const uint64_t spread = 0x9E3779B97F4A7C15U; /* 2^64 over the golden ratio */
    uint64_t hash = hash_text(hash_text(0, notice->what.message), notice->origin.file);
    hash = (hash * spread + notice->what.line) * spread + notice->what.offset;
    return (size_t)((hash + (uint64_t)notice->origin.operand) * spread >> 32);
}

static size_t slot_count(const Warnings *warnings) {
    return warnings->table.length / sizeof(size_t);
}

/* The slot that has this warning, or the empty one where it belongs. The table is never full. */
static size_t *find_slot(const Warnings *warnings, const Notice *warning) {
    size_t *slots = (size_t *)(void *)warnings->table.data;
    for (size_t i = hash_of(warning);; i++) {
        size_t *slot = &slots[i % slot_count(warnings)];
        if (*slot == 0)
            return slot;
        Notice known = rp_notice_load(&warnings->notices, &(size_t){*slot - 1});
        if (is_same(&known, warning))
            return slot;
    }
}

static bool make_room(Warnings *warnings) {
    if (2 * warnings->count < slot_count(warnings))
        return true;
    Buffer larger = {.budget = warnings->notices.budget};
    TRY(rp_buffer_array(&larger, 4 * warnings->count + 8, sizeof(size_t)));
    rp_buffer_free(&warnings->table);
    warnings->table = larger;
    for (size_t at = 0; at < warnings->notices.length;) {
        size_t start = at;
        Notice known = rp_notice_load(&warnings->notices, &at);
        *find_slot(warnings, &known) = start + 1;
    }
    return true;
}

bool rp_warnings_add(Warnings *warnings, const Notice *warning) {
    if (warnings->count > 0 && *find_slot(warnings, warning))
        return false;
    size_t start = warnings->notices.length;
    /* Most of the memory is left for the answer. */
    bool may_grow = start < warnings->notices.budget->most / 8;
    if (may_grow && make_room(warnings) && rp_notice_store(&warnings->notices, warning)) {
        *find_slot(warnings, warning) = start + 1;
        warnings->count++;
    } else {
        warnings->lost++;
    }
    return true;
}

/* ---- The JSON ---- */

static void write_message_and_place(Json *json, const Notice *notice) {
    const rp_error *what = &notice->what;
    if (what->code)
        rp_json_text(json, "code", what->code);
    rp_json_text(json, "message", what->message);
    if (what->code && notice->origin.operand)
        rp_json_number(json, "operand", (uint64_t)notice->origin.operand);
    if (what->offset != RP_NO_OFFSET) {
        rp_json_number(json, "offset", what->offset);
        rp_json_number(json, "length", what->length);
    }
    if (notice->origin.file)
        rp_json_text(json, "file", notice->origin.file);
    if (what->line)
        rp_json_number(json, "line", what->line);
}

void rp_write_error(Json *json, const char *key, const Notice *error) {
    static const char *const kinds[] = {
        [RP_OK] = "internal",           [RP_ERROR_USAGE] = "usage",
        [RP_ERROR_SYNTAX] = "syntax",   [RP_ERROR_UNSUPPORTED] = "unsupported",
        [RP_ERROR_IO] = "io",           [RP_ERROR_LIMIT] = "limit",
        [RP_ERROR_CANCELLED] = "limit", [RP_ERROR_INTERNAL] = "internal"};
    rp_json_object(json, key);
    rp_json_text(json, "kind", kinds[error->what.kind]);
    write_message_and_place(json, error);
    rp_json_end_object(json);
}

void rp_write_errors(Json *json, const Buffer *errors) {
    if (errors->length == 0)
        return;
    Notice error = rp_notice_load(errors, &(size_t){0});
    rp_write_error(json, "error", &error);
    rp_json_array(json, "errors");
    for (size_t at = 0; at < errors->length;) {
        error = rp_notice_load(errors, &at);
        rp_write_error(json, NULL, &error);
    }
    rp_json_end_array(json);
}

void rp_write_warnings(Json *json, const Warnings *warnings) {
    if (warnings->notices.length == 0 && warnings->lost == 0)
        return;
    rp_json_array(json, "warnings");
    for (size_t at = 0; at < warnings->notices.length;) {
        Notice warning = rp_notice_load(&warnings->notices, &at);
        rp_json_object(json, NULL);
        write_message_and_place(json, &warning);
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
    if (warnings->lost > 0)
        rp_json_number(json, "more_warnings", warnings->lost);
}
