/* Patterns, words and lists in readable form, in ASCII alone.
 *
 * Terms share their parts, so one can be exponentially longer than its certificate. Each pattern,
 * word or list is therefore cut off, with a note, when it gets too long or too deep. */
#include "state.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST = 1000, DEEPEST = 200, FIRST_NAME = 0x110000 };

/* How tightly a term's notation binds. */
typedef enum Level { L_OR, L_AND, L_CAT, L_REP, L_ATOM } Level;

/* While `cut_off` is set, one character past it is kept, to show that there was more. */
static bool is_cut_off(const Checker *c) {
    return (c->cut_off && c->output.count > c->cut_off) || c->verdict != CHECK_VALID;
}

static void print_byte(Checker *c, char byte) {
    if (!is_cut_off(c))
        (void)PUSH(c, c->output, byte);
}

void print_text(Checker *c, const char *text) {
    while (*text)
        print_byte(c, *text++);
}

void print_number(Checker *c, const char *before, uint32_t number, const char *after) {
    char digits[16];
    snprintf(digits, sizeof digits, "%" PRIu32, number);
    print_text(c, before);
    print_text(c, digits);
    print_text(c, after);
}

static void start_item(Checker *c) { c->cut_off = c->output.count + LONGEST; }

static void end_item(Checker *c) {
    bool was_cut = c->output.count > c->cut_off;
    c->cut_off = 0;
    if (was_cut) {
        c->output.count--;
        print_text(c, "... (cut off)");
    }
}

static void print_name(Checker *c, uint32_t symbol) {
    const Memo *name = recall(c, J_NAME, symbol, 0);
    if (!name) {
        print_number(c, "<symbol ", symbol, ">");
        return;
    }
    print_byte(c, '<');
    for (size_t at = c->names.items[name->value]; c->text[at] > ' ' && !is_cut_off(c); at++) {
        if (c->text[at] == '>')
            print_text(c, "%3E");
        else
            print_byte(c, c->text[at]);
    }
    print_byte(c, '>');
}

static void print_symbol(Checker *c, uint32_t symbol, const char *special) {
    if (symbol >= FIRST_NAME) {
        print_name(c, symbol);
    } else if (symbol >= ' ' && symbol <= '~') {
        if (strchr(special, (int)symbol))
            print_byte(c, '\\');
        print_byte(c, (char)symbol);
    } else {
        char escape[16];
        snprintf(escape, sizeof escape, "\\x{%" PRIx32 "}", symbol);
        print_text(c, escape);
    }
}

static bool class_has(const Checker *c, Term class, uint32_t letter) {
    uint32_t low = 0, high = NODE(c, class).parts.count / 2;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (letter > PARTS(c, class)[2 * middle + 1])
            low = middle + 1;
        else if (letter < PARTS(c, class)[2 * middle])
            high = middle;
        else
            return true;
    }
    return false;
}

/* The symbols that are, or are not, in a class, with neighbouring ranges joined. */
static void print_ranges(Checker *c, Term class, bool inside) {
    const Edge *ranges = c->symbols.items;
    for (uint32_t i = 0; i < c->symbols.count && !is_cut_off(c); i++) {
        if (class_has(c, class, ranges[i].target) != inside)
            continue;
        uint32_t low = ranges[i].low;
        while (i + 1 < c->symbols.count && ranges[i + 1].low == ranges[i].high + 1 &&
               class_has(c, class, ranges[i + 1].target) == inside)
            i++;
        print_symbol(c, low, "\\[]^-<");
        if (ranges[i].high > low + 1)
            print_byte(c, '-');
        if (ranges[i].high > low)
            print_symbol(c, ranges[i].high, "\\[]^-<");
    }
}

/* One symbol stands alone. A class with over half of the symbols is shown by those it lacks. */
static void print_class(Checker *c, Term class) {
    uint64_t inside = 0, total = 0;
    uint32_t member = 0;
    for (uint32_t i = 0; i < c->symbols.count; i++) {
        Edge range = c->symbols.items[i];
        total += range.high - range.low + 1;
        if (class_has(c, class, range.target)) {
            inside += range.high - range.low + 1;
            member = range.low;
        }
    }
    spend(c, c->symbols.count);
    if (inside == 1) {
        print_symbol(c, member, "\\[](){}|&~*+?.^$<");
        return;
    }
    bool negated = inside > 128 && 2 * inside > total;
    print_text(c, negated ? "[^" : "[");
    print_ranges(c, class, !negated);
    print_byte(c, ']');
}

static void print_counts(Checker *c, uint32_t least, uint32_t most) {
    if (most == NONE && least <= 1) {
        print_byte(c, least ? '+' : '*');
    } else if (least == 0 && most == 1) {
        print_byte(c, '?');
    } else {
        print_number(c, "{", least, least == most ? "" : ",");
        if (most != least && most != NONE)
            print_number(c, "", most, "");
        print_byte(c, '}');
    }
}

static void print_automaton(Checker *c, Term term) {
    Term automaton = term;
    while (NODE(c, automaton).kind == K_STATE)
        automaton--;
    spend(c, term - automaton);
    if (term == automaton)
        print_byte(c, '<');
    else
        print_number(c, "<state ", term - automaton - 1, " of a ");
    print_number(c, "", NODE(c, automaton).size, "-state automaton>");
}

/* NOLINTNEXTLINE(misc-no-recursion): at most DEEPEST deep, and the tail of a `cat` is a loop. */
static void print_term(Checker *c, uint32_t number, Level context, uint32_t depth) {
    static const struct {
        Level level, inner;
        char before[8], between[2], after[4];
    } notations[] = {[K_CAT] = {L_CAT, L_CAT, "", "", ""},
                     [K_REP] = {L_REP, L_ATOM, "", "", ""},
                     [K_OR] = {L_OR, L_OR, "", "|", ""},
                     [K_AND] = {L_AND, L_AND, "", "&", ""},
                     [K_NOT] = {L_REP, L_ATOM, "~", "", ""},
                     [K_AHEAD] = {L_ATOM, L_CAT, "(?=", "", "\\z)"},
                     [K_BEHIND] = {L_ATOM, L_CAT, "(?<=\\A", "", ")"}};
    Definition definition = c->definitions.items[number];
    Term term = definition.term;
    Kind kind = NODE(c, term).kind;
    if (is_cut_off(c))
        return;
    if (depth > DEEPEST) {
        print_text(c, "<too deep to show>");
    } else if (kind == K_CLASS) {
        print_class(c, term);
    } else if (kind >= K_AUTOMATON) {
        print_automaton(c, term);
    } else if (term == ALL || (kind == K_AND && definition.written.count == 0)) {
        print_text(c, context == L_ATOM ? "([^]*)" : "[^]*");
    } else if (definition.written.count == 0) {
        print_text(c, term == EMPTY_WORD ? "()" : "[]");
    } else {
        print_text(c, notations[kind].level < context ? "(" : "");
        print_text(c, notations[kind].before);
        for (uint32_t i = 0; i < definition.written.count && !is_cut_off(c); i++) {
            uint32_t part = c->written.items[definition.written.start + i];
            Definition tail = c->definitions.items[part];
            if (kind == K_CAT && i == 1 && NODE(c, tail.term).kind == K_CAT) {
                definition = tail;
                part = c->written.items[tail.written.start];
                i = 0;
            }
            print_text(c, i > 0 ? notations[kind].between : "");
            print_term(c, part, notations[kind].inner, depth + 1);
        }
        if (kind == K_REP)
            print_counts(c, PARTS(c, term)[1], PARTS(c, term)[2]);
        print_text(c, notations[kind].after);
        print_text(c, notations[kind].level < context ? ")" : "");
    }
}

void print_pattern(Checker *c, uint32_t term_number) {
    start_item(c);
    print_term(c, term_number, L_OR, 0);
    end_item(c);
    print_byte(c, '\n');
}

void print_alphabet(Checker *c) {
    print_text(c, c->is_bytes ? "alphabet of bytes = " : "alphabet = ");
    start_item(c);
    print_byte(c, '[');
    print_ranges(c, NOTHING, false);
    print_byte(c, ']');
    end_item(c);
    print_byte(c, '\n');
}

void print_word(Checker *c, const Numbers *word) {
    start_item(c);
    print_byte(c, '"');
    for (uint32_t i = 0; i < word->count && !is_cut_off(c); i++)
        print_symbol(c, word->items[i], "\\\"<");
    print_byte(c, '"');
    end_item(c);
}

void print_list(Checker *c, const uint32_t *numbers, uint32_t count) {
    start_item(c);
    for (uint32_t i = 0; i < count && !is_cut_off(c); i++)
        print_number(c, " ", numbers[i], "");
    end_item(c);
}
