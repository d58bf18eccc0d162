/* A TikZ picture, to be \input into a LaTeX document. It works with pdfLaTeX and no font packages.
 */
#include "base/utf8.h"
#include "format/captions.h"
#include "format/formats.h"
#include "format/layout.h"

#include <stdio.h>
#include <string.h>

/* In millimetres. */
enum {
    CHARACTER = 2,
    LEAST_STATE = 9,
    LEAST_GAP = 11,
    LEAST_SLOPING_GAP = 14,
    HALF_ROW = 9,
    LONGEST_BEND = 250,
    LARGEST = 3000
};

static const struct {
    uint32_t symbol;
    char command[24];
} commands[] = {{'\\', "\\textbackslash{}"},
                {'^', "\\textasciicircum{}"},
                {'~', "\\textasciitilde{}"},
                {'<', "\\textless{}"},
                {'>', "\\textgreater{}"},
                {'|', "\\char124{}"},
                {'"', "\\char34{}"},
                {'`', "{}`"},
                {'-', "-{}"},
                {' ', "\\ "},
                {0x3B5, "$\\varepsilon$"},
                {0x3BB, "$\\lambda$"},
                {0x3A3, "$\\Sigma$"},
                {0x2205, "$\\emptyset$"},
                {0x2022, "$\\bullet$"},
                {0xB7, "$\\cdot$"},
                {0xAC, "$\\neg$"},
                {0x2229, "$\\cap$"},
                {0x222A, "$\\cup$"},
                {0x27E8, "$\\langle$"},
                {0x27E9, "$\\rangle$"},
                {0x2026, "\\dots{}"},
                {0x207A, "$^+$"}};

/* The accented letters that pdfLaTeX's default fonts can make. */
static bool is_composable(uint32_t symbol) {
    uint32_t lower = symbol | 0x20;
    return symbol >= 0xC0 && symbol <= 0xFF && lower != 0xF0 && lower != 0xF7 && lower != 0xFE;
}

static const char *command_for(uint32_t symbol) {
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (commands[i].symbol == symbol)
            return commands[i].command;
    return NULL;
}

static void put_character(Output *out, uint32_t symbol, String text) {
    if (command_for(symbol)) {
        rp_put(out, command_for(symbol));
        return;
    }
    if (symbol < 0x80 || is_composable(symbol)) {
        rp_put(out, symbol < 0x80 && strchr("#$%&_{}", (int)symbol) ? "\\" : "");
        rp_put_string(out, text);
        return;
    }
    /* XeTeX and LuaTeX take any character, but pdfTeX would stop at it. */
    char choice[64];
    (void)snprintf(choice, sizeof choice, "\\ifdefined\\Uchar %.*s\\else U+%04X\\fi{}",
                   (int)text.length, text.text, (unsigned)symbol);
    rp_put(out, choice);
}

static void put_text(Output *out, String text) {
    rp_put_char(out, '{');
    for (size_t at = 0, size; at < text.length; at += size) {
        uint32_t symbol = 0;
        size = rp_utf8_decode(text.text + at, text.length - at, &symbol);
        put_character(out, symbol, (String){text.text + at, size});
    }
    rp_put_char(out, '}');
}

static uint32_t width_of(String text) {
    uint32_t characters = 0;
    for (size_t at = 0; at < text.length;) {
        uint32_t symbol = 0;
        at += rp_utf8_decode(text.text + at, text.length - at, &symbol);
        characters += symbol < 0x80 || is_composable(symbol) || command_for(symbol)
                          ? 1
                          : (uint32_t)strlen("U+0000");
    }
    return CHARACTER * characters;
}

static void widen(uint32_t *width, uint32_t needed, uint32_t least) {
    needed = needed > least ? needed : least;
    *width = needed > *width ? needed : *width;
}

/* The middle of each column, leaving room for its states and the labels that lead to the next. */
static bool place_columns(Pool *pool, const Picture *picture, const Layout *layout, uint32_t **xs) {
    uint32_t *widths;
    uint32_t *gaps;
    TRY(NEW_ZEROED(pool, widths, layout->columns) && NEW_ZEROED(pool, gaps, layout->columns));
    for (uint32_t state = 0; state < rp_nfa_states(&picture->nfa); state++) {
        uint32_t column = layout->cells[state].column;
        widen(&widths[column], width_of(picture->states[state]) + 3, LEAST_STATE);
        EdgeSpan edges = rp_nfa_edges(&picture->nfa, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            uint32_t other = layout->cells[edges.items[i].target].column;
            String label = picture->labels[edges.items[i].label];
            if (other == column)
                widen(&widths[column], width_of(label) / 2, 0);
            else if (other == column + 1 || other + 1 == column)
                widen(&gaps[other < column ? other : column], width_of(label) + 5,
                      layout->cells[edges.items[i].target].row == layout->cells[state].row
                          ? LEAST_GAP
                          : LEAST_SLOPING_GAP);
        }
        TRY(rp_tick(pool->context, 16 * (uint64_t)edges.count + 16));
    }
    TRY(NEW_ZEROED(pool, *xs, layout->columns));
    for (uint32_t i = 1; i < layout->columns; i++)
        (*xs)[i] = (*xs)[i - 1] + (widths[i - 1] + widths[i]) / 2 + gaps[i - 1];
    return true;
}

typedef struct Position {
    double x, y;
} Position;

static Position position_of(const Layout *layout, const uint32_t *xs, uint32_t state) {
    return (Position){xs[layout->cells[state].column], (double)layout->cells[state].row * HALF_ROW};
}

/* TikZ overflows in working out a long bend, so that gets its control points from here. */
static void put_edge(Output *out, Arc arc, Position from, Position to, int bend, String label) {
    Position along = {to.x - from.x, to.y - from.y};
    Position aside = {rp_bulge(bend) * 4 / 3 * along.y, rp_bulge(bend) * -4 / 3 * along.x};
    char shape[96] = "edge";
    if (arc.source == arc.target)
        (void)snprintf(shape, sizeof shape, "edge[loop %s]", bend > 0 ? "above" : "below");
    else if (bend != 0 && along.x * along.x + along.y * along.y > LONGEST_BEND * LONGEST_BEND)
        (void)snprintf(shape, sizeof shape, "[draw] .. controls (%d, %d) and (%d, %d) ..",
                       (int)(from.x + along.x / 4 + aside.x), (int)(from.y + along.y / 4 + aside.y),
                       (int)(to.x - along.x / 4 + aside.x), (int)(to.y - along.y / 4 + aside.y));
    else if (bend != 0)
        (void)snprintf(shape, sizeof shape, "edge[bend %s=%d]", bend > 0 ? "left" : "right",
                       bend > 0 ? bend : -bend);
    rp_put(out, "  \\path (q");
    rp_put_number(out, arc.source);
    rp_put(out, ") ");
    rp_put(out, shape);
    rp_put(out, bend < 0 && arc.source != arc.target ? " node[swap] " : " node ");
    put_text(out, label);
    rp_put(out, " (q");
    rp_put_number(out, arc.target);
    rp_put(out, ");\n");
}

static bool check_size(rp_context *context, const Nfa *nfa, const Layout *layout,
                       const uint32_t *xs) {
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++)
        if (position_of(layout, xs, state).x > LARGEST ||
            position_of(layout, xs, state).y > LARGEST)
            return rp_fail(
                context, RP_ERROR_UNSUPPORTED,
                "the picture would be over %d metres across, too large for TeX; write dot instead",
                LARGEST / 1000);
    return true;
}

bool rp_write_tikz(const rp_language *language, Pool *scratch, Output *out) {
    Picture picture;
    Layout layout;
    uint32_t *xs;
    const Nfa *nfa = &picture.nfa;
    TRY(rp_picture(scratch, language, &picture) && rp_lay_out(scratch, nfa, &layout));
    TRY(place_columns(scratch, &picture, &layout, &xs) &&
        check_size(scratch->context, nfa, &layout, xs));
    rp_put(out,
           "% Needs \\usepackage{tikz}.\n\\usetikzlibrary{automata}\n"
           "\\begin{tikzpicture}[x=1mm, y=-1mm, ->, >=stealth, shorten >=1pt, auto, semithick,\n"
           "    font=\\ttfamily, inner sep=2pt, initial text={},\n"
           "    accepting/.append style={double distance=1.5pt, outer sep=1.5pt, fill=green!10},\n"
           "    every state/.style={fill=blue!6");
    rp_put(out, picture.is_round ? "}]\n" : ", rectangle, rounded corners=2mm, inner xsep=4pt}]\n");
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++) {
        char node[96];
        Cell cell = layout.cells[state];
        (void)snprintf(node, sizeof node, "  \\node[state%s%s] (q%u) at (%u, %u) ",
                       picture.is_initial[state] ? ", initial" : "",
                       nfa->outputs.items[state] ? ", accepting" : "", (unsigned)state,
                       (unsigned)xs[cell.column], (unsigned)cell.row * HALF_ROW);
        rp_put(out, node);
        put_text(out, picture.states[state]);
        rp_put(out, ";\n");
        TRY(rp_tick(scratch->context, 64));
    }
    for (uint32_t state = 0, edge = 0; state < rp_nfa_states(nfa); state++)
        for (; edge < nfa->ends.items[state] && rp_tick(scratch->context, 64); edge++) {
            Arc arc = {state, nfa->edges.items[edge].label, nfa->edges.items[edge].target};
            put_edge(out, arc, position_of(&layout, xs, state),
                     position_of(&layout, xs, arc.target), layout.bends[edge],
                     picture.labels[arc.label]);
        }
    rp_put(out, "\\end{tikzpicture}\n");
    return true;
}
