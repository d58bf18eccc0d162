/* A transition table for people: one line for each edge, under the state that it leaves.
 *
 *     state  to  on
 *     >   0   1  a
 *      *  1   1  [ab]
 *
 * `>` marks an initial state and `*` an accepting one. If states have labels, those come last, so
 * that a wide one disturbs nothing. */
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

/* A caption that is too wide to line up pushes only its own line's label along. */
static uint32_t width_of_captions(const Nfa *nfa, const String *captions) {
    enum { WIDEST_ALIGNED = 24 };
    size_t widest = 2;
    for (uint32_t i = 0; i < nfa->edges.count; i++) {
        String caption = captions[nfa->edges.items[i].label];
        size_t width = caption.length <= WIDEST_ALIGNED ? rp_caption_width(caption) : 0;
        widest = width > widest ? width : widest;
    }
    return (uint32_t)widest;
}

static void put_label(Output *out, uint32_t width, uint32_t used, String label) {
    if (label.length == 0)
        return;
    pad(out, width, used);
    rp_put(out, "  ");
    rp_put_string(out, label);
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
    Text label = {0};
    TRY(rp_captions(scratch, language, &captions) && rp_mark_initial(scratch, nfa, &is_initial));
    uint32_t caption_width = width_of_captions(nfa, captions);
    uint32_t width = digits_of(states - 1) < 2 ? 2 : digits_of(states - 1);
    pad(out, width, 2);
    rp_put(out, "state  ");
    pad(out, width, 2);
    rp_put(out, "to  on");
    if (language->machine.state_text_ends.count > 0)
        put_label(out, caption_width, 2, (String){"label", 5});
    rp_put_char(out, '\n');
    for (uint32_t state = 0; state < states; state++) {
        rp_put_char(out, is_initial[state] ? '>' : ' ');
        rp_put(out, nfa->outputs.items[state] ? "* " : "  ");
        put_aligned(out, width, state);
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        TRY(rp_state_caption(scratch, &language->machine, state, &label));
        if (edges.count == 0)
            put_label(out, width + 4 + caption_width, 0, (String){label.items, label.count});
        for (uint32_t i = 0; i < edges.count; i++) {
            if (i > 0) {
                rp_put_char(out, '\n');
                pad(out, width + 3, 0);
            }
            put_aligned(out, width + 2, edges.items[i].target);
            rp_put(out, "  ");
            String caption = captions[edges.items[i].label];
            rp_put_string(out, caption);
            if (i == 0 && label.count > 0)
                put_label(out, caption_width, (uint32_t)rp_caption_width(caption),
                          (String){label.items, label.count});
        }
        rp_put_char(out, '\n');
        TRY(rp_tick(scratch->context, 1));
    }
    return true;
}
