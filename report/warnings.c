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

void rp_warnings_add(Warnings *warnings, const Notice *warning) {
    if (warnings->are_kept && !rp_notice_store(&warnings->notices, warning))
        warnings->lost++;
}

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

void rp_write_error(Json *json, const Notice *error) {
    static const char *const kinds[] = {
        [RP_OK] = "internal",           [RP_ERROR_USAGE] = "usage",
        [RP_ERROR_SYNTAX] = "syntax",   [RP_ERROR_UNSUPPORTED] = "unsupported",
        [RP_ERROR_IO] = "io",           [RP_ERROR_LIMIT] = "limit",
        [RP_ERROR_CANCELLED] = "limit", [RP_ERROR_INTERNAL] = "internal"};
    rp_json_object(json, "error");
    rp_json_text(json, "kind", kinds[error->what.kind]);
    write_message_and_place(json, error);
    rp_json_end_object(json);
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
