/* Writes a class in several ways and keeps the shortest: by its members or by the other symbols,
 * with shorthands or without. What a shorthand or a dot means is learnt by parsing it, so the
 * printer cannot disagree with the parser. */
#include "syntax/print_class.h"

#include "base/text.h"
#include "base/utf8.h"
#include "syntax/parse.h"
#include "syntax/units/pairs.h"

#include <stdio.h>

/* A class this small reads best as a list of its members, even if that is longer. */
enum { FEW_SYMBOLS = 4 };

/* Allocation failures are left in the context, as Note [Failure] allows. */
typedef struct Printer {
    Pool *pool;
    rp_syntax syntax;
    Printing rules;
    RangeSet alphabet;
    Tree tree;
    Text draft, best;
} Printer;

static void put(Printer *printer, const char *text) {
    (void)rp_text_append(printer->pool, &printer->draft, text, strlen(text));
}

static void keep_if_shorter(Printer *printer) {
    if (printer->best.count == 0 || printer->draft.count < printer->best.count) {
        Text longer = printer->best;
        printer->best = printer->draft;
        printer->draft = longer;
    }
    printer->draft.count = 0;
}

static RangeSet without(Printer *printer, RangeSet a, RangeSet b) {
    Ranges rest = {0};
    (void)rp_ranges_add_difference(printer->pool, &rest, a, b);
    return (RangeSet){rest.items, rest.count};
}

static RangeSet within(Printer *printer, RangeSet a, RangeSet b) {
    Ranges both = {0};
    (void)rp_ranges_add_intersection(printer->pool, &both, a, b);
    return (RangeSet){both.items, both.count};
}

/* Valid until the next call. */
static RangeSet meaning_of(Printer *printer, const char *atom) {
    rp_syntax syntax = printer->syntax;
    uint32_t node;
    if (!rp_parse_pattern(&printer->tree, (String){atom, strlen(atom)}, 0, &syntax, &node))
        return (RangeSet){0};
    return rp_tree_symbols(&printer->tree, node);
}

static void put_raw(Printer *printer, uint32_t symbol) {
    char bytes[4] = {(char)symbol};
    size_t length = printer->syntax.bytes ? 1 : rp_utf8_encode(symbol, bytes);
    (void)rp_text_append(printer->pool, &printer->draft, bytes, length);
}

static void put_number(Printer *printer, uint32_t symbol) {
    NumberStyle style = printer->rules.numbers;
    unsigned number = symbol;
    /* Two surrogates in four digits each would be read as one character. */
    bool is_surrogate = symbol >= FIRST_SURROGATE && symbol <= LAST_SURROGATE;
    char text[16];
    if (symbol <= (printer->rules.hex_is_bytes ? 0x7FU : 0xFFU) &&
        printer->rules.notation != NOTATION_TEXTBOOK)
        (void)snprintf(text, sizeof text, "\\x%02X", number);
    else if (style == NUMBERS_FIXED_WIDTH || style == NUMBERS_AS_UNITS)
        (void)snprintf(text, sizeof text, symbol > 0xFFFF ? "\\U%08X" : "\\u%04X", number);
    else if (style == NUMBERS_FOUR_OR_BRACE)
        (void)snprintf(text, sizeof text, symbol > 0xFFFF || is_surrogate ? "\\u{%X}" : "\\u%04X",
                       number);
    else
        (void)snprintf(text, sizeof text, "\\x{%X}", number);
    put(printer, text);
}

static void put_symbol(Printer *printer, uint32_t symbol, bool in_class) {
    Notation notation = printer->rules.notation;
    bool has_escapes = notation == NOTATION_PERL || notation == NOTATION_TEXTBOOK;
    bool is_visible = (symbol >= ' ' && symbol <= '~') ||
                      (!printer->syntax.bytes && rp_unicode_is_visible(symbol));
    if (is_visible || !has_escapes) {
        if (printer->rules.needs_backslash(symbol, in_class))
            put(printer, "\\");
        put_raw(printer, symbol);
    } else if (notation == NOTATION_PERL && rp_is_one_of(symbol, "\t\n\f\r")) {
        put(printer, "\\");
        put_raw(printer, (uint32_t) "tnvfr"[symbol - '\t']);
    } else {
        put_number(printer, symbol);
    }
}

static void put_range(Printer *printer, rp_range range) {
    put_symbol(printer, range.first, true);
    if (range.last - range.first > 1)
        put(printer, "-");
    if (range.last > range.first)
        put_symbol(printer, range.last, true);
}

/* Joins neighbouring ranges where nothing of `avoided` is between them. */
static RangeSet bridged(Printer *printer, RangeSet members, RangeSet avoided) {
    Ranges joined = {0};
    for (uint32_t i = 0, next = 0; i < members.count; i++) {
        rp_range range = members.items[i];
        uint32_t passed = next;
        while (next < avoided.count && avoided.items[next].first < range.first)
            next++;
        if (joined.count > 0 && next == passed)
            LAST(joined).last = range.last;
        else if (!PUSH(printer->pool, joined, range))
            break;
    }
    return (RangeSet){joined.items, joined.count};
}

static const char shorthands[][8] = {"\\w",     "\\d",    "\\s",     "\\p{L}", "\\p{Lu}",
                                     "\\p{Ll}", "\\p{N}", "\\p{Nd}", "\\p{M}", "\\p{P}"};

/* This need not be what it means alone: Oniguruma's \w has more members outside brackets. */
static RangeSet meaning_in_brackets(Printer *printer, const char *shorthand) {
    char class[sizeof *shorthands + 2];
    (void)snprintf(class, sizeof class, "[%.7s]", shorthand);
    return meaning_of(printer, class);
}

/* Writes the shorthands that fit inside `members`, and gives what they leave. */
static RangeSet put_shorthands(Printer *printer, RangeSet members) {
    enum { PERL_SHORTHANDS = 3, RANGES_IN_A_PROPERTY = 50 };
    bool try_properties = printer->rules.has_properties && members.count > RANGES_IN_A_PROPERTY;
    RangeSet rest = members;
    for (size_t i = 0; i < (try_properties ? COUNT_OF(shorthands) : PERL_SHORTHANDS); i++) {
        RangeSet meaning = meaning_in_brackets(printer, shorthands[i]);
        if (without(printer, meaning, members).count == 0 &&
            within(printer, meaning, rest).count > 0) {
            put(printer, shorthands[i]);
            rest = without(printer, rest, meaning);
        }
    }
    return rest;
}

/* If the draft is a shorthand alone in brackets, drops them. */
static void unwrap_shorthand(Printer *printer, bool negated) {
    Text *draft = &printer->draft;
    uint32_t opener = negated ? 2 : 1;
    for (size_t i = 0; i < COUNT_OF(shorthands); i++) {
        String inside = {draft->items + opener, draft->count - opener - 1};
        if (!rp_string_is(inside, shorthands[i]))
            continue;
        uint64_t size = rp_set_size(meaning_of(printer, shorthands[i]));
        if (size != rp_set_size(meaning_in_brackets(printer, shorthands[i])))
            return;
        memmove(draft->items, inside.text, inside.length);
        draft->count = (uint32_t)inside.length;
        if (negated)
            draft->items[1] -= 'a' - 'A';
        return;
    }
}

static void try_brackets(Printer *printer, RangeSet members, RangeSet avoided, bool negated) {
    enum { USE_SHORTHANDS = 1, USE_BRIDGES = 2, ALL_WAYS = 4 };
    unsigned ways = rp_set_size(members) > FEW_SYMBOLS ? ALL_WAYS : 1;
    for (unsigned way = 0; way < ways; way++) {
        put(printer, negated ? "[^" : "[");
        RangeSet rest = way & USE_SHORTHANDS ? put_shorthands(printer, members) : members;
        if (way & USE_BRIDGES)
            rest = bridged(printer, rest, avoided);
        for (uint32_t i = 0; i < rest.count; i++)
            put_range(printer, rest.items[i]);
        put(printer, "]");
        if (rp_failed(printer->pool->context))
            return;
        unwrap_shorthand(printer, negated);
        keep_if_shorter(printer);
    }
}

/* POSIX has no escapes in brackets, so ] comes first, and [ ^ - come last. glibc has no ranges
 * beyond ASCII. */
static void try_posix_brackets(Printer *printer, RangeSet members, bool negated) {
    static const rp_range awkward[] = {{'-', '-'}, {'[', '['}, {']', '^'}};
    RangeSet rest = without(printer, members, (RangeSet){awkward, COUNT_OF(awkward)});
    RangeSet in_ranges = {&(rp_range){0, printer->syntax.bytes ? 0xFF : 0x7F}, 1};
    RangeSet ranged = within(printer, rest, in_ranges);
    RangeSet listed = without(printer, rest, in_ranges);
    put(printer, negated ? "[^" : "[");
    if (rp_set_contains(members, ']'))
        put(printer, "]");
    for (uint32_t i = 0; i < ranged.count; i++)
        put_range(printer, ranged.items[i]);
    FOR_EACH_MEMBER (symbol, listed)
        put_raw(printer, symbol);
    bool caret_would_negate = printer->draft.count == 1 && !rp_set_contains(members, '[');
    for (const char *last = caret_would_negate ? "-^" : "[^-"; *last; last++)
        if (rp_set_contains(members, (uint32_t)*last))
            put_raw(printer, (uint32_t)*last);
    put(printer, "]");
    keep_if_shorter(printer);
}

static void put_math_union(Printer *printer, RangeSet members) {
    bool is_single = rp_set_size(members) == 1;
    const char *before = is_single ? "" : "(";
    FOR_EACH_MEMBER (symbol, members) {
        put(printer, before);
        put_symbol(printer, symbol, false);
        before = "+";
    }
    put(printer, is_single ? "" : ")");
}

static void print_math(Printer *printer, RangeSet members, RangeSet others) {
    enum { LONG_UNION = 64 };
    if (members.count == 0) {
        put(printer, "∅");
    } else if (others.count == 0 && rp_set_size(members) > FEW_SYMBOLS) {
        put(printer, "Σ");
    } else if (rp_set_size(members) > LONG_UNION + rp_set_size(others)) {
        put(printer, "(Σ&~");
        put_math_union(printer, others);
        put(printer, ")");
    } else {
        put_math_union(printer, members);
    }
    keep_if_shorter(printer);
}

static void try_text(Printer *printer, const char *text) {
    put(printer, text);
    keep_if_shorter(printer);
}

static void try_atom(Printer *printer, const char *atom, RangeSet members, RangeSet others) {
    RangeSet meaning = meaning_of(printer, atom);
    if (without(printer, members, meaning).count == 0 &&
        within(printer, others, meaning).count == 0)
        try_text(printer, atom);
}

static void print_brackets(Printer *printer, RangeSet members, RangeSet others) {
    enum { LONG_CLASS = 6 };
    bool is_posix = printer->rules.notation == NOTATION_POSIX;
    bool is_large = rp_set_size(members) > FEW_SYMBOLS;
    if (members.count == 0) {
        try_text(printer, is_posix ? "(a^)" : "[^\\s\\S]");
        return;
    }
    if (is_large) {
        try_atom(printer, ".", members, others);
        if (others.count == 0)
            try_text(printer, is_posix ? "(.|[^.])" : "[\\s\\S]");
    }
    if (is_posix) {
        /* regcomp takes a C string, so NUL can only be on the side that is not written. */
        bool has_nul = rp_set_contains(members, 0);
        bool negated = has_nul || (!rp_set_contains(others, 0) && is_large &&
                                   rp_set_size(others) < rp_set_size(members));
        if (!negated || others.count > 0)
            try_posix_brackets(printer, negated ? others : members, negated);
        else
            try_text(printer, "(.|[^.])");
        return;
    }
    try_brackets(printer, members, others, false);
    if (is_large && others.count > 0)
        try_brackets(printer, others, members, true);
    /* If brackets change the meaning of \w, they may not be able to use it. */
    if (printer->best.count > LONG_CLASS) {
        try_atom(printer, "\\w", members, others);
        try_atom(printer, "\\W", members, others);
    }
}

static bool print(Printer *printer, RangeSet symbols) {
    Notation notation = printer->rules.notation;
    RangeSet members = within(printer, symbols, printer->alphabet);
    RangeSet others = without(printer, printer->alphabet, symbols);
    uint32_t only = rp_set_size(members) == 1 ? members.items[0].first : NONE;
    if (notation == NOTATION_TEXT && only == NONE)
        return rp_fail(printer->pool->context, RP_ERROR_UNSUPPORTED,
                       "the literal dialect cannot write a class");
    if (notation == NOTATION_TEXTBOOK) {
        print_math(printer, members, others);
    } else if (only == NONE) {
        print_brackets(printer, members, others);
    } else {
        /* Brackets, since not every engine allows a backslash before these operators of -X. */
        bool is_boolean = rp_is_one_of(only, "&~") && notation != NOTATION_TEXT;
        put(printer, is_boolean ? "[" : "");
        put_symbol(printer, only, false);
        try_text(printer, is_boolean ? "]" : "");
    }
    return !rp_failed(printer->pool->context);
}

/* ---- Where a class reads one UTF-16 unit ---- */

static bool append_units(Printer *printer, RangeSet units, const char *after, Text *out) {
    printer->best.count = 0;
    return print(printer, units) &&
           rp_text_append(printer->pool, out, printer->best.items, printer->best.count) &&
           rp_text_append(printer->pool, out, after, strlen(after));
}

/* A group of alternatives: the characters of one unit, and then the pairs, of which those with the
 * same low units go together. */
static bool print_with_pairs(Printer *printer, RangeSet single, RangeSet paired) {
    Pool *pool = printer->pool;
    SetTable low_sets = {0};
    uint32_t low_set_of[LOW_UNITS];
    Ranges high = {0};
    Text group = {0};
    TRY(rp_split_pairs(pool, paired, &low_sets, low_set_of) && PUSH(pool, group, '('));
    TRY(single.count == 0 || append_units(printer, single, "|", &group));
    for (uint32_t set = 0, count = rp_sets_count(&low_sets); set < count; set++) {
        high.count = 0;
        for (uint32_t i = 0; i < LOW_UNITS; i++)
            TRY(low_set_of[i] != set ||
                rp_ranges_add(pool, &high, FIRST_SURROGATE + i, FIRST_SURROGATE + i));
        TRY(append_units(printer, rp_ranges_normalise(&high), "", &group) &&
            append_units(printer, rp_sets_get(&low_sets, set), set + 1 < count ? "|" : ")",
                         &group));
    }
    printer->best = group;
    return true;
}

static bool print_as_units(Printer *printer, RangeSet symbols) {
    RangeSet members = within(printer, symbols, printer->alphabet);
    RangeSet single = within(printer, members, ALL_UNITS);
    RangeSet paired = within(printer, members, ALL_PAIRED);
    Ranges units = {0};
    TRY(rp_ranges_add_set(printer->pool, &units, within(printer, printer->alphabet, ALL_UNITS)) &&
        rp_ranges_add(printer->pool, &units, FIRST_SURROGATE, LAST_SURROGATE));
    printer->alphabet = rp_ranges_normalise(&units);
    return paired.count == 0 ? print(printer, single) : print_with_pairs(printer, single, paired);
}

bool rp_print_class(Pool *pool, Text *out, RangeSet symbols, RangeSet alphabet, rp_dialect dialect,
                    bool bytes) {
    Pool scratch;
    rp_pool_init(&scratch, pool->context);
    Printer printer = {.pool = &scratch,
                       .syntax = {.dialect = dialect, .bytes = bytes},
                       .rules = rp_dialect_numbered(dialect)->printing,
                       .tree.pool = &scratch};
    if (bytes && (rp_dialect_numbered(dialect)->implied_over_bytes & FLAG_ASCII))
        printer.rules.has_properties = false;
    printer.alphabet = within(&printer, alphabet, rp_all_characters(false));
    bool as_units = printer.rules.numbers == NUMBERS_AS_UNITS;
    bool done = (as_units ? print_as_units(&printer, symbols) : print(&printer, symbols)) &&
                rp_text_append(pool, out, printer.best.items, printer.best.count);
    rp_pool_release(&scratch);
    return done;
}
