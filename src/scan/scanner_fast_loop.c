/* The fast loop of the scanner: one table look-up for each byte, and no branch at a token's end.
 *
 * The table is stored by columns, so that the chain from state to state is a single load. */
#include "scan/scanner.h"

enum { BY_LINE_FEED = 1, BY_OTHER = 2 };

/* For each state, the kinds of byte that lead to it. */
static bool find_entries(const ScanTable *table, rp_context *context, uint8_t *entries) {
    for (uint32_t state = 0; table->has_line_starts && state < table->states.count; state++) {
        for (unsigned byte = 0; byte < BYTE_VALUES; byte++)
            entries[rp_scan_table_step(table, state, (unsigned char)byte)] |=
                byte == '\n' ? BY_LINE_FEED : BY_OTHER;
        TRY(rp_tick(context, BYTE_VALUES));
    }
    return true;
}

/* Where the token after one that ends in this state starts, if the state alone tells. */
static uint32_t start_after(const ScanTable *table, TableState state, unsigned entries) {
    uint32_t mode = table->rules[state.rule].next_mode;
    const uint32_t *starts = table->starts[mode == NONE ? state.mode : mode];
    if (starts[0] != starts[1] && entries == (BY_LINE_FEED | BY_OTHER))
        return DEAD_STATE;
    return starts[entries == BY_LINE_FEED];
}

bool rp_scanner_make_fast_moves(Scanner *scanner) {
    const ScanTable *table = &scanner->table;
    uint32_t states = table->states.count;
    uint8_t *entries;
    FastMove *fast_moves = rp_allocate(scanner->pool, states, table->classes * sizeof *fast_moves);
    TRY(fast_moves && NEW_ZEROED(scanner->pool, entries, states));
    TRY(find_entries(table, scanner->pool->context, entries));
    for (uint32_t number = 0; number < states; number++) {
        TableState state = table->states.items[number];
        bool ends_token = state.rule != 0 && !rp_has_trailing_context(&table->rules[state.rule]);
        size_t start = ends_token ? start_after(table, state, entries[number]) : DEAD_STATE;
        for (size_t column = 0; column < table->classes; column++) {
            FastMove move = {table->next[(size_t)number * table->classes + column], 0};
            if (move.next == DEAD_STATE && ends_token)
                move = (FastMove){table->next[start * table->classes + column], state.rule};
            fast_moves[column * states + number] = move;
        }
        TRY(rp_tick(scanner->pool->context, table->classes));
    }
    for (unsigned byte = 0; byte < BYTE_VALUES; byte++)
        scanner->fast_moves[byte] = fast_moves + (size_t)table->class_of[byte] * states;
    rp_deallocate(scanner->pool, entries);
    return true;
}

bool rp_scanner_take_easy_tokens(Scanner *scanner, size_t most) {
    Match found[MOST_TOKENS];
    const unsigned char *text = rp_scanner_text(scanner, scanner->start);
    uint64_t position = scanner->start;
    uint64_t end = scanner->end;
    size_t count = 0;
    for (size_t state = rp_scanner_start_state(scanner);
         position < end && state != DEAD_STATE && count < most; position++) {
        const FastMove *move = &scanner->fast_moves[*text++][state];
        uint32_t rule = move->rule;
        state = move->next;
        found[count].end = position;
        found[count].rule = rule;
        count += rule != 0;
    }
    uint64_t steps = position - scanner->start;
    if (count > 0)
        rp_scanner_take(scanner, found, count);
    return rp_tick(scanner->pool->context, steps);
}
