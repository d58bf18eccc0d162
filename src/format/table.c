/* A transition table for people: one line for each edge, under the state that it leaves.
 *
 *     state  to  on
 *     >   0   1  a
 *      *  1   1  [ab]
 *
 * `>` marks an initial state and `*` an accepting one. The label comes last, so that a wide one
 * disturbs nothing. */
#include "format/captions.h"
#include "format/formats.h"

static uint32_t digits_of(uint32_t number) {
    uint32_t digits = 1;
    for (; number >= 10; number /= 10)
        digits++;
    return digits;
}

static void pad(Output *out, uint32_t width, uint32_t used) {
    for (; used < width; used++)
        rp_put_char(out, ' ');
}

static void put_aligned(Output *out, uint32_t width, uint32_t number) {
    pad(out, width, digits_of(number));
    rp_put_number(out, number);
}

bool rp_write_table(const rp_language *language, Pool *scratch, Output *out) {
    const Nfa *nfa = &language->machine.nfa;
    uint32_t states = rp_nfa_states(nfa);
    if (states == 0) {
        rp_put(out, "no states: the language is empty\n");
        return true;
    }
    String *captions;
    bool *is_initial;
    TRY(rp_captions(scratch, language, &captions) && NEW_ZEROED(scratch, is_initial, states));
    for (uint32_t i = 0; i < nfa->initial.count; i++)
        is_initial[nfa->initial.items[i]] = true;
    uint32_t width = digits_of(states - 1) < 2 ? 2 : digits_of(states - 1);
    pad(out, width, 2);
    rp_put(out, "state  ");
    pad(out, width, 2);
    rp_put(out, "to  on\n");
    for (uint32_t state = 0; state < states; state++) {
        rp_put_char(out, is_initial[state] ? '>' : ' ');
        rp_put(out, nfa->outputs.items[state] ? "* " : "  ");
        put_aligned(out, width, state);
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            if (i > 0) {
                rp_put_char(out, '\n');
                pad(out, width + 3, 0);
            }
            put_aligned(out, width + 2, edges.items[i].target);
            rp_put(out, "  ");
            rp_put_string(out, captions[edges.items[i].label]);
        }
        rp_put_char(out, '\n');
        TRY(rp_tick(scratch->context, 1));
    }
    return true;
}
