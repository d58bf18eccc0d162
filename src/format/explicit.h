/* What the formats with one symbol on each edge share. */
#ifndef RP_FORMAT_EXPLICIT_H
#define RP_FORMAT_EXPLICIT_H

#include "language/language.h"

enum { MOST_SPELT_OUT = 4096 };

/* The symbols on the machine's edges. Refuses a label of more than MOST_SPELT_OUT characters,
 * naming `format`. */
bool rp_used_symbols(Pool *pool, const Machine *machine, const char *format, RangeSet *symbols);

/* An automaton with the same labels and one initial state: `nfa` itself if it has just one, and
 * otherwise a copy with a new last state that leads to the old ones by edges labelled NONE. */
bool rp_one_initial_state(Pool *pool, const Nfa *nfa, Nfa *result);

/* The symbols of an edge of that automaton; none for ε. */
static inline RangeSet rp_edge_symbols(const Machine *machine, Edge edge) {
    return edge.label == NONE ? (RangeSet){0} : rp_sets_get(&machine->labels, edge.label);
}

typedef struct Spelling {
    char text[16];
} Spelling;

/* A symbol as a field of a line. A control character, which could break the line, is written like
 * @_U+000A_@. The result may point into `storage`. */
String rp_spell_symbol(const rp_language *language, uint32_t symbol, Spelling *storage);

/* The reverse: the symbol that a field stands for. */
bool rp_symbol_of_field(rp_language *language, String field, uint32_t *symbol);

/* Refuses a named symbol that would not be read back, because it holds a control character or
 * `is_reserved` by the format. */
bool rp_check_names(Pool *pool, const rp_language *language, RangeSet symbols, const char *format,
                    bool (*is_reserved)(String name));

#endif
