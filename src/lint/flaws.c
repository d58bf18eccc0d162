/* Adding to a report. */
#include "lint/lint.h"

#include "base/text.h"
#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>

const char *rp_keep_text(Flaws *flaws, String text) {
    char *copy;
    if (!NEW_ZEROED(flaws->pool, copy, text.length + 1))
        return NULL;
    return text.length ? memcpy(copy, text.text, text.length) : copy;
}

/* The list stays in the order of the places. */
rp_flaw *rp_add_flaw(Flaws *flaws, rp_lint_rule rule, Extent extent, const char *format, ...) {
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    rp_flaw *flaw;
    if (!NEW(flaws->pool, flaw, 1) || !RESERVE(flaws->pool, flaws->list, 1))
        return NULL;
    *flaw = (rp_flaw){rule, rp_keep_text(flaws, rp_string_of(message)), extent.start,
                      extent.end - extent.start, .winner_offset = RP_NO_OFFSET};
    uint32_t at = flaws->list.count++;
    for (; at > 0 && flaws->list.items[at - 1]->offset > flaw->offset; at--)
        flaws->list.items[at] = flaws->list.items[at - 1];
    flaws->list.items[at] = flaw;
    flaws->report.flaws = flaws->list.items;
    flaws->report.flaw_count = flaws->list.count;
    return flaw->message ? flaw : NULL;
}

bool rp_note_gap(Flaws *flaws, rp_status cause, const char *reason) {
    if (flaws->report.cause != RP_OK)
        return true;
    flaws->report.cause = cause;
    flaws->report.reason = rp_keep_text(flaws, rp_string_of(reason));
    return flaws->report.reason != NULL;
}

Excerpt rp_excerpt_of(String text) {
    Excerpt excerpt = {""};
    bool fits = text.length < sizeof excerpt.text;
    size_t length = fits ? text.length : sizeof excerpt.text - sizeof "...";
    while (!fits && length > 0 && rp_utf8_continues(text.text[length]))
        length--;
    for (size_t i = 0; i < length; i++)
        excerpt.text[i] = (char)((unsigned char)text.text[i] < ' ' ? ' ' : text.text[i]);
    if (!fits)
        memcpy(excerpt.text + length, "...", sizeof "...");
    return excerpt;
}
