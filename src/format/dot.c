/* Graphviz's language. */
#include "format/captions.h"
#include "format/formats.h"

/* Graphviz reads backslash sequences and HTML entities even inside quotes. */
static void put_quoted(Output *out, String text) {
    rp_put_char(out, '"');
    for (size_t i = 0; i < text.length; i++) {
        if (text.text[i] == '"' || text.text[i] == '\\')
            rp_put_char(out, '\\');
        rp_put_char(out, text.text[i]);
        if (text.text[i] == '&')
            rp_put(out, "amp;");
    }
    rp_put_char(out, '"');
}

static void put_style(Output *out, const Picture *picture) {
    rp_put(out, "digraph automaton {\n"
                "  graph [rankdir=LR, nodesep=0.3, ranksep=0.35, pad=0.15];\n"
                "  node [fontname=\"Helvetica\", fontsize=14, color=\"#27364b\", penwidth=1.3,\n"
                "        fillcolor=\"#eef3fb\", ");
    rp_put(out, picture->is_round
                    ? "style=filled, shape=circle, width=0.5, margin=0.02];\n"
                    : "style=\"filled,rounded\", shape=box, width=0.5, height=0.42];\n");
    rp_put(out,
           "  edge [fontname=\"Helvetica\", fontsize=14, color=\"#27364b\", arrowsize=0.75];\n");
}

static void put_state(Output *out, const Picture *picture, uint32_t state) {
    rp_put_char(out, ' ');
    rp_put_field(out, state);
    rp_put(out, " [label=");
    put_quoted(out, picture->states[state]);
    if (picture->nfa.outputs.items[state])
        rp_put(out, picture->is_round ? ", shape=doublecircle, fillcolor=\"#d9f0dd\""
                                      : ", peripheries=2, fillcolor=\"#d9f0dd\"");
    rp_put(out, "];\n");
}

bool rp_write_dot(const rp_language *language, Pool *scratch, Output *out) {
    Picture picture;
    const Nfa *nfa = &picture.nfa;
    TRY(rp_picture(scratch, language, &picture));
    put_style(out, &picture);
    for (uint32_t i = 0; i < nfa->initial.count; i++) {
        rp_put(out, "  start");
        rp_put_number(out, i);
        rp_put(out, " [shape=none, style=invis, label=\"\", width=0, height=0];\n  start");
        rp_put_number(out, i);
        rp_put(out, " ->");
        rp_put_field(out, nfa->initial.items[i]);
        rp_put(out, ";\n");
    }
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++) {
        put_state(out, &picture, state);
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            rp_put_char(out, ' ');
            rp_put_field(out, state);
            rp_put(out, " ->");
            rp_put_field(out, edges.items[i].target);
            rp_put(out, " [label=");
            put_quoted(out, picture.labels[edges.items[i].label]);
            rp_put(out, "];\n");
        }
        TRY(rp_tick(scratch->context, edges.count + 1));
    }
    rp_put(out, "}\n");
    return true;
}
