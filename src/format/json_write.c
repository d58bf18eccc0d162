/* Writing reprove's JSON form of an automaton, a state or a transition to a line. */
#include "base/utf8.h"
#include "format/captions.h"
#include "format/formats.h"

#include <stdio.h>

/* A byte that is not UTF-8 becomes the character of its number. `<` is escaped so that the text can
 * stand in a web page's script element. */
static void put_string(Output *out, String text) {
    rp_put_char(out, '"');
    for (size_t at = 0; at < text.length;) {
        uint32_t symbol = (unsigned char)text.text[at];
        size_t size = rp_utf8_decode(text.text + at, text.length - at, &symbol);
        if (symbol == '"' || symbol == '\\')
            rp_put_char(out, '\\');
        if (size == 0 || symbol < ' ' || symbol == '<' || (symbol >= 0x7F && symbol < 0xA0) ||
            (symbol >= 0x2028 && symbol <= 0x202E) || (symbol >= 0x2066 && symbol <= 0x2069)) {
            char escape[16];
            (void)snprintf(escape, sizeof escape, "\\u%04x", (unsigned)symbol);
            rp_put(out, escape);
        } else {
            rp_put_string(out, (String){text.text + at, size});
        }
        at += size ? size : 1;
    }
    rp_put_char(out, '"');
}

static bool put_symbols(Output *out, const Machine *machine, RangeSet symbols) {
    rp_put(out, "\"ranges\": [");
    for (uint32_t i = 0; i < symbols.count && symbols.items[i].first < RP_FIRST_NAME; i++) {
        rp_range range = symbols.items[i];
        rp_put(out, i ? ", [" : "[");
        rp_put_number(out, range.first);
        rp_put_char(out, ',');
        rp_put_field(out, range.last < RP_FIRST_NAME ? range.last : RP_FIRST_NAME - 1);
        rp_put_char(out, ']');
    }
    const char *before = "], \"names\": [";
    for (uint32_t i = 0; i < symbols.count; i++) {
        rp_range range = symbols.items[i];
        for (uint32_t symbol = range.first < RP_FIRST_NAME ? RP_FIRST_NAME : range.first;
             symbol <= range.last; symbol++) {
            rp_put(out, before);
            put_string(out, rp_names_get(&machine->symbol_names, symbol - RP_FIRST_NAME));
            before = ", ";
        }
    }
    rp_put_char(out, ']');
    return rp_tick(out->context, 8 * (uint64_t)symbols.count + 8);
}

static void put_state(Output *out, uint32_t state, bool is_initial, bool is_final, String label) {
    rp_put(out, state ? ",\n    {\"id\":" : "\n    {\"id\":");
    rp_put_field(out, state);
    rp_put(out, is_initial ? ", \"initial\": true" : ", \"initial\": false");
    rp_put(out, is_final ? ", \"final\": true" : ", \"final\": false");
    if (label.length > 0) {
        rp_put(out, ", \"label\": ");
        put_string(out, label);
    }
    rp_put_char(out, '}');
}

static bool put_transitions(Output *out, const Machine *machine, const String *captions) {
    const char *before = "\n    {\"from\":";
    for (uint32_t state = 0; state < rp_nfa_states(&machine->nfa); state++) {
        EdgeSpan edges = rp_nfa_edges(&machine->nfa, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            RangeSet symbols = rp_sets_get(&machine->labels, edges.items[i].label);
            rp_put(out, before);
            rp_put_field(out, state);
            rp_put(out, ", \"to\":");
            rp_put_field(out, edges.items[i].target);
            rp_put(out, ", \"caption\": ");
            put_string(out, captions[edges.items[i].label]);
            rp_put(out, symbols.count ? ", " : ", \"epsilon\": true");
            TRY(symbols.count == 0 || put_symbols(out, machine, symbols));
            rp_put_char(out, '}');
            before = ",\n    {\"from\":";
        }
    }
    return true;
}

/* Over bytes a name may be anything, and would be read back as another. */
static bool check_names(rp_context *context, const Names *names) {
    return rp_utf8_valid_prefix(names->text.items, names->text.count) == names->text.count ||
           rp_fail(context, RP_ERROR_UNSUPPORTED,
                   "JSON cannot hold a symbol whose name is not UTF-8; write Mata instead");
}

bool rp_write_json(const rp_language *language, Pool *scratch, Output *out) {
    const Machine *machine = &language->machine;
    const Nfa *nfa = &machine->nfa;
    uint32_t states = rp_nfa_states(nfa);
    String *captions;
    bool *is_initial;
    TRY(check_names(scratch->context, &machine->symbol_names));
    TRY(rp_captions(scratch, language, &captions) && rp_mark_initial(scratch, nfa, &is_initial));
    rp_put(out, "{\n  \"format\": \"reprove-automaton\",\n  \"version\": 1,\n  \"bytes\": ");
    rp_put(out, language->bytes ? "true" : "false");
    rp_put(out, ",\n  \"alphabet\": {");
    TRY(put_symbols(out, machine, (RangeSet){machine->alphabet.items, machine->alphabet.count}));
    rp_put(out, "},\n  \"states\": [");
    for (uint32_t state = 0; state < states; state++) {
        put_state(out, state, is_initial[state], nfa->outputs.items[state] != 0,
                  rp_machine_state_label(machine, state));
        TRY(rp_tick(scratch->context, 16));
    }
    /* The reader takes states without an initial one for a mistake. */
    if (states > 0 && nfa->initial.count == 0)
        put_state(out, states, true, false, (String){0});
    rp_put(out, states ? "\n  ],\n  \"transitions\": [" : "],\n  \"transitions\": [");
    TRY(put_transitions(out, machine, captions));
    rp_put(out, nfa->edges.count ? "\n  ]\n}\n" : "]\n}\n");
    return true;
}
