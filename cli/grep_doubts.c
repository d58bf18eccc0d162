/* Looking at all of the text would cost more than searching it, so only its start is inspected,
 * unless the pattern has characters that another encoding would hide. */
#include "grep_doubts.h"

#include "utf16.h"

#include <string.h>

enum { LONGEST_CHARACTER = 4, START = 1 << 12 };

Doubts doubts_about(Invocation *invocation, bool whole_line) {
    Doubts doubts = {.invocation = invocation};
    for (int i = 0; i < invocation->operand_count; i++) {
        const Operand *operand = &invocation->operands[i];
        const char *pattern = operand->is_file ? "" : operand->text;
        doubts.minds_line_ends |= (whole_line || strchr(pattern, '$')) && !strchr(pattern, '\r') &&
                                  !strstr(pattern, "\\r");
        for (; *pattern; pattern++)
            doubts.minds_encoding |= (unsigned char)*pattern >= 0x80;
    }
    return doubts;
}

void doubts_begin_file(Doubts *doubts, const char *name) {
    doubts->name = name;
    doubts->has_begun = false;
    doubts->is_settled = doubts->invocation->quiet;
    doubts->line = 1;
}

/* A character may lie across two chunks, so where one is cut short, it is passed over. */
static bool is_utf8(Doubts *doubts, const char *chunk, size_t length, bool is_cut) {
    size_t at = 0;
    while (doubts->has_begun && at < length && at + 1 < LONGEST_CHARACTER &&
           (chunk[at] & 0xC0) == 0x80)
        at++;
    for (size_t size; at < length; at += size) {
        size = (unsigned char)chunk[at] < 0x80
                   ? 1
                   : decode_character(chunk + at, length - at, &(unsigned long){0});
        if (size == 0)
            return is_cut && length - at < LONGEST_CHARACTER;
        doubts->line += chunk[at] == '\n';
    }
    return true;
}

static const char *find_doubt(Doubts *doubts, const char *chunk, size_t length) {
    bool is_first = !doubts->has_begun;
    if (is_first && doubts->minds_line_ends && memchr(chunk, '\r', length))
        return "the text has CR or CRLF line ends, and a CR is part of its line; \\r? allows for "
               "it";
    if (doubts->invocation->bytes)
        return NULL;
    if (is_first && looks_like_utf16(chunk, length))
        return "this looks like UTF-16 but has no byte-order mark; convert it to UTF-8";
    return is_utf8(doubts, chunk, length, chunk[length - 1] != '\n')
               ? NULL
               : "the text is not valid UTF-8; convert it, or use --bytes";
}

void doubts_inspect(Doubts *doubts, const char *chunk, size_t length) {
    if (doubts->is_settled)
        return;
    const char *doubt =
        find_doubt(doubts, chunk, doubts->minds_encoding || length < START ? length : START);
    if (doubt)
        warn_about(doubts->invocation, doubts->name, doubts->line, doubt);
    doubts->has_begun = true;
    doubts->is_settled = doubt || !doubts->minds_encoding;
}
