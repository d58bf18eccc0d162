/* Writing a finite automaton for JFLAP 7. Each edge has one character, because JFLAP's own
 * constructions do not understand its ranges. */
#include "base/utf8.h"
#include "format/captions.h"
#include "format/controls.h"
#include "format/explicit.h"
#include "format/formats.h"
#include "format/layout.h"

#include <stdio.h>

/* In pixels. JFLAP stacks the labels of parallel transitions, so they need room above. */
enum { LEFT = 80, TOP = 80, COLUMN = 130, HALF_ROW = 60, LONGEST_NAME = 5 };

static bool fits_in_xml(uint32_t symbol) {
    return symbol >= ' ' ? symbol != 0xFFFE && symbol != 0xFFFF &&
                               (symbol < FIRST_SURROGATE || symbol > LAST_SURROGATE)
                         : symbol == '\t' || symbol == '\n' || symbol == '\r';
}

static bool check_symbols(const rp_language *language, Pool *scratch) {
    RangeSet used;
    TRY(rp_used_symbols(scratch, &language->machine, "a JFLAP file", &used));
    FOR_EACH_MEMBER (symbol, used) {
        if (symbol >= RP_FIRST_NAME)
            return rp_fail(scratch->context, RP_ERROR_UNSUPPORTED,
                           "JFLAP would read the symbol named '%.60s' as a string of characters; "
                           "write Mata, AT&T text or JSON instead",
                           rp_spell_symbol(language, symbol, &(Spelling){0}).text);
        if (language->bytes && symbol >= 0x80)
            return rp_fail(
                scratch->context, RP_ERROR_UNSUPPORTED,
                "a JFLAP file holds characters, and byte 0x%X is none; write JSON instead",
                (unsigned)symbol);
        if (!fits_in_xml(symbol))
            return rp_fail(scratch->context, RP_ERROR_UNSUPPORTED,
                           "a JFLAP file is XML, which cannot hold the character U+%04X; leave it "
                           "out with --alphabet, such as --alphabet '[ -~]', or write JSON",
                           (unsigned)symbol);
    }
    return true;
}

static const char *entity_for(uint32_t symbol) {
    return symbol == '<'   ? "&lt;"
           : symbol == '>' ? "&gt;"
           : symbol == '&' ? "&amp;"
           : symbol == '"' ? "&quot;"
                           : NULL;
}

/* The text is valid UTF-8. */
static void put_escaped(Output *out, String text) {
    for (size_t at = 0, size; at < text.length; at += size) {
        uint32_t symbol = 0;
        size = rp_utf8_decode(text.text + at, text.length - at, &symbol);
        if (entity_for(symbol)) {
            rp_put(out, entity_for(symbol));
        } else if (rp_is_control(symbol)) {
            rp_put(out, "&#");
            rp_put_number(out, symbol);
            rp_put_char(out, ';');
        } else {
            rp_put_string(out, (String){text.text + at, size});
        }
    }
}

static void put_element(Output *out, const char *tag, long long number, const char *fraction) {
    char element[80];
    (void)snprintf(element, sizeof element, "\t\t\t<%s>%lld%s</%s>\n", tag, number, fraction, tag);
    rp_put(out, element);
}

typedef struct Position {
    double x, y;
} Position;

static Position position_of(const Layout *layout, uint32_t state, double top) {
    return (Position){LEFT + (double)COLUMN * layout->cells[state].column,
                      top + (double)HALF_ROW * layout->cells[state].row};
}

/* The control point of a quadratic curve lies twice as far out as the curve. */
static Position control_of(Position from, Position to, int bend) {
    double aside = 2 * rp_bulge(bend);
    return (Position){(from.x + to.x) / 2 + aside * (to.y - from.y),
                      (from.y + to.y) / 2 - aside * (to.x - from.x)};
}

/* Where the first row must be for every curve to stay on the canvas. */
static double top_margin(const Nfa *nfa, const Layout *layout) {
    double highest = 0;
    for (uint32_t state = 0, edge = 0; state < rp_nfa_states(nfa); state++)
        for (; edge < nfa->ends.items[state]; edge++) {
            Position from = position_of(layout, state, 0);
            Position to = position_of(layout, nfa->edges.items[edge].target, 0);
            double middle = (from.y + to.y) / 4 + control_of(from, to, layout->bends[edge]).y / 2;
            highest = middle < highest ? middle : highest;
        }
    return TOP - highest;
}

/* A short label fits in the state as its name; a long one hangs below. */
static void put_state(Output *out, const Nfa *nfa, uint32_t state, Position at, String label) {
    bool is_name = label.length > 0 && rp_caption_width(label) <= LONGEST_NAME;
    rp_put(out, "\t\t<state id=\"");
    rp_put_number(out, state);
    rp_put(out, is_name ? "\" name=\"" : "\" name=\"q");
    if (is_name)
        put_escaped(out, label);
    else
        rp_put_number(out, state);
    rp_put(out, "\">\n");
    put_element(out, "x", (long long)at.x, ".0");
    put_element(out, "y", (long long)at.y, ".0");
    if (label.length > 0 && !is_name) {
        rp_put(out, "\t\t\t<label>");
        put_escaped(out, label);
        rp_put(out, "</label>\n");
    }
    rp_put(out, state == nfa->initial.items[0] ? "\t\t\t<initial/>\n" : "");
    rp_put(out, nfa->outputs.items[state] ? "\t\t\t<final/>\n\t\t</state>\n" : "\t\t</state>\n");
}

/* The arc's label is a symbol, or NONE for ε. `control` may be NULL. */
static bool put_transition(Output *out, Arc arc, const Position *control) {
    rp_put(out, "\t\t<transition>\n");
    put_element(out, "from", arc.source, "");
    put_element(out, "to", arc.target, "");
    if (control) {
        put_element(out, "controlx", (long long)control->x, "");
        put_element(out, "controly", (long long)control->y, "");
    }
    rp_put(out, arc.label == NONE ? "\t\t\t<read/>\n" : "\t\t\t<read>");
    if (arc.label != NONE) {
        char encoded[4];
        /* To JFLAP a [ always starts a range. */
        put_escaped(out, arc.label == '[' ? (String){"[[-[]", 5}
                                          : (String){encoded, rp_utf8_encode(arc.label, encoded)});
        rp_put(out, "</read>\n");
    }
    rp_put(out, "\t\t</transition>\n");
    return rp_tick(out->context, 128);
}

bool rp_write_jflap(const rp_language *language, Pool *scratch, Output *out) {
    Nfa nfa;
    Layout layout;
    Text label = {0};
    TRY(check_symbols(language, scratch));
    TRY(rp_one_initial_state(scratch, &language->machine.nfa, &nfa));
    TRY(rp_lay_out(scratch, &nfa, &layout));
    double top = top_margin(&nfa, &layout);
    rp_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n"
                "<!--Written by reprove for JFLAP 7.-->\n"
                "<structure>\n\t<type>fa</type>\n\t<automaton>\n");
    for (uint32_t state = 0; state < rp_nfa_states(&nfa); state++) {
        TRY(rp_state_caption(scratch, &language->machine, state, &label));
        put_state(out, &nfa, state, position_of(&layout, state, top),
                  (String){label.items, label.count});
        TRY(rp_tick(scratch->context, 128));
    }
    for (uint32_t state = 0, edge = 0; state < rp_nfa_states(&nfa); state++)
        for (; edge < nfa.ends.items[state]; edge++) {
            uint32_t target = nfa.edges.items[edge].target;
            Position control = control_of(position_of(&layout, state, top),
                                          position_of(&layout, target, top), layout.bends[edge]);
            const Position *bent = layout.bends[edge] != 0 && target != state ? &control : NULL;
            RangeSet symbols = rp_edge_symbols(&language->machine, nfa.edges.items[edge]);
            TRY(symbols.count > 0 || put_transition(out, (Arc){state, NONE, target}, bent));
            FOR_EACH_MEMBER (symbol, symbols)
                TRY(put_transition(out, (Arc){state, symbol, target}, bent));
        }
    rp_put(out, "\t</automaton>\n</structure>\n");
    return true;
}
