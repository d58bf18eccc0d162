/* A Mermaid flowchart, which code hosts draw inside Markdown. */
#include "format/captions.h"
#include "format/formats.h"

#include <string.h>

/* Mermaid reads HTML and Markdown even inside quotes, so what could start either is written by
 * number. */
static void put_quoted(Output *out, String text) {
    size_t digits = 0;
    while (digits < text.length && text.text[digits] >= '0' && text.text[digits] <= '9')
        digits++;
    rp_put_char(out, '"');
    for (size_t at = 0; at < text.length; at++) {
        char byte = text.text[at];
        bool may_start_list = at == digits && strchr(digits ? ".)" : "+- ", byte);
        bool may_be_link = at > 0 && text.text[at - 1] == ']' && byte == '(';
        if (may_start_list || may_be_link || strchr("\"#$%&*:;<>\\_`|~", byte)) {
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
    /* One parenthesis makes a rounded box, two a circle and three a double circle. */
    bool is_final = picture->nfa.outputs.items[state] != 0;
    size_t depth = !picture->is_round ? 1 : is_final ? 3 : 2;
    put_node(out, "  q", state);
    rp_put_string(out, (String){"(((", depth});
    put_quoted(out, picture->states[state]);
    rp_put_string(out, (String){")))", depth});
    rp_put(out, is_final ? ":::final\n" : "\n");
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
    rp_put(out, picture.is_round ? "  classDef final fill:#d9f0dd,color:#000\n"
                                 : "  classDef final fill:#d9f0dd,color:#000,stroke-width:4px\n");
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
