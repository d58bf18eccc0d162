/* Looking at an automaton and writing it out. */
#include "api/api.h"
#include "format/formats.h"

rp_automaton *rp_automaton_new(rp_context *context, bool bytes) {
    rp_automaton *automaton = rp_handle_new(context, sizeof *automaton);
    if (automaton) {
        automaton->language.kind = LANGUAGE_MACHINE;
        automaton->language.brings_alphabet = true;
        automaton->language.bytes = bytes;
    }
    return automaton;
}

void rp_automaton_free(rp_automaton *automaton) { rp_handle_free((Handle *)automaton); }

const rp_language *rp_automaton_language(const rp_automaton *automaton) {
    return automaton ? &automaton->language : NULL;
}

uint32_t rp_automaton_states(const rp_automaton *automaton) {
    return rp_nfa_states(&automaton->language.machine.nfa);
}

unsigned rp_automaton_state_flags(const rp_automaton *automaton, uint32_t state) {
    const Nfa *nfa = &automaton->language.machine.nfa;
    if (state >= rp_nfa_states(nfa))
        return 0;
    bool is_initial = rp_sorted_has(SPAN_OF(nfa->initial), state);
    return (is_initial ? RP_STATE_INITIAL : 0U) | (nfa->outputs.items[state] ? RP_STATE_FINAL : 0U);
}

const char *rp_automaton_state_label(const rp_automaton *automaton, uint32_t state,
                                     size_t *length) {
    String label = rp_machine_state_label(&automaton->language.machine, state);
    if (length)
        *length = label.length;
    return label.text;
}

uint32_t rp_automaton_transitions(const rp_automaton *automaton, uint32_t state) {
    const Nfa *nfa = &automaton->language.machine.nfa;
    return state < rp_nfa_states(nfa) ? rp_nfa_edges(nfa, state).count : 0;
}

bool rp_automaton_transition(const rp_automaton *automaton, uint32_t state, uint32_t index,
                             uint32_t *target, const rp_range **ranges, size_t *count) {
    const Machine *machine = &automaton->language.machine;
    EdgeSpan edges =
        state < rp_nfa_states(&machine->nfa) ? rp_nfa_edges(&machine->nfa, state) : (EdgeSpan){0};
    if (!edges.items || index >= edges.count)
        return false;
    Edge edge = edges.items[index];
    RangeSet symbols = rp_sets_get(&machine->labels, edge.label);
    if (target)
        *target = edge.target;
    if (ranges)
        *ranges = symbols.items;
    if (count)
        *count = symbols.count;
    return true;
}

const char *rp_automaton_symbol_name(const rp_automaton *automaton, uint32_t symbol,
                                     size_t *length) {
    const Names *names = &automaton->language.machine.symbol_names;
    String name = {0};
    if (symbol >= RP_FIRST_NAME && symbol - RP_FIRST_NAME < names->ends.count)
        name = rp_names_get(names, symbol - RP_FIRST_NAME);
    if (length)
        *length = name.length;
    return name.text;
}

static Writer *writer_of(rp_format format) {
    switch (format) {
    case RP_FORMAT_TABLE:
        return rp_write_table;
    case RP_FORMAT_DOT:
        return rp_write_dot;
    case RP_FORMAT_TIKZ:
        return rp_write_tikz;
    case RP_FORMAT_MERMAID:
        return rp_write_mermaid;
    case RP_FORMAT_MATA:
        return rp_write_mata;
    case RP_FORMAT_JFLAP:
        return rp_write_jflap;
    case RP_FORMAT_ATT:
        return rp_write_att;
    case RP_FORMAT_JSON:
        return rp_write_json;
    case RP_FORMAT_LIST:
    case RP_FORMAT_RULES:
    case RP_FORMAT_FLEX:
    case RP_FORMAT_YAML:
    case RP_FORMAT_CSV:
        break;
    }
    return NULL;
}

rp_status rp_automaton_write(const rp_automaton *automaton, rp_format format,
                             const rp_writer *writer) {
    rp_context *context = automaton->language.handle.pool.context;
    Writer *write = writer_of(format);
    Pool scratch;
    Output out;
    rp_begin(context, "writing");
    rp_pool_init(&scratch, context);
    if (rp_require(context, write, "a format that can be written") &&
        rp_require(context, writer && writer->write, "a writer") &&
        rp_output_open(&out, &scratch, writer) && write(&automaton->language, &scratch, &out))
        rp_output_close(&out);
    rp_pool_release(&scratch);
    return rp_status_of(context);
}
