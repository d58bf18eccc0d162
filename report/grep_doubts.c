/* Looking at all of the text would cost more than searching it, so only its start is inspected,
 * unless the pattern has characters that another encoding would hide. */
#include "report/grep_doubts.h"

#include "report/text.h"

enum { LONGEST_CHARACTER = 4, INSPECTED_START = 1 << 12 };

Doubts rp_doubts_about(const Job *job, bool whole_line) {
    Doubts doubts = {0};
    for (int i = 0; i < job->operand_count; i++) {
        const Operand *operand = &job->operands[i];
        const char *pattern = operand->is_file ? "" : operand->given.text;
        doubts.minds_line_ends |= (whole_line || strchr(pattern, '$')) && !strchr(pattern, '\r') &&
                                  !strstr(pattern, "\\r");
        for (; *pattern; pattern++)
            doubts.minds_encoding |= (unsigned char)*pattern >= 0x80;
    }
    return doubts;
}

void rp_doubts_begin_file(const Job *job, Doubts *doubts, const char *file) {
    doubts->file = file;
    doubts->has_begun = false;
    doubts->is_settled = !wants_warnings(job) || (job->is_quiet && !job->values[OPTION_STRICT]);
    doubts->line = 1;
}

/* A character may lie across two chunks, so where one is cut short, it is passed over. */
static bool is_utf8(Doubts *doubts, const char *chunk, size_t length) {
    size_t at = 0;
    while (doubts->has_begun && at < length && at + 1 < LONGEST_CHARACTER &&
           (chunk[at] & 0xC0) == 0x80)
        at++;
    for (size_t size; at < length; at += size) {
        size = (unsigned char)chunk[at] < 0x80
                   ? 1
                   : rp_first_character(chunk + at, length - at, &(uint32_t){0});
        if (size == 0)
            return chunk[length - 1] != '\n' && length - at < LONGEST_CHARACTER;
        doubts->line += chunk[at] == '\n';
    }
    return true;
}

static bool settle(Job *job, Doubts *doubts, const char *code, const char *message) {
    doubts->is_settled = true;
    return rp_job_warn(job, code, (Origin){.file = doubts->file}, doubts->line, message);
}

bool rp_doubts_inspect(Job *job, Doubts *doubts, String chunk) {
    if (doubts->is_settled)
        return true;
    if (!doubts->minds_encoding && chunk.length > INSPECTED_START)
        chunk.length = INSPECTED_START;
    bool is_first = !doubts->has_begun;
    if (is_first && doubts->minds_line_ends && memchr(chunk.text, '\r', chunk.length))
        return settle(job, doubts, "text-line-ends",
                      "the text has CR or CRLF line ends, and a CR is part of its line; \\r? "
                      "allows for it");
    if (!job->bytes && is_first && rp_looks_like_utf16(chunk))
        return settle(job, doubts, "text-encoding",
                      "this looks like UTF-16 but has no byte-order mark; convert it to UTF-8");
    if (!job->bytes && !is_utf8(doubts, chunk.text, chunk.length))
        return settle(job, doubts, "text-encoding",
                      "the text is not valid UTF-8; convert it, or use --bytes");
    doubts->has_begun = true;
    doubts->is_settled = !doubts->minds_encoding;
    return true;
}
