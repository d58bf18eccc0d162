/* A Mermaid flowchart, which code hosts draw inside Markdown. */
#include "format/captions.h"
#include "format/formats.h"

#include <string.h>

/* Mermaid reads HTML and Markdown even inside quotes, so most punctuation is written by number. */
static void put_quoted(Output *out, String text) {
    rp_put_char(out, '"');
    for (size_t at = 0; at < text.length; at++) {
        char byte = text.text[at];
        bool may_start_list = (at == 0 && strchr("+- ", byte)) || (at > 0 && strchr(".)", byte));
        if (may_start_list || strchr("\"#$%&*:;<>[\\]_`|~", byte)) {
            rp_put_char(out, '#');
            rp_put_number(out, (unsigned char)byte);
            rp_put_char(out, ';');
        } else {
            rp_put_char(out, byte);
        }
    }
    rp_put_char(out, '"');
}

static void put_node(Output *out, const char *before, uint32_t number) {
    rp_put(out, before);
    rp_put_number(out, number);
}

static void put_state(Output *out, const Picture *picture, uint32_t state) {
    static const char shapes[2][2][2][4] = {{{"(", ")"}, {"[[", "]]"}},
                                            {{"((", "))"}, {"(((", ")))"}}};
    const char(*shape)[4] = shapes[picture->is_round][picture->nfa.outputs.items[state] != 0];
    put_node(out, "  q", state);
    rp_put(out, shape[0]);
    put_quoted(out, picture->states[state]);
    rp_put(out, shape[1]);
    rp_put_char(out, '\n');
    if (picture->is_initial[state]) {
        put_node(out, "  start", state);
        put_node(out, "[\" \"]:::start --> q", state);
        rp_put_char(out, '\n');
    }
}

bool rp_write_mermaid(const rp_language *language, Pool *scratch, Output *out) {
    Picture picture;
    TRY(rp_picture(scratch, language, &picture));
    rp_put(out, "flowchart LR\n  classDef start fill:none,stroke:none\n");
    for (uint32_t state = 0; state < rp_nfa_states(&picture.nfa); state++) {
        put_state(out, &picture, state);
        EdgeSpan edges = rp_nfa_edges(&picture.nfa, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            put_node(out, "  q", state);
            rp_put(out, " -->|");
            put_quoted(out, picture.labels[edges.items[i].label]);
            put_node(out, "| q", edges.items[i].target);
            rp_put_char(out, '\n');
        }
        TRY(rp_tick(scratch->context, edges.count + 1));
    }
    return true;
}
