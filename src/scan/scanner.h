/* Longest-match tokens from a stream, in linear time.
 *
 * Most tokens end at the first byte that cannot continue them. Those are found by one loop without
 * unpredictable branches (scanner_fast_loop.c). Whatever else happens, such as backing up or the
 * end of a chunk, the token is read again by a *run* that takes care of everything (scanner.c).
 *
 * Note [Tracks]. A run may go far past its token before it fails, and doing that from every token
 * takes quadratic time. So such a run leaves a *track*: its state at the start of the next token,
 * with the last match that it found. Later runs step the tracks beside their own state, and stop on
 * meeting one, since its future is known. Each pair of state and position is then passed by at
 * most one long run. Tracks that meet are merged and those that die are dropped, so their number is
 * bounded by the DFA alone, and input that never backs up far has none.
 *
 * With k tracks, a run leaves the comparing to a *shadow* of itself that moves at 1/k of its pace.
 * So a run that meets no track costs only twice as much as it would without them. The C that `lex`
 * writes works in the same way. */
#ifndef RP_SCAN_SCANNER_H
#define RP_SCAN_SCANNER_H

#include "scan/table.h"

enum { MOST_TOKENS = 512 };

typedef struct Match {
    uint64_t end;
    uint32_t rule; /* from 1; 0 for none */
} Match;

typedef struct Track {
    Match match;
    uint32_t state; /* at the start of the token */
    uint32_t ahead; /* at the shadow's position */
} Track;

typedef struct Run {
    uint32_t state; /* DEAD_STATE between tokens */
    uint64_t position;
    Match match;
    uint32_t shadow_state, waited;
    uint64_t shadow_position;
} Run;

/* The table of the fast loop. Where a token ends, it goes straight on into the next. */
typedef struct FastMove {
    uint32_t next; /* DEAD_STATE to leave the loop */
    uint32_t rule; /* of the token that ends before this byte, or 0 */
} FastMove;

typedef struct Scanner {
    Pool *pool;
    ScanTable table;
    bool keep_skipped;
    const FastMove *fast_moves[BYTE_VALUES]; /* for each byte, a column of states */

    /* Positions count from the start of the stream. The buffer holds `base` up to `end`. */
    char *buffer;
    size_t capacity;
    uint64_t base, end;
    bool has_ended;
    uint64_t counted, line, column; /* a position, and its place counted from 0 */

    uint64_t start; /* of the next token */
    uint32_t mode;
    bool at_line_start, is_stuck;
    Run run;
    Track *tracks;
    uint32_t track_count;
    bool *taken; /* for each state; all false between calls */

    rp_token tokens[MOST_TOKENS];
    rp_tokens shown;
} Scanner;

/* Of a zeroed scanner, `pool`, `table` and `keep_skipped` are set. */
bool rp_scanner_prepare(Scanner *scanner);

/* Goes back to the start of the stream, all of which must still be in the buffer. */
void rp_scanner_rewind(Scanner *scanner, uint32_t mode);
void rp_scanner_enter(Scanner *scanner, uint32_t mode);
bool rp_scanner_append(Scanner *scanner, String chunk);

/* Fills in `shown`. `most` is from 1 to MOST_TOKENS. */
bool rp_scanner_advance(Scanner *scanner, size_t most);

/* ---- Between scanner.c and scanner_fast_loop.c ---- */

bool rp_scanner_make_fast_moves(Scanner *scanner);

/* Takes up to `most` tokens, and stops before the first that needs a run. */
bool rp_scanner_take_easy_tokens(Scanner *scanner, size_t most);

static inline const unsigned char *rp_scanner_text(const Scanner *scanner, uint64_t position) {
    return (const unsigned char *)scanner->buffer + (size_t)(position - scanner->base);
}

static inline uint32_t rp_scanner_start_state(const Scanner *scanner) {
    return scanner->table.starts[scanner->mode][scanner->at_line_start];
}

/* Takes tokens that follow one another from `start`. There must be at least one. */
void rp_scanner_take(Scanner *scanner, const Match *tokens, size_t count);

#endif
