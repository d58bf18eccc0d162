/* No check here asks which dialect it has. Each looks at what the text became: where a dialect
 * knows a construct, it is not left as plain characters, or as a class that closes too soon. A
 * pattern gets at most one of these warnings, for the first such place. */
#include "syntax/doubts.h"

#include "base/text.h"

#define DOUBT(pattern, code, extent, ...)                                                          \
    (rp_warn_at((pattern)->pool->context, code, rp_pattern_place(pattern, extent), __VA_ARGS__),   \
     true)

static Extent extent_of(const Pattern *pattern, String text) {
    uint32_t start = (uint32_t)(text.text - rp_place_text(pattern->source).text);
    return (Extent){start, start + (uint32_t)text.length};
}

/* Drops the characters at the start that pass a test, and says how many. */
static size_t skip(String *text, bool (*test)(int64_t)) {
    size_t count = 0;
    while (count < text->length && test(text->text[count]))
        count++;
    *text = rp_string_after(*text, count);
    return count;
}

static bool is_name_character(int64_t symbol) { return rp_is_alnum(symbol) || symbol == '_'; }

static bool skip_name(String *text) {
    return text->length > 0 && !rp_is_digit(text->text[0]) && skip(text, is_name_character) > 0;
}

/* ---- Classes ---- */

static bool starts_posix_name(String text) {
    static const char names[] =
        "alnum alpha blank cntrl digit graph lower print punct space upper xdigit word ";
    if (!rp_strip_prefix(&text, "[:"))
        return false;
    String name = text;
    name.length = skip(&text, rp_is_letter);
    return rp_string_starts(text, ":]") && rp_string_is_among(name, names);
}

/* Where the first [ inside a class is that the class does not close, or 0. */
static size_t find_unclosed_bracket(String class) {
    size_t outermost = 0;
    size_t depth = 0;
    for (size_t at = 1; at + 1 < class.length; at += class.text[at] == '\\' ? 2 : 1) {
        if (class.text[at] == '[' && depth++ == 0)
            outermost = at;
        depth -= depth > 0 && class.text[at] == ']';
    }
    return depth > 0 && outermost + 2 < class.length ? outermost : 0;
}

static bool doubt_intersection(const Pattern *pattern, const Part *part, String class) {
    bool is_negated = class.text[1] == '^';
    if (rp_set_contains(rp_part_set(pattern, part), '&') == is_negated)
        return false;
    for (size_t at = 2 + is_negated; at + 3 < class.length; at += class.text[at] == '\\' ? 2 : 1)
        if (rp_string_starts(rp_string_after(class, at), "&&") &&
            rp_is_one_of(class.text[at + 2], "[\\"))
            return DOUBT(pattern, "other-engine", extent_of(pattern, (String){class.text + at, 2}),
                         "in %s, && in a class is just the character &; for an intersection, use "
                         "-d java, ruby or rust",
                         pattern->dialect->name);
    return false;
}

static bool doubt_class(const Pattern *pattern, const Part *part, uint32_t last_bracket) {
    const char *dialect = pattern->dialect->name;
    String class = rp_pattern_text(pattern, part->extent);
    if (rp_string_is(class, "\\h") && rp_set_contains(rp_part_set(pattern, part), ' ') &&
        !rp_string_starts(rp_pattern_rest(pattern, part->extent.end), "*"))
        return DOUBT(pattern, "other-engine", part->extent,
                     "in %s, \\h is a horizontal space; for a hexadecimal digit, use -d ruby or "
                     "write [0-9a-fA-F]",
                     dialect);
    if (class.text[0] != '[')
        return false;
    if (starts_posix_name(class) && rp_set_contains(rp_part_set(pattern, part), ':') &&
        !rp_set_contains(rp_part_set(pattern, part), '['))
        return DOUBT(pattern, "other-engine", part->extent,
                     "this is a class of the letters in the name; a POSIX class needs two "
                     "brackets, as in [[:alpha:]]");
    if (pattern->dialect->nests_classes)
        return false;
    if (doubt_intersection(pattern, part, class))
        return true;
    size_t at = find_unclosed_bracket(class);
    Extent inner = {part->extent.start + (uint32_t)at, part->extent.end};
    if (at > 0 && starts_posix_name(rp_string_after(class, at)))
        return DOUBT(pattern, "other-engine", inner,
                     "%s has no POSIX classes, so these are just characters and the class ends "
                     "here; write the range, such as [0-9]",
                     dialect);
    if (at == 0 || last_bracket < part->extent.end)
        return false;
    return DOUBT(
        pattern, "other-engine", inner,
        class.text[at - 1] == '-'
            ? "%s cannot subtract a class, so the class ends here; write (?![b])[a] for [a-[b]]"
            : "in %s classes do not nest, so the class ends here; write \\[ for a "
              "bracket, or use -d java, ruby or rust",
        dialect);
}

/* ---- Plain characters ---- */

/* The length of a count such as {1, 3}, after its brace; or 0. */
static size_t spaced_count_length(String text) {
    String rest = text;
    size_t blanks = skip(&rest, rp_is_blank);
    size_t digits = skip(&rest, rp_is_digit);
    blanks += skip(&rest, rp_is_blank);
    if (rp_strip_prefix(&rest, ",")) {
        blanks += skip(&rest, rp_is_blank);
        digits += skip(&rest, rp_is_digit);
        blanks += skip(&rest, rp_is_blank);
    }
    return blanks > 0 && digits > 0 && rp_strip_prefix(&rest, "}") ? text.length - rest.length : 0;
}

/* The length of a parameter such as :id, {id}, {id:int} or <int:id> at the start of `text`, and the
 * dialect that has it; or 0. */
static size_t parameter_length(String text, const char **dialect) {
    String rest = rp_string_after(text, 1);
    if (!skip_name(&rest))
        return 0;
    if (text.text[0] != ':' && rp_strip_prefix(&rest, ":") && !skip_name(&rest))
        return 0;
    *dialect = text.text[0] == ':' ? "express" : text.text[0] == '{' ? "starlette" : "django";
    if (text.text[0] != ':' && !rp_strip_prefix(&rest, text.text[0] == '{' ? "}" : ">"))
        return 0;
    return text.length - rest.length;
}

static bool doubt_route(const Pattern *pattern, const Part *part, String rest) {
    const char *dialect = NULL;
    bool follows_slash = part->extent.start > 0 && rest.text[-1] == '/';
    Extent extent = extent_of(pattern, (String){rest.text, parameter_length(rest, &dialect)});
    bool starts_path = part->extent.start == 0 && rest.text[0] == '<' &&
                       rp_string_starts(rp_pattern_rest(pattern, extent.end), "/");
    if (extent.start == extent.end || (!follows_slash && !starts_path))
        return false;
    return DOUBT(pattern, "route-template", extent,
                 "in %s this is plain text, not a parameter of a route; use -d %s, or write [^/]+",
                 pattern->dialect->name, dialect);
}

static bool doubt_symbol(const Pattern *pattern, const Part *part) {
    uint32_t symbol = rp_bare_symbol(pattern, part);
    if (!rp_is_one_of(symbol, ":<{"))
        return false;
    String rest = rp_pattern_rest(pattern, part->extent.start);
    size_t count = symbol == '{' ? spaced_count_length(rp_string_after(rest, 1)) : 0;
    if (count > 0)
        return DOUBT(pattern, "plain-braces", extent_of(pattern, (String){rest.text, count + 1}),
                     "in %s, a count with blanks is plain text; take out the blanks for a repeat",
                     pattern->dialect->engine);
    if (symbol == '{' && part->extent.start > 0 && rest.text[-1] == '%' && rest.length > 2 &&
        rest.text[1] >= 'A' && rest.text[1] <= 'Z')
        return DOUBT(pattern, "placeholder", part->extent,
                     "%%{...} is plain text here; put the pattern that it names in its place");
    return doubt_route(pattern, part, rest);
}

/* grep and sed write \{1,3\} for a count, and \<word\> for the edges of a word. */
static bool doubt_escape(const Pattern *pattern, const Part *part) {
    String rest = rp_pattern_rest(pattern, part->extent.start);
    if (rp_strip_prefix(&rest, "\\<") && skip(&rest, is_name_character) > 1 &&
        rp_string_starts(rest, "\\>"))
        return DOUBT(pattern, "other-engine", part->extent,
                     "in %s, \\< and \\> are just < and >; write \\b for the edge of a word",
                     pattern->dialect->name);
    rest = rp_pattern_rest(pattern, part->extent.start);
    if (part->extent.start == 0 || !rp_strip_prefix(&rest, "\\{") || !skip(&rest, rp_is_digit))
        return false;
    if (rp_strip_prefix(&rest, ","))
        skip(&rest, rp_is_digit);
    return rp_string_starts(rest, "\\}") &&
           DOUBT(pattern, "other-engine", part->extent,
                 "in %s, \\{ is just a brace; for a count as in grep or sed, drop the backslashes",
                 pattern->dialect->name);
}

/* Where the last ] is that stands for itself, and closes no \[ before it; or 0. */
static uint32_t find_last_unpaired_bracket(const Pattern *pattern) {
    uint32_t last = 0;
    uint32_t open = 0;
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        if (part->kind != PART_SYMBOL)
            continue;
        if (open == 0 && rp_bare_symbol(pattern, part) == ']')
            last = part->extent.start;
        open = open + (part->symbol == '[') - (open > 0 && part->symbol == ']');
    }
    return last;
}

void rp_doubt_foreign_syntax(const Pattern *pattern) {
    uint32_t last_bracket = find_last_unpaired_bracket(pattern);
    bool has_warned = false;
    for (uint32_t id = 0; id < pattern->parts.count && !has_warned; id++) {
        const Part *part = rp_part(pattern, id);
        if (part->is_spelt_out)
            continue;
        if (part->kind == PART_CLASS)
            has_warned = doubt_class(pattern, part, last_bracket);
        else if (part->kind == PART_SYMBOL && rp_is_one_of(part->symbol, ":<{"))
            has_warned = doubt_symbol(pattern, part) || doubt_escape(pattern, part);
    }
}
