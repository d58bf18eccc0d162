/* Many real patterns start and end with a quote because they match a string, so the marks alone
 * prove nothing. What is between them decides: anchors and flags speak for pasting, and a wildcard
 * for the contents of a string speaks against it. */
#include "syntax/source/pasted.h"

#include "base/text.h"
#include "syntax/source/literal.h"

static bool contains(String text, const char *piece) {
    for (size_t at = 0; at < text.length; at++)
        if (text.text[at] == piece[0] && rp_string_starts(rp_string_after(text, at), piece))
            return true;
    return false;
}

static bool has_only(String text, const char *choices) {
    for (size_t at = 0; at < text.length; at++)
        if (!rp_is_one_of(text.text[at], choices))
            return false;
    return true;
}

static bool has_operator(String text) {
    for (size_t at = 0; at < text.length; at++)
        if (rp_is_one_of(text.text[at], USUAL_OPERATORS))
            return true;
    return false;
}

/* Between two marks that were meant as text, these would keep the pattern from matching. */
static bool is_anchored(String inside) {
    size_t length = inside.length;
    if (inside.text[length - 1] == '$' && (length == 1 || inside.text[length - 2] != '\\'))
        return true;
    while (rp_strip_prefix(&inside, "(?:") || rp_strip_prefix(&inside, "("))
        continue;
    return rp_string_starts(inside, "^") || rp_string_starts(inside, "\\A");
}

/* Does it start as the contents of a string or a comment do, or with a repeat of the mark? */
static bool is_contents(String inside) {
    static const char starts[][8] = {".",     "[^",       "[\\s\\S]", "[\\w\\W]", "\\\\.", "\\\\[",
                                     "\\\\(", "\\\\\\\\", "\\\\?",    "\\*",      "\\+",   "*",
                                     "+",     "?",        "|",        "{"};
    while (rp_strip_prefix(&inside, "(?:") || rp_strip_prefix(&inside, "("))
        continue;
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (rp_string_starts(inside, starts[i]))
            return true;
    return false;
}

static Pasted between_delimiters(String text) {
    String inside;
    String flags;
    bool is_named = rp_strip_prefix(&text, "%r") || rp_strip_prefix(&text, "qr");
    if (text.length == 0 || !rp_is_one_of(text.text[0], is_named ? "/{!#(" : "/#~@%!{") ||
        !(rp_split_delimited(text, true, &inside, &flags) ||
          rp_split_delimited(text, false, &inside, &flags)) ||
        inside.length == 0 || flags.length > 5 || !has_only(flags, "dgimosuvxyADJSUX"))
        return NOT_PASTED;
    if (is_anchored(inside) || (is_named && text.text[0] != '('))
        return CLEARLY_PASTED;
    if (!has_operator(inside)) {
        if (flags.length == 0)
            return text.text[0] == '/' ? SLIGHTLY_PASTED : NOT_PASTED;
        return has_only(flags, "gimu") ? POSSIBLY_PASTED : NOT_PASTED;
    }
    /* /[^/]+/ms may be a route, but no route ends in /i or /g. */
    if (flags.length > 0)
        return contains(flags, "i") || contains(flags, "g") ? CLEARLY_PASTED : POSSIBLY_PASTED;
    if (contains(inside, "\\*") || contains(inside, "[*]")) /* It is for a comment in C. */
        return NOT_PASTED;
    if (text.text[0] == '/')
        return is_contents(inside) ? SLIGHTLY_PASTED : POSSIBLY_PASTED;
    return is_contents(inside) || contains(inside, "*?") || text.text[0] == '{' ? NOT_PASTED
                                                                                : POSSIBLY_PASTED;
}

/* Takes off quotes, with a prefix such as r, if no other quote of that kind is between them. */
static bool split_quoted(String text, String *inside, bool *is_raw) {
    size_t prefix = 0;
    while (prefix < 2 && prefix < text.length && rp_is_one_of(text.text[prefix], "brRu@#"))
        prefix++;
    *is_raw = contains((String){text.text, prefix}, "r") || rp_string_starts(text, "R");
    text = rp_string_after(text, prefix);
    if (*is_raw && text.length > 0 && text.text[text.length - 1] == '#')
        text.length--;
    if (text.length > 6 && (rp_string_starts(text, "\"\"\"") || rp_string_starts(text, "'''")))
        text = (String){text.text + 2, text.length - 4};
    String flags;
    return text.length > 2 && rp_is_one_of(text.text[0], "\"'`") &&
           rp_split_delimited(text, false, inside, &flags) && flags.length == 0;
}

static bool has_doubled_escape(String inside) {
    return contains(inside, "\\\\d") || contains(inside, "\\\\w") || contains(inside, "\\\\s");
}

static bool is_a_call(String text) {
    static const char calls[][20] = {"re.compile(",         "new RegExp(", "Pattern.compile(",
                                     "regexp.MustCompile(", "Regex::new(", "Regexp.new("};
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        if (rp_string_starts(text, calls[i]))
            return true;
    return false;
}

Pasted rp_how_pasted(String pattern) {
    String inside;
    bool is_raw;
    pattern = rp_string_trim(pattern);
    if (pattern.length > 0 && rp_is_one_of(pattern.text[pattern.length - 1], ",;"))
        pattern.length--;
    if (is_a_call(pattern))
        return CLEARLY_PASTED;
    if (!split_quoted(pattern, &inside, &is_raw))
        return between_delimiters(pattern);
    if (is_anchored(inside) || between_delimiters(inside) > SLIGHTLY_PASTED)
        return CLEARLY_PASTED;
    if (is_contents(inside))
        return is_raw ? POSSIBLY_PASTED : NOT_PASTED;
    return is_raw || has_doubled_escape(inside) ? CLEARLY_PASTED : POSSIBLY_PASTED;
}

void rp_warn_of_pasting(rp_context *context, Place pattern) {
    String text = rp_string_trim(rp_place_text(pattern));
    if (is_a_call(text)) {
        rp_warn_at(context, "pasted", pattern,
                   "this code is read as a pattern; give only the literal in it, with --source");
        return;
    }
    rp_warn_at(context, "pasted", pattern,
               "the %s around this are read as part of the pattern; put --source before it to "
               "take them off",
               split_quoted(text, &(String){0}, &(bool){false}) ||
                       rp_is_one_of(text.text[0], "\"'`r")
                   ? "quotes"
               : text.text[0] == '/' ? "slashes"
                                     : "delimiters");
}
