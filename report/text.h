/* Text to scan or search, which may have a byte-order mark and may be UTF-16. */
#ifndef RP_REPORT_TEXT_H
#define RP_REPORT_TEXT_H

#include "report/job.h"

/* How a text was saved. Once decoded, it is UTF-8 without a mark. */
typedef struct Saved {
    rp_encoding encoding;
    size_t mark_length;
} Saved;

/* By the byte-order mark at its start. */
Saved rp_saved_as(String start);

/* Whether text without a mark starts with ASCII characters in UTF-16. */
bool rp_looks_like_utf16(String start);

/* Reads a whole file, and decodes it unless the job is over bytes. Free its storage afterwards,
 * whatever the result. */
bool rp_load_text(Job *job, const char *name, FileContents *contents, Saved *saved);

#endif
