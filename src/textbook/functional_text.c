/* Decoding a text, and feeding it to the automaton one symbol at a time. */
#include "textbook/functional_text.h"

#include "base/utf8.h"

static bool read_symbol(Functional *f, String text, size_t *at, uint32_t *state) {
    uint32_t symbol = (unsigned char)text.text[*at];
    *at += f->functions.bytes ? 1 : rp_utf8_decode(text.text + *at, text.length - *at, &symbol);
    return rp_functional_move(f, state, symbol);
}

bool rp_functional_read(Functional *f, String text, uint32_t *state) {
    uint32_t reached = *state;
    for (size_t at = 0; at < text.length;)
        TRY(read_symbol(f, text, &at, &reached));
    *state = reached;
    return true;
}

bool rp_functional_chop_text(Functional *f, String text, Offsets *ends) {
    ends->count = 0;
    for (size_t start = 0, end = 0;; start = end) {
        uint32_t state = 0;
        for (size_t at = start; at < text.length && !rp_functional_is_stuck(f, state);) {
            TRY(read_symbol(f, text, &at, &state));
            end = f->accepts.items[state] ? at : end;
        }
        if (end == start)
            return true;
        TRY(PUSH(f->states.pool, *ends, end));
    }
}
