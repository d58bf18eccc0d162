/* Writing a scanner as C.
 *
 * The C has two halves, like scan/scanner.h. The states are coded as labels and jumps, and handle
 * the tokens that end at the first byte that cannot continue them. They remember nothing on the
 * way. Whatever else happens, such as backing up or nearing the end of the text, the token is read
 * again by a small function with tables that takes care of everything.
 *
 * Of the user's text only names reach the C: as identifiers, and as strings in which all but a few
 * safe characters are escaped. */
#ifndef RP_SCAN_GENERATE_H
#define RP_SCAN_GENERATE_H

#include "base/output.h"
#include "scan/table.h"

typedef struct Generator {
    Pool *pool;
    const ScanTable *table;
    const rp_rules *source;
    Output out;
    uint32_t column;

    Text prefix;
    Names constants;          /* without the prefix */
    uint32_t *rule_constants; /* from 1, like the next */
    uint32_t *kinds;          /* the first rule with the same name */
    uint32_t *mode_constants;
} Generator;

/* ---- generate_output.c ---- */

/* Of a zeroed generator, the first three fields are set. A NULL prefix is the default. */
bool rp_lex_choose_names(Generator *g, String prefix);

/* Writes text in which `$` stands for the prefix, `@` for it in capitals, and `%u` for the next
 * argument, a uint32_t. So do `%R` for the constant of a rule, `%M` for that of a mode, `%B` for a
 * byte and `%N` for a name as a string. `%%` is `%`. */
void rp_lex_put(Generator *g, const char *format, ...);

/* Makes room for `width` more columns, by a space or by a new line. */
void rp_lex_wrap(Generator *g, uint32_t width, uint32_t indent);

/* ---- generate_loops.c ---- */

typedef struct ByteSet {
    uint32_t words[BYTE_VALUES / 32];
} ByteSet;

static inline bool rp_byte_set_has(const ByteSet *set, uint32_t byte) {
    return set->words[byte / 32] >> byte % 32 & 1;
}

static inline void rp_byte_set_add(ByteSet *set, uint32_t byte) {
    set->words[byte / 32] |= 1U << byte % 32;
}

/* Returns the number of ranges. */
uint32_t rp_byte_set_ranges(const ByteSet *set, rp_range ranges[BYTE_VALUES / 2]);

/* Writes the function `$_skip_NUMBER`, which passes over the bytes of a set. */
void rp_lex_put_skip(Generator *g, uint32_t number, const ByteSet *set);

/* ---- generate_states.c ---- */

/* Writes `$_next` and the functions for its loops. */
bool rp_lex_put_next(Generator *g);

/* ---- generate_text.c: formats for rp_lex_put ---- */

extern const char rp_lex_interface_start[], rp_lex_interface_end[], rp_lex_preamble[],
    rp_lex_small_functions[], rp_lex_tracks[], rp_lex_trailing_context[], rp_lex_run[],
    rp_lex_after_run[], rp_lex_loading[], rp_lex_program[];

/* ---- generate_file.c ---- */

bool rp_lex_write_source(Generator *g, bool with_main, const rp_writer *writer);
bool rp_lex_write_header(Generator *g, const rp_writer *writer);

#endif
