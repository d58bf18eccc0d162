/* Finding where a literal starts and ends, by the rules of its language. Only literals are read,
 * alone or joined into one; the code around them is for the caller to leave out. */
#include "syntax/source/literal.h"

#include "syntax/errors.h"
#include "syntax/source/strings.h"

static const Escapes raw = {.stray = STRAY_IS_DROPPED};
static const Escapes python_raw = {.stray = STRAY_IS_KEPT};
static const Escapes tagged_raw = {.expansion = "${", .stray = STRAY_IS_KEPT};
static const Escapes single_quoted = {"", "\\", .stray = STRAY_IS_KEPT};
static const Escapes c_string = {"abefnrtv",
                                 "\\'?",
                                 .has_octal = true,
                                 .most_hex_digits = 8,
                                 .numbers_are_bytes = true,
                                 .has_u = true,
                                 .has_long_u = true,
                                 .joins_lines = true};
static const Escapes go_string = {"abfnrtv",
                                  "\\",
                                  .has_octal = true,
                                  .most_hex_digits = 2,
                                  .numbers_are_bytes = true,
                                  .has_u = true,
                                  .has_long_u = true};
static const Escapes java_string = {"bfnrst", "\\'", .has_octal = true, .has_u = true};
static const Escapes rust_string = {"0nrt", "\\'", .most_hex_digits = 2, .has_braced_u = true};
static const Escapes python_string = {"abfnrtv",
                                      "\\'\"",
                                      .stray = STRAY_IS_KEPT,
                                      .has_octal = true,
                                      .most_hex_digits = 2,
                                      .has_u = true,
                                      .has_long_u = true,
                                      .has_names = true,
                                      .joins_lines = true};
static const Escapes python_bytes = {
    "abfnrtv",          "\\'\"", .stray = STRAY_IS_KEPT, .has_octal = true, .most_hex_digits = 2,
    .joins_lines = true};
static const Escapes js_string = {"bfnrtv",
                                  "\\",
                                  .stray = STRAY_IS_DROPPED,
                                  .has_octal = true,
                                  .most_hex_digits = 2,
                                  .has_u = true,
                                  .has_braced_u = true,
                                  .joins_lines = true};
static const Escapes js_template = {"0bfnrtv",
                                    "\\",
                                    "${",
                                    STRAY_IS_DROPPED,
                                    .most_hex_digits = 2,
                                    .has_u = true,
                                    .has_braced_u = true,
                                    .joins_lines = true};
static const Escapes php_string = {"efnrtv",
                                   "\\$",
                                   "$",
                                   STRAY_IS_KEPT,
                                   .has_octal = true,
                                   .most_hex_digits = 2,
                                   .numbers_are_bytes = true,
                                   .has_braced_u = true};
static const Escapes ruby_string = {"abefnrstv",
                                    "\\",
                                    "#{",
                                    STRAY_IS_DROPPED,
                                    .has_octal = true,
                                    .most_hex_digits = 2,
                                    .numbers_are_bytes = true,
                                    .has_u = true,
                                    .has_braced_u = true,
                                    .joins_lines = true};

/* Where one opener starts another, the longer comes first. Python's prefixes are read apart. */
static const struct {
    Host host;
    const char *opener, *closer;
    const Escapes *escapes;
} strings[] = {
    {HOST_C, "\"", "\"", &c_string},
    {HOST_C, "R\"(", ")\"", &raw},
    {HOST_C, "'", "'", &raw}, /* the shell's */
    {HOST_C, "`", "`", &raw}, /* Go's, whose syntax is RE2's */
    {HOST_GO, "\"", "\"", &go_string},
    {HOST_GO, "`", "`", &raw},
    {HOST_JAVA, "\"", "\"", &java_string},
    {HOST_JAVASCRIPT, "\"", "\"", &js_string},
    {HOST_JAVASCRIPT, "'", "'", &js_string},
    {HOST_JAVASCRIPT, "`", "`", &js_template},
    {HOST_JAVASCRIPT, "String.raw`", "`", &tagged_raw},
    {HOST_PHP, "\"", "\"", &php_string},
    {HOST_PHP, "'", "'", &single_quoted},
    {HOST_PYTHON, "\"\"\"", "\"\"\"", &python_string},
    {HOST_PYTHON, "'''", "'''", &python_string},
    {HOST_PYTHON, "\"", "\"", &python_string},
    {HOST_PYTHON, "'", "'", &python_string},
    {HOST_RUBY, "\"", "\"", &ruby_string},
    {HOST_RUBY, "'", "'", &single_quoted},
    {HOST_RUST, "\"", "\"", &rust_string},
    {HOST_RUST, "r\"", "\"", &raw},
    {HOST_RUST, "r#\"", "\"#", &raw},
    {HOST_RUST, "r##\"", "\"##", &raw},
    {HOST_RUST, "r###\"", "\"###", &raw},
};

static const struct {
    const char *example;
    char joins; /* the operator between strings that makes one of them */
    bool has_slashes;
} hosts[] = {
    [HOST_C] = {"\"\\\\d+\", R\"(\\d+)\" or '\\d+'", '+', true},
    [HOST_GO] = {"`\\d+` or \"\\\\d+\"", '+', false},
    [HOST_JAVA] = {"\"\\\\d+\"", '+', false},
    [HOST_JAVASCRIPT] = {"/\\d+/i or \"\\\\d+\"", '+', true},
    [HOST_PHP] = {"'/\\d+/i' or /\\d+/i", '.', true},
    [HOST_PYTHON] = {"r'\\d+' or \"\\\\d+\"", '+', false},
    [HOST_RUBY] = {"/\\d+/i or %r{\\d+}", '+', true},
    [HOST_RUST] = {"r\"\\d+\" or \"\\\\d+\"", '+', false},
};

/* ---- Between delimiters ---- */

bool rp_split_delimited(String text, bool sees_classes, String *pattern, String *flags) {
    static const char brackets[] = "()[]{}<>";
    if (text.length < 2 || !rp_is_one_of(text.text[0], "!\"#$%&'(*+,-./:;<=>?@[^_`{|~"))
        return false;
    char opener = text.text[0];
    char closer = (char)(rp_is_one_of(opener, "([{<") ? strchr(brackets, opener)[1] : opener);
    size_t at = 1;
    bool in_class = false;
    for (size_t depth = 0; at < text.length; at += text.text[at] == '\\' ? 2 : 1) {
        char byte = text.text[at];
        if (byte == closer && !in_class && depth-- == 0)
            break;
        depth += byte == opener && opener != closer;
        in_class = sees_classes && (byte == '[' || (in_class && byte != ']'));
    }
    if (at >= text.length)
        return false;
    *pattern = (String){text.text + 1, at - 1};
    *flags = rp_string_after(text, at + 1);
    for (size_t i = 0; i < flags->length; i++)
        if (!rp_is_letter(flags->text[i]))
            return false;
    return true;
}

static Place part_of(Place whole, String part) {
    return (Place){whole.text, whole.text_length, whole.line, (size_t)(part.text - whole.text),
                   part.length};
}

/* Without quotes, most languages have only slashes, but PCRE's users write any delimiter. */
static bool accept_delimited(Place source, String text, Host host, SourceLiteral *literal) {
    bool is_named = host == HOST_RUBY ? rp_strip_prefix(&text, "%r")
                                      : host == HOST_PHP && (rp_strip_prefix(&text, "qr") ||
                                                             rp_strip_prefix(&text, "m"));
    bool has_delimiter =
        (hosts[host].has_slashes && rp_string_starts(text, "/")) ||
        (host == HOST_PHP && text.length > 0 && rp_is_one_of(text.text[0], "#~@%!{"));
    String pattern;
    if ((!is_named && !has_delimiter) ||
        !rp_split_delimited(text, host == HOST_JAVASCRIPT, &pattern, &literal->flags))
        return false;
    literal->pattern = part_of(source, pattern);
    return true;
}

static bool check_no_interpolation(rp_context *context, Place pattern) {
    String text = rp_place_text(pattern);
    for (size_t at = 0; at < text.length; at += text.text[at] == '\\' ? 2 : 1)
        if (rp_string_starts(rp_string_after(text, at), "#{"))
            return rp_fail_at(context, RP_ERROR_UNSUPPORTED,
                              part_of(pattern, (String){text.text + at, 2}),
                              "the program puts a value in here; write the value in its place");
    return true;
}

/* ---- In quotes ---- */

/* Gives the escapes that the prefix chooses, or NULL if there is none. */
static bool read_python_prefix(Parser *reader, const Escapes **escapes) {
    size_t length = 0;
    while (length < 2 && rp_is_one_of(rp_peek_at(reader, length), "bfrtuBFRTU"))
        length++;
    for (; length > 0 && rp_is_one_of(rp_peek_at(reader, length), "'\""); length--) {
        uint32_t letter = rp_next_symbol(reader) | 0x20;
        if (letter == 'f' || letter == 't')
            return FAIL_SINCE(
                reader, RP_ERROR_UNSUPPORTED, reader->token,
                "the program puts values into this string; write them in, without the %c",
                (char)letter);
        if (letter == 'b' && !reader->syntax->bytes)
            return FAIL_SINCE(reader, RP_ERROR_USAGE, reader->token,
                              "this is a pattern over bytes; add --bytes");
        if (letter == 'r' || (letter == 'b' && !*escapes))
            *escapes = letter == 'r' ? &python_raw : &python_bytes;
    }
    return true;
}

static bool read_string(Parser *reader, Host host, Text *text) {
    const Escapes *chosen = NULL;
    reader->token = reader->at;
    TRY(host != HOST_PYTHON || read_python_prefix(reader, &chosen));
    if (host == HOST_JAVA && rp_accept_text(reader, "\"\"\""))
        return FAIL_SINCE(reader, RP_ERROR_UNSUPPORTED, reader->token,
                          "a text block is not supported");
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        if (strings[i].host == host && rp_accept_text(reader, strings[i].opener))
            return rp_read_string_body(reader, chosen ? chosen : strings[i].escapes,
                                       strings[i].closer, text);
    reader->at = reader->text.length;
    return SYNTAX_ERROR(reader, reader->token,
                        "--source takes a literal, such as %s, with no code around it",
                        hosts[host].example);
}

static void skip_white(Parser *reader) {
    while (rp_is_white(rp_peek(reader)))
        reader->at++;
}

static bool read_strings(Parser *reader, Host host, Text *text) {
    TRY(RESERVE(reader->pattern->pool, *text, 1));
    do {
        skip_white(reader);
        TRY(read_string(reader, host, text));
        skip_white(reader);
    } while (rp_accept(reader, hosts[host].joins) || rp_peek(reader) != END);
    return true;
}

/* Of a string that PHP would reject, for want of delimiters, the pattern is all of it, as in C. */
static void take_off_php_delimiters(rp_context *context, SourceLiteral *literal) {
    String pattern;
    String flags;
    String text = rp_string_trim(rp_place_text(literal->pattern));
    if (!rp_split_delimited(text, false, &pattern, &flags))
        return;
    if (rp_is_one_of(text.text[0], "[^$.*+?"))
        rp_warn_at(context, "php-delimiter", part_of(literal->pattern, (String){text.text, 1}),
                   "as in PHP, this is read as a delimiter; if it is part of the pattern, give the "
                   "pattern without its quotes and without --source");
    *literal = (SourceLiteral){part_of(literal->pattern, pattern), flags};
}

static void warn_if_php_reads_bytes(rp_context *context, const SourceLiteral *literal) {
    String text = rp_place_text(literal->pattern);
    if (literal->flags.length > 0 && memchr(literal->flags.text, 'u', literal->flags.length))
        return;
    for (size_t at = 0; at < text.length; at++) {
        String rest = rp_string_after(text, at);
        if ((unsigned char)text.text[at] >= 0x80 ||
            (rp_strip_prefix(&rest, "\\x") && rest.length > 1 &&
             rp_is_one_of(rest.text[0], "89abcdefABCDEF"))) {
            rp_warn_at(context, "php-bytes", part_of(literal->pattern, (String){text.text + at, 1}),
                       "this is read as a character, but without the flag u PHP matches bytes; add "
                       "--bytes");
            return;
        }
    }
}

bool rp_read_source_literal(Pool *pool, Place source, const rp_syntax *syntax, Host host,
                            SourceLiteral *literal) {
    String text = rp_string_trim(rp_place_text(source));
    /* What is copied from an array or a statement often comes with the sign that ends it. */
    if (text.length > 0 && rp_is_one_of(text.text[text.length - 1], ",;"))
        text.length--;
    source = part_of(source, text);
    if (accept_delimited(source, text, host, literal))
        return host != HOST_RUBY || check_no_interpolation(pool->context, literal->pattern);

    Pattern whole = {pool, .source = source};
    Parser reader = {&whole, pool, syntax, .text = text};
    Text value = {0};
    TRY(read_strings(&reader, host, &value));
    *literal =
        (SourceLiteral){.pattern = rp_place_of((String){value.items, value.count}, source.line)};
    if (host == HOST_PHP)
        take_off_php_delimiters(pool->context, literal);
    if (host == HOST_PHP && !syntax->bytes)
        warn_if_php_reads_bytes(pool->context, literal);
    return true;
}
