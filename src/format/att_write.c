/* Writing AT&T text that foma, HFST and OpenFst all read: each symbol twice, from state 0.
 *
 * If a symbol could be taken for ε, every line also gets the weight 0.000000. Only HFST writes
 * that, and to HFST such symbols are symbols, so a reader is left in no doubt. */
#include "format/att_fields.h"
#include "format/explicit.h"
#include "format/formats.h"

#include <string.h>

typedef struct AttWriter {
    const rp_language *language;
    Output *out;
    Nfa nfa;
    const char *line_end;
} AttWriter;

/* The result may point into `storage`. */
static String name_of(const rp_language *language, uint32_t symbol, Spelling *storage) {
    return symbol == '\t' ? (String){"\t", 1} : rp_spell_symbol(language, symbol, storage);
}

static bool could_be_taken_for_epsilon(const rp_language *language, RangeSet symbols) {
    bool are_all_numbers = true;
    FOR_EACH_MEMBER (symbol, symbols) {
        AttSymbol kind = rp_att_classify(name_of(language, symbol, &(Spelling){0}));
        if (kind == ATT_LIKELY_EPSILON || kind == ATT_LETTER_EPSILON)
            return true;
        are_all_numbers &= kind == ATT_NUMBER;
    }
    return are_all_numbers && rp_set_contains(symbols, '0');
}

/* No spelling of a space suits both: HFST ends a field at one, and foma knows no escape. */
static void warn_of_spaces(const rp_language *language, rp_context *context, RangeSet symbols) {
    FOR_EACH_MEMBER (symbol, symbols) {
        Spelling storage;
        String name = name_of(language, symbol, &storage);
        if (memchr(name.text, ' ', name.length)) {
            rp_warn(
                context, "att-space",
                "a space is written @_SPACE_@, as HFST needs; for foma, replace each by a space");
            return;
        }
    }
}

/* Trades the numbers of the initial state and state 0. */
static uint32_t traded(const Nfa *nfa, uint32_t state) {
    return state == 0 ? nfa->initial.items[0] : state == nfa->initial.items[0] ? 0 : state;
}

static void put_symbol(Output *out, String name) {
    rp_put_char(out, '\t');
    for (size_t at = 0; at < name.length; at++) {
        const char *escape = rp_att_escape(name.text[at]);
        if (escape)
            rp_put(out, escape);
        else
            rp_put_char(out, name.text[at]);
    }
}

/* The arc's label is a symbol, or NONE for ε. */
static bool put_arc(const AttWriter *writer, Arc arc) {
    Spelling storage;
    String name =
        arc.label == NONE ? (String){"@0@", 3} : name_of(writer->language, arc.label, &storage);
    rp_put_number(writer->out, arc.source);
    rp_put_char(writer->out, '\t');
    rp_put_number(writer->out, arc.target);
    put_symbol(writer->out, name);
    put_symbol(writer->out, name);
    rp_put(writer->out, writer->line_end);
    return rp_tick(writer->out->context, 8);
}

static bool put_arcs(const AttWriter *writer, uint32_t state) {
    EdgeSpan edges = rp_nfa_edges(&writer->nfa, traded(&writer->nfa, state));
    for (uint32_t i = 0; i < edges.count; i++) {
        RangeSet symbols = rp_edge_symbols(&writer->language->machine, edges.items[i]);
        uint32_t target = traded(&writer->nfa, edges.items[i].target);
        TRY(symbols.count > 0 || put_arc(writer, (Arc){state, NONE, target}));
        FOR_EACH_MEMBER (symbol, symbols)
            TRY(put_arc(writer, (Arc){state, symbol, target}));
    }
    return true;
}

static bool put_automaton(const AttWriter *writer) {
    const Nfa *nfa = &writer->nfa;
    /* The first line must be about the initial state, so if that has no arc, no other is written.
     * An arc to nowhere keeps the empty language from looking like a file that was lost. */
    bool has_arcs = rp_nfa_edges(nfa, nfa->initial.items[0]).count > 0;
    if (!has_arcs && !nfa->outputs.items[nfa->initial.items[0]])
        return put_arc(writer, (Arc){0, NONE, 1});
    uint32_t states = has_arcs ? rp_nfa_states(nfa) : 1;
    for (uint32_t state = 0; state < states; state++)
        TRY(put_arcs(writer, state));
    for (uint32_t state = 0; state < states; state++)
        if (nfa->outputs.items[traded(nfa, state)]) {
            rp_put_number(writer->out, state);
            rp_put(writer->out, writer->line_end);
        }
    return true;
}

bool rp_write_att(const rp_language *language, Pool *scratch, Output *out) {
    AttWriter writer = {.language = language, .out = out};
    RangeSet used;
    TRY(rp_used_symbols(scratch, &language->machine, "AT&T text", &used));
    TRY(rp_check_names(scratch, language, used, "AT&T text", rp_att_is_reserved));
    TRY(rp_one_initial_state(scratch, &language->machine.nfa, &writer.nfa));
    writer.line_end = could_be_taken_for_epsilon(language, used) ? "\t0.000000\n" : "\n";
    warn_of_spaces(language, scratch->context, used);
    return put_automaton(&writer);
}
