/* Writing Mata's @NFA-explicit automata. */
#include "format/explicit.h"
#include "format/mata.h"

#include <string.h>

static bool needs_quotes(String name) {
    for (size_t at = 0; at < name.length; at++)
        if (strchr(" &|!@()%\"#[]^", name.text[at]))
            return true;
    return false;
}

/* In quotes a backslash keeps the next character from being a quote, and has no escape itself. */
static bool cannot_be_quoted(String name) {
    for (size_t at = 0; at < name.length; at++)
        if (name.text[at] == '\\' && (++at == name.length || name.text[at] == '"'))
            return needs_quotes(name);
    return false;
}

static bool is_reserved(String name) {
    return cannot_be_quoted(name) || rp_string_is(name, MATA_EPSILON);
}

static void put_symbol(Output *out, String name) {
    const char *quote = needs_quotes(name) ? "\"" : "";
    rp_put_char(out, ' ');
    rp_put(out, quote);
    for (size_t at = 0; at < name.length; at++) {
        if (name.text[at] == '"')
            rp_put_char(out, '\\');
        rp_put_char(out, name.text[at]);
    }
    rp_put(out, quote);
}

static void put_state(Output *out, const char *before, uint32_t state) {
    rp_put(out, before);
    rp_put_number(out, state);
}

static bool put_transition(Output *out, uint32_t source, String symbol, uint32_t target) {
    put_state(out, "q", source);
    put_symbol(out, symbol);
    put_state(out, " q", target);
    rp_put_char(out, '\n');
    return rp_tick(out->context, 8);
}

/* Symbols that no edge uses are worth listing, unless they are all the rest of Unicode. */
static bool put_alphabet(const rp_language *language, Pool *scratch, Output *out) {
    const Machine *machine = &language->machine;
    RangeSet alphabet = {machine->alphabet.items, machine->alphabet.count};
    RangeSet used;
    TRY(rp_used_symbols(scratch, machine, "a Mata file", &used));
    bool lists = !language->bytes && rp_set_size(alphabet) > rp_set_size(used) &&
                 rp_set_size(alphabet) <= MOST_SPELT_OUT;
    TRY(rp_check_names(scratch, language, lists ? alphabet : used, "a Mata file", is_reserved));
    rp_put(out, lists ? "@NFA-explicit\n%Alphabet-enum" : "@NFA-explicit\n%Alphabet-auto");
    alphabet.count *= lists;
    bool would_continue = false; /* as a line does that ends in a backslash */
    FOR_EACH_MEMBER (symbol, alphabet) {
        Spelling spelling = {0};
        String name = rp_spell_symbol(language, symbol, &spelling);
        put_symbol(out, name);
        would_continue = name.text[name.length - 1] == '\\';
    }
    rp_put(out, would_continue ? " #" : "");
    return true;
}

bool rp_write_mata(const rp_language *language, Pool *scratch, Output *out) {
    const Machine *machine = &language->machine;
    const Nfa *nfa = &machine->nfa;
    Text name = {0};
    TRY(rp_text_append(scratch, &name, "epsilon", strlen("epsilon")));
    while (rp_names_find(&machine->symbol_names, (String){name.items, name.count}) != NONE)
        TRY(PUSH(scratch, name, '_'));
    String epsilon = {name.items, name.count};

    TRY(put_alphabet(language, scratch, out));
    if (rp_machine_epsilon(machine) != NONE) {
        rp_put(out, "\n%Epsilon");
        put_symbol(out, epsilon);
    }
    rp_put(out, "\n%Initial");
    for (uint32_t i = 0; i < nfa->initial.count; i++)
        put_state(out, " q", nfa->initial.items[i]);
    if (nfa->initial.count == 0)
        put_state(out, " q", rp_nfa_states(nfa));
    rp_put(out, "\n%Final");
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++)
        if (nfa->outputs.items[state])
            put_state(out, " q", state);
    rp_put_char(out, '\n');
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++) {
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        for (const Edge *edge = edges.items; edges.count-- > 0; edge++) {
            RangeSet symbols = rp_edge_symbols(machine, *edge);
            TRY(symbols.count > 0 || put_transition(out, state, epsilon, edge->target));
            FOR_EACH_MEMBER (symbol, symbols)
                TRY(put_transition(out, state, rp_spell_symbol(language, symbol, &(Spelling){0}),
                                   edge->target));
        }
    }
    return true;
}
