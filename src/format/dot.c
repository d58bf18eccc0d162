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

bool rp_write_dot(const rp_language *language, Pool *scratch, Output *out) {
    const Nfa *nfa = &language->machine.nfa;
    String *captions;
    TRY(rp_captions(scratch, language, &captions));
    rp_put(out, "digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n");
    for (uint32_t i = 0; i < nfa->initial.count; i++) {
        rp_put(out, "  start");
        rp_put_number(out, i);
        rp_put(out, " [shape=none, label=\"\", width=0, height=0];\n  start");
        rp_put_number(out, i);
        rp_put(out, " ->");
        rp_put_field(out, nfa->initial.items[i]);
        rp_put(out, ";\n");
    }
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++) {
        rp_put_char(out, ' ');
        rp_put_field(out, state);
        rp_put(out, nfa->outputs.items[state] ? " [shape=doublecircle];\n" : ";\n");
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            rp_put_char(out, ' ');
            rp_put_field(out, state);
            rp_put(out, " ->");
            rp_put_field(out, edges.items[i].target);
            rp_put(out, " [label=");
            put_quoted(out, captions[edges.items[i].label]);
            rp_put(out, "];\n");
        }
        TRY(rp_tick(scratch->context, 1));
    }
    rp_put(out, "}\n");
    return true;
}
