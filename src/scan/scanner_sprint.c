/* The fast loop of the scanner: one table look-up for each byte, and no branch at a token's end.
 *
 * The table is stored by columns, so that the chain from state to state is a single load. */
#include "scan/scanner.h"

enum { BY_LINE_FEED = 1, BY_OTHER = 2 };

/* For each state, the kinds of byte that lead to it. */
static bool find_entries(const Lexer *lexer, rp_context *context, uint8_t *entries) {
    for (uint32_t state = 0; lexer->has_line_starts && state < lexer->states.count; state++) {
        for (unsigned byte = 0; byte < BYTE_VALUES; byte++)
            entries[rp_lexer_step(lexer, state, (unsigned char)byte)] |=
                byte == '\n' ? BY_LINE_FEED : BY_OTHER;
        TRY(rp_tick(context, BYTE_VALUES));
    }
    return true;
}

/* Where the token after one that ends in this state starts, if the state alone tells. */
static uint32_t start_after(const Lexer *lexer, LexerState state, unsigned entries) {
    uint32_t mode = lexer->rules[state.rule].next_mode;
    const uint32_t *starts = lexer->starts[mode == NONE ? state.mode : mode];
    if (starts[0] != starts[1] && entries == (BY_LINE_FEED | BY_OTHER))
        return DEAD_STATE;
    return starts[entries == BY_LINE_FEED];
}

bool rp_make_strides(Scanner *scanner) {
    const Lexer *lexer = &scanner->lexer;
    uint32_t states = lexer->states.count;
    uint8_t *entries;
    Stride *strides = rp_allocate(scanner->pool, states, lexer->classes * sizeof *strides);
    TRY(strides && NEW_ZEROED(scanner->pool, entries, states));
    TRY(find_entries(lexer, scanner->pool->context, entries));
    for (uint32_t number = 0; number < states; number++) {
        LexerState state = lexer->states.items[number];
        bool ends_token = state.rule != 0 && !rp_has_trailing_context(&lexer->rules[state.rule]);
        size_t start = ends_token ? start_after(lexer, state, entries[number]) : DEAD_STATE;
        for (size_t column = 0; column < lexer->classes; column++) {
            Stride stride = {lexer->next[(size_t)number * lexer->classes + column], 0};
            if (stride.next == DEAD_STATE && ends_token)
                stride = (Stride){lexer->next[start * lexer->classes + column], state.rule};
            strides[column * states + number] = stride;
        }
        TRY(rp_tick(scanner->pool->context, lexer->classes));
    }
    for (unsigned byte = 0; byte < BYTE_VALUES; byte++)
        scanner->strides[byte] = strides + (size_t)lexer->class_of[byte] * states;
    rp_deallocate(scanner->pool, entries);
    return true;
}

bool rp_sprint(Scanner *scanner, size_t most) {
    Match found[MOST_TOKENS];
    const unsigned char *text = rp_scanner_text(scanner, scanner->start);
    uint64_t position = scanner->start;
    uint64_t end = scanner->end;
    size_t count = 0;
    for (size_t state = rp_scanner_start_state(scanner);
         position < end && state != DEAD_STATE && count < most; position++) {
        const Stride *stride = &scanner->strides[*text++][state];
        uint32_t rule = stride->rule;
        state = stride->next;
        found[count].end = position;
        found[count].rule = rule;
        count += rule != 0;
    }
    uint64_t steps = position - scanner->start;
    if (count > 0)
        rp_scanner_take(scanner, found, count);
    return rp_tick(scanner->pool->context, steps);
}
