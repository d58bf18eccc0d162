/* The result of scan, and its steps, for a host that feeds the text a chunk at a time. */
#ifndef RP_REPORT_SCAN_H
#define RP_REPORT_SCAN_H

#include "report/text.h"

/* In `counts`, for a rule that is counted under an earlier one of the same name. */
#define COUNTED_EARLIER UINT64_MAX

typedef struct Scanning {
    const char *file;
    rp_rules *rules;
    rp_scanner *scanner;
    bool counts_only;
    bool has_all_text;       /* the scanner needs no feeding */
    uint64_t skipped;        /* the bytes of a byte-order mark, which offsets count */
    const rp_tokens *tokens; /* the latest */
    uint64_t *counts;        /* for each rule */
    Buffer count_storage;
    Buffer held_text; /* the JSON of the tokens, held back so that a failure is the one object */
    Json held;
} Scanning;

/* Makes the scanner. It gets the whole text too, unless `can_feed` and no certificate needs it. */
bool rp_scanning_start(Job *job, Scanning *scanning, bool can_feed);

/* Call it with the first chunk, decoded, before feeding that. */
bool rp_scanning_inspect(Job *job, Scanning *scanning, Saved saved, String start);

/* Takes the next tokens. After the last, the job has its outcome. */
bool rp_scanning_step(Job *job, Scanning *scanning);

static inline bool is_at_end(const rp_tokens *tokens) {
    return tokens->state == RP_SCAN_DONE || tokens->state == RP_SCAN_STUCK;
}

#endif
