/* Textbooks and programmers use the same few signs for different things, and textbooks differ among
 * themselves. A pattern gets at most one of these warnings. */
#include "syntax/doubts.h"

#include "base/text.h"
#include "base/utf8.h"

#define SIGNS "εϵλΣ∅∪∩∗⁺"

static bool is_among(uint32_t symbol, const char *characters) {
    char bytes[5] = "";
    return symbol != NONE && symbol > 0 && rp_utf8_encode(symbol, bytes) > 0 &&
           strstr(characters, bytes);
}

static int byte_at(const Pattern *pattern, size_t at) {
    return at < pattern->source.length ? (unsigned char)rp_place_text(pattern->source).text[at] : 0;
}

/* The nearest bytes on each side that are not blanks, or 0. */
static int byte_before(const Pattern *pattern, size_t at) {
    while (at > 0 && rp_is_blank(byte_at(pattern, at - 1)))
        at--;
    return at > 0 ? byte_at(pattern, at - 1) : 0;
}

static int byte_from(const Pattern *pattern, size_t at) {
    while (rp_is_blank(byte_at(pattern, at)))
        at++;
    return byte_at(pattern, at);
}

static bool is_between_operands(const Pattern *pattern, Extent sign) {
    int before = byte_before(pattern, sign.start);
    int after = byte_from(pattern, sign.end);
    return (rp_is_alnum(before) || before >= 0x80 || rp_is_one_of(before, ")*")) &&
           (rp_is_alnum(after) || after >= 0x80 || after == '(');
}

/* Are its letters and digits, but for `except`, the few that exercises use? */
static bool has_textbook_alphabet(const Pattern *pattern, uint32_t except) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        uint32_t symbol = rp_bare_symbol(pattern, rp_part(pattern, id));
        if (rp_is_alnum(symbol) && symbol != except && !rp_is_one_of(symbol, "abcdxyz012"))
            return false;
    }
    return true;
}

/* ---- In a programmer's dialect ---- */

bool rp_may_be_textbook(const Pattern *pattern) {
    bool has_union = false;
    for (uint32_t at = 0; at < pattern->source.length; at++) {
        int byte = byte_at(pattern, at);
        if (!rp_is_alnum(byte) && byte < 0x80 && !rp_is_one_of(byte, "()*+ "))
            return false;
        if (byte == '+' && !is_between_operands(pattern, (Extent){at, at + 1}))
            return false;
        has_union |= byte == '+';
    }
    return has_union;
}

/* a+b alone is a usual pattern. (a+b) and a + b are not. */
static bool doubt_plus(const Pattern *pattern) {
    if (!rp_may_be_textbook(pattern) || !has_textbook_alphabet(pattern, NONE))
        return false;
    for (uint32_t at = 0, depth = 0; at < pattern->source.length; at++) {
        int byte = byte_at(pattern, at);
        depth = depth + (byte == '(') - (byte == ')');
        if (byte == '+' && (depth > 0 || rp_is_blank(byte_at(pattern, at - 1)))) {
            rp_warn_at(
                pattern->pool->context, "textbook-notation",
                rp_pattern_place(pattern, (Extent){at, at + 1}),
                "in %s, + is one or more; for union as in a textbook, use -d math or write |",
                pattern->dialect->name);
            return true;
        }
    }
    return false;
}

static bool has_only_textbook_signs(const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        uint32_t symbol = rp_bare_symbol(pattern, part);
        if (part->kind == PART_CLASS || part->kind == PART_GROUP ||
            (part->kind == PART_SYMBOL && !rp_is_one_of(symbol, "abcdxyz012 ") &&
             !is_among(symbol, SIGNS)))
            return false;
    }
    return true;
}

static void doubt_signs(const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        if (part->kind != PART_SYMBOL || part->symbol < 0x80)
            continue;
        if (has_only_textbook_signs(pattern))
            rp_warn_at(pattern->pool->context, "textbook-notation",
                       rp_pattern_place(pattern, part->extent),
                       "in %s this is an ordinary character; use -d math for textbook notation, or "
                       "put it in brackets",
                       pattern->dialect->name);
        return;
    }
}

/* ---- In math ---- */

static bool stands_alone(const Pattern *pattern, Extent extent) {
    int before = byte_before(pattern, extent.start);
    int after = byte_from(pattern, extent.end);
    return (before == 0 || rp_is_one_of(before, "(+|")) &&
           (after == 0 || rp_is_one_of(after, ")+|"));
}

/* What to say of a part that may have been meant as a sign, or NULL. */
static const char *advice_on(const Pattern *pattern, const Part *part) {
    if (part->kind == PART_ANY && byte_at(pattern, part->extent.start) == '.')
        return is_between_operands(pattern, part->extent)
                   ? "in math, . is any symbol; leave it out for concatenation, or write Σ if any "
                     "symbol is meant"
                   : NULL;
    uint32_t symbol = rp_bare_symbol(pattern, part);
    bool has_blanks = part->extent.start > 0 &&
                      rp_is_blank(byte_at(pattern, part->extent.start - 1)) &&
                      rp_is_blank(byte_at(pattern, part->extent.end));
    if (rp_is_one_of(symbol, "Uuv") && is_between_operands(pattern, part->extent) &&
        ((symbol == 'U' && has_blanks) || has_textbook_alphabet(pattern, symbol)))
        return "in math this is an ordinary symbol; write + or ∪ for union";
    if (rp_is_one_of(symbol, "eE") && stands_alone(pattern, part->extent) &&
        has_textbook_alphabet(pattern, symbol) &&
        !memchr(rp_place_text(pattern->source).text, 'd', pattern->source.length))
        return "in math this is an ordinary symbol; write ε or \\e for the empty word";
    if (symbol == '!')
        return "in math, ! is an ordinary symbol; write ε for the empty word, ~ for complement, or "
               "\\! for the symbol";
    if (symbol == ',')
        return "in math, a comma is an ordinary symbol; write + for union, or \\, for the symbol";
    if (!pattern->bytes && is_among(symbol, "φϕΦØø"))
        return "in math this is an ordinary symbol; write ∅ or \\0 for the empty language";
    if (!pattern->bytes && is_among(symbol, "Λ∈€ɛ"))
        return "in math this is an ordinary symbol; write ε or \\e for the empty word";
    return NULL;
}

static void doubt_math(const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        const char *advice = advice_on(pattern, part);
        if (advice) {
            rp_warn_at(pattern->pool->context, "math-symbol",
                       rp_pattern_place(pattern, part->extent), "%s", advice);
            return;
        }
    }
}

void rp_doubt_notation(const Pattern *pattern) {
    /* Some checks read all of the text for each part, and nobody copies this much from a book. */
    enum { LONGEST_EXERCISE = 2000 };
    if (pattern->source.length > LONGEST_EXERCISE)
        return;
    if (pattern->dialect->printing.notation == NOTATION_TEXTBOOK)
        doubt_math(pattern);
    else if (!doubt_plus(pattern) && !pattern->bytes)
        doubt_signs(pattern);
}
