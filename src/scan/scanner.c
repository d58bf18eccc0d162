/* The scanner's buffer, and the runs that can be suspended at the end of a chunk. */
#include "scan/scanner.h"

#include "base/utf8.h"

#include <string.h>

enum { FIRST_CAPACITY = 256, BYTES_BETWEEN_TICKS = 1 << 12 };

bool rp_scanner_prepare(Scanner *scanner) {
    scanner->capacity = FIRST_CAPACITY;
    return NEW(scanner->pool, scanner->buffer, scanner->capacity) &&
           NEW(scanner->pool, scanner->tracks, scanner->table.most_tracks) &&
           NEW_ZEROED(scanner->pool, scanner->taken, scanner->table.states.count) &&
           rp_scanner_make_fast_moves(scanner);
}

void rp_scanner_enter(Scanner *scanner, uint32_t mode) {
    if (mode == scanner->mode)
        return;
    scanner->mode = mode;
    scanner->run.state = DEAD_STATE;
    scanner->is_stuck = false;
}

void rp_scanner_rewind(Scanner *scanner, uint32_t mode) {
    scanner->start = scanner->counted = scanner->line = scanner->column = 0;
    scanner->mode = mode;
    scanner->run.state = DEAD_STATE;
    scanner->track_count = 0;
    scanner->at_line_start = true;
    scanner->is_stuck = false;
}

static uint64_t count_line_feeds(const unsigned char *text, size_t length) {
    enum { BLOCK = 128 }; /* its count fits in a byte, which lets compilers use vectors well */
    uint64_t count = 0;
    for (; length >= BLOCK; text += BLOCK, length -= BLOCK) {
        uint8_t in_block = 0;
        for (size_t i = 0; i < BLOCK; i++)
            in_block = (uint8_t)(in_block + (text[i] == '\n'));
        count += in_block;
    }
    for (size_t i = 0; i < length; i++)
        count += text[i] == '\n';
    return count;
}

/* Brings the line and column up to the start of the next token. */
static void count_place(Scanner *scanner) {
    const unsigned char *text = rp_scanner_text(scanner, scanner->counted);
    size_t length = (size_t)(scanner->start - scanner->counted);
    uint64_t lines = count_line_feeds(text, length);
    scanner->line += lines;
    scanner->column = lines ? 0 : scanner->column;
    for (size_t i = length; i > 0 && text[i - 1] != '\n'; i--)
        scanner->column += scanner->table.bytes || !rp_utf8_continues((char)text[i - 1]);
    scanner->counted = scanner->start;
}

bool rp_scanner_append(Scanner *scanner, String chunk) {
    size_t pending = (size_t)(scanner->end - scanner->start);
    /* The unread bytes move to the front only if at least as many have been read, which keeps the
     * cost of moving linear in the input. */
    if (scanner->start - scanner->base >= pending) {
        count_place(scanner);
        memmove(scanner->buffer, rp_scanner_text(scanner, scanner->start), pending);
        scanner->base = scanner->start;
    }
    size_t used = (size_t)(scanner->end - scanner->base);
    if (chunk.length > scanner->capacity - used) {
        size_t extra = chunk.length > used / 2 ? chunk.length : used / 2;
        size_t capacity = extra < SIZE_MAX - used ? used + extra : SIZE_MAX;
        char *moved = rp_reallocate(scanner->pool, scanner->buffer, capacity, 1);
        TRY(moved);
        scanner->buffer = moved;
        scanner->capacity = capacity;
    }
    memcpy(scanner->buffer + used, chunk.text, chunk.length);
    scanner->end += chunk.length;
    return true;
}

void rp_scanner_take(Scanner *scanner, const Match *tokens, size_t count) {
    const TableRule *rules = scanner->table.rules;
    const char *text = (const char *)rp_scanner_text(scanner, scanner->start);
    rp_token *shown = scanner->tokens + scanner->shown.count;
    bool keeps_all = scanner->keep_skipped;
    uint64_t start = scanner->start;
    uint32_t mode = scanner->mode;
    for (size_t i = 0; i < count; i++) {
        const TableRule *rule = &rules[tokens[i].rule];
        uint64_t end = tokens[i].end;
        *shown = (rp_token){start, end, text, tokens[i].rule - 1};
        shown += keeps_all | !rule->skip;
        mode = rule->next_mode == NONE ? mode : rule->next_mode;
        text += end - start;
        start = end;
    }
    scanner->shown.count = (size_t)(shown - scanner->tokens);
    scanner->start = start;
    scanner->mode = mode;
    scanner->at_line_start = text[-1] == '\n';
}

/* Steps the shadow and the tracks. If it meets one, the run takes that one's future for its own. */
static bool meets_a_track(Scanner *scanner, Run *run) {
    unsigned char byte = *rp_scanner_text(scanner, run->shadow_position++);
    run->shadow_state = rp_scan_table_step(&scanner->table, run->shadow_state, byte);
    run->waited = 0;
    for (uint32_t i = 0; i < scanner->track_count; i++) {
        Track *track = &scanner->tracks[i];
        track->ahead = rp_scan_table_step(&scanner->table, track->ahead, byte);
        if (track->ahead == run->shadow_state) {
            run->match = track->match.end >= run->shadow_position ? track->match : run->match;
            return true;
        }
    }
    return false;
}

static void run_until(Scanner *scanner, uint64_t end) {
    const ScanTable *table = &scanner->table;
    const unsigned char *text = rp_scanner_text(scanner, scanner->run.position);
    Run run = scanner->run;
    while (run.position < end && run.state != DEAD_STATE) {
        run.state = rp_scan_table_step(table, run.state, *text++);
        run.position++;
        if (table->states.items[run.state].rule != 0)
            run.match = (Match){run.position, table->states.items[run.state].rule};
        if (scanner->track_count > 0 && ++run.waited == scanner->track_count &&
            meets_a_track(scanner, &run))
            run.state = DEAD_STATE;
    }
    scanner->run = run;
}

static bool can_continue(const ScanTable *table, uint32_t state) {
    for (size_t column = 0; column < table->classes; column++)
        if (table->next[(size_t)state * table->classes + column] != DEAD_STATE)
            return true;
    return false;
}

/* Leaves the run's state dead, unless it needs more input. */
static bool run_on(Scanner *scanner) {
    Run *run = &scanner->run;
    if (run->state == DEAD_STATE) {
        *run = (Run){0};
        run->state = run->shadow_state = rp_scanner_start_state(scanner);
        run->position = run->shadow_position = scanner->start;
        for (uint32_t i = 0; i < scanner->track_count; i++)
            scanner->tracks[i].ahead = scanner->tracks[i].state;
    }
    while (run->state != DEAD_STATE && run->position < scanner->end) {
        uint64_t from = run->position;
        run_until(scanner, scanner->end - from > BYTES_BETWEEN_TICKS ? from + BYTES_BETWEEN_TICKS
                                                                     : scanner->end);
        TRY(rp_tick(scanner->pool->context,
                    (run->position - from) * (scanner->track_count ? 3 : 1)));
    }
    /* A token that nothing can lengthen need not wait for the next chunk. */
    if (run->state != DEAD_STATE &&
        (scanner->has_ended || !can_continue(&scanner->table, run->state)))
        run->state = DEAD_STATE;
    return true;
}

/* The length of the token in a match, without its trailing context. */
static size_t token_length(const Scanner *scanner, Match match) {
    const ScanTable *table = &scanner->table;
    const TableRule *rule = &table->rules[match.rule];
    const unsigned char *text = rp_scanner_text(scanner, scanner->start);
    size_t whole = (size_t)(match.end - scanner->start);
    size_t length = whole;
    for (uint32_t left = rule->trail_length; left > 0;) {
        length--;
        left -= table->bytes || !rp_utf8_continues((char)text[length]);
    }
    uint32_t state = rule->head_state;
    for (size_t at = 0; at < whole && state != DEAD_STATE; at++) {
        state = rp_scan_table_step(table, state, text[at]);
        length = table->states.items[state].rule ? at + 1 : length;
    }
    return length;
}

static bool move_tracks(Scanner *scanner, size_t length) {
    const unsigned char *text = rp_scanner_text(scanner, scanner->start);
    uint64_t steps = (uint64_t)length * scanner->track_count;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < scanner->track_count; i++) {
        Track track = scanner->tracks[i];
        for (size_t at = 0; at < length && track.state != DEAD_STATE; at++)
            track.state = rp_scan_table_step(&scanner->table, track.state, text[at]);
        if (track.state != DEAD_STATE && !scanner->taken[track.state]) {
            scanner->taken[track.state] = true;
            scanner->tracks[kept++] = track;
        }
    }
    for (uint32_t i = 0; i < kept; i++)
        scanner->taken[scanner->tracks[i].state] = false;
    scanner->track_count = kept;
    return rp_tick(scanner->pool->context, steps);
}

static bool finish_run(Scanner *scanner) {
    const Run *run = &scanner->run;
    if (run->match.rule == 0) {
        scanner->is_stuck = true;
        return true;
    }
    size_t length = token_length(scanner, run->match);
    Match token = {scanner->start + length, run->match.rule};
    if (run->position > token.end + scanner->table.patience)
        scanner->tracks[scanner->track_count++] =
            (Track){run->match, .state = rp_scanner_start_state(scanner)};
    TRY(move_tracks(scanner, length));
    rp_scanner_take(scanner, &token, 1);
    return true;
}

static bool find_tokens(Scanner *scanner, size_t most) {
    rp_tokens *shown = &scanner->shown;
    while (shown->count < most && !scanner->is_stuck) {
        if (scanner->run.state == DEAD_STATE && scanner->track_count == 0) {
            TRY(rp_scanner_take_easy_tokens(scanner, most - shown->count));
            if (shown->count == most)
                break;
        }
        if (scanner->start == scanner->end) {
            shown->state = scanner->has_ended ? RP_SCAN_DONE : RP_SCAN_NEEDS_INPUT;
            break;
        }
        TRY(run_on(scanner));
        if (scanner->run.state != DEAD_STATE) {
            shown->state = RP_SCAN_NEEDS_INPUT;
            break;
        }
        TRY(finish_run(scanner));
    }
    return true;
}

bool rp_scanner_advance(Scanner *scanner, size_t most) {
    rp_tokens *shown = &scanner->shown;
    *shown = (rp_tokens){.items = scanner->tokens};
    TRY(find_tokens(scanner, most));
    shown->state = scanner->is_stuck ? RP_SCAN_STUCK : shown->state;
    shown->offset = scanner->start;
    shown->rest = (const char *)rp_scanner_text(scanner, scanner->start);
    shown->rest_length = (size_t)(scanner->end - scanner->start);
    if (shown->state == RP_SCAN_DONE || shown->state == RP_SCAN_STUCK) {
        count_place(scanner);
        shown->line = scanner->line + 1;
        shown->column = scanner->column + 1;
    }
    return true;
}
