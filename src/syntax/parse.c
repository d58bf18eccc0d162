/* The way in: checks the options and the encoding, then hands tokens to the dialect. */
#include "syntax/parser.h"

#define OPERATORS "\\^$.[|()?*+{"

static const struct {
    char name[8];
    char flags[8];
    char specials[24]; /* with no flags, the bytes that may not stand for themselves */
} dialects[] = {
    [RP_DIALECT_PCRE] = {"pcre", "imsxnJU", OPERATORS},
    [RP_DIALECT_LITERAL] = {"literal", "i", ""},
    [RP_DIALECT_MATH] = {"math", "i", "\\^$.[]|()?*+{}&~ "},
    [RP_DIALECT_PYTHON] = {"python", "aimsux", OPERATORS},
    [RP_DIALECT_JS] = {"js", "dgimsu", OPERATORS},
    [RP_DIALECT_RE2] = {"re2", "imsU", OPERATORS},
    [RP_DIALECT_ERE] = {"ere", "in", OPERATORS},
};

unsigned rp_flag_of(rp_dialect dialect, int letter) {
    if (!rp_is_one_of(letter, dialects[dialect].flags))
        return 0;
    switch (letter) {
    case 'i':
        return FLAG_IGNORE_CASE;
    case 'm':
        return FLAG_MULTILINE;
    case 's':
        return FLAG_DOT_ALL;
    case 'x':
        return FLAG_SPACED;
    case 'n':
        return dialect == RP_DIALECT_ERE ? FLAG_MULTILINE : FLAG_NO_CAPTURE;
    case 'a':
        return FLAG_ASCII;
    case 'u':
        return FLAG_UNICODE;
    case 'J':
        return FLAG_SAME_NAMES;
    default:
        return FLAG_NO_EFFECT;
    }
}

static bool read_options(rp_context *context, const rp_syntax *syntax, unsigned *flags) {
    rp_dialect dialect = syntax->dialect;
    *flags = syntax->ignore_case ? FLAG_IGNORE_CASE : 0;
    if ((unsigned)dialect >= COUNT_OF(dialects))
        return rp_fail(context, RP_ERROR_USAGE, "there is no dialect number %d", (int)dialect);
    for (size_t i = 0; i < syntax->flags_length; i++) {
        char letter = syntax->flags[i];
        unsigned flag = rp_flag_of(dialect, letter);
        if (flag == 0)
            return rp_fail(context, RP_ERROR_USAGE, "%s has no flag '%c'; its flags are %s",
                           dialects[dialect].name, letter ? letter : '?', dialects[dialect].flags);
        if (dialect == RP_DIALECT_PCRE && (flag & *flags & FLAG_SPACED))
            flag = FLAG_SPACED_CLASSES;
        *flags |= flag;
    }
    if (syntax->bytes && dialect == RP_DIALECT_JS)
        return rp_fail(context, RP_ERROR_USAGE, "js has no patterns over bytes");
    if (syntax->bytes && dialect == RP_DIALECT_PYTHON)
        *flags |= FLAG_ASCII;
    if ((*flags & FLAG_ASCII) && (*flags & FLAG_UNICODE))
        return rp_fail(context, RP_ERROR_USAGE, PYTHON_MODE_CLASH);
    return true;
}

bool rp_syntax_validate(rp_context *context, const rp_syntax *syntax) {
    unsigned flags;
    return read_options(context, syntax, &flags);
}

static bool check_encoding(Parser *parser) {
    size_t valid = parser->syntax->bytes
                       ? parser->pattern.length
                       : rp_utf8_valid_prefix(parser->pattern.text, parser->pattern.length);
    if (valid == parser->pattern.length)
        return true;
    parser->at = valid + 1;
    return SYNTAX_ERROR(parser, valid, "this is not valid UTF-8; use --bytes to read bytes");
}

bool rp_read_token(Parser *parser) {
    switch (parser->syntax->dialect) {
    case RP_DIALECT_LITERAL:
        return rp_read_literal(parser);
    case RP_DIALECT_MATH:
        return rp_read_math(parser);
    case RP_DIALECT_PYTHON:
        return rp_read_python(parser);
    case RP_DIALECT_JS:
        return rp_read_js(parser);
    case RP_DIALECT_RE2:
        return rp_read_re2(parser);
    case RP_DIALECT_ERE:
        return rp_read_ere(parser);
    default:
        return rp_read_pcre(parser);
    }
}

bool rp_read_pattern(Parser *parser, bool (*read_token)(Parser *), uint32_t *root) {
    rp_context *context = parser->scratch->context;
    TRY(read_options(context, parser->syntax, &parser->flags) && check_encoding(parser));
    for (; parser->at < parser->pattern.length; parser->token = parser->at)
        TRY(read_token(parser) && rp_tick(context, 4 + parser->at - parser->token));
    if (parser->syntax->dialect == RP_DIALECT_MATH && parser->outer_groups.count == 0)
        TRY(rp_math_end_operand(parser));
    TRY(rp_finish_structure(parser, root) && rp_check_references(parser, 0));
    if (parser->refusal)
        rp_fail_at(context, RP_ERROR_UNSUPPORTED, parser->refusal_place, "%s", parser->refusal);
    return !parser->refusal;
}

bool rp_parse_pattern(Tree *tree, String pattern, size_t line, const rp_syntax *syntax,
                      uint32_t *root) {
    Pool scratch;
    rp_pool_init(&scratch, tree->pool->context);
    Parser parser = {.tree = tree,
                     .scratch = &scratch,
                     .syntax = syntax,
                     .pattern = {pattern.length ? pattern.text : "", pattern.length},
                     .line = line,
                     .first_node = tree->nodes.count};
    bool done = rp_read_pattern(&parser, rp_read_token, root);
    rp_pool_release(&scratch);
    return done;
}

/* Errors point into the text with its brackets, which the excerpt shows. */
static bool read_alphabet(Tree *tree, String text, bool bytes, Pool *pool, Ranges *symbols) {
    rp_context *context = tree->pool->context;
    if (text.length == 0)
        return rp_fail(context, RP_ERROR_USAGE, "the alphabet is empty");
    bool has_brackets = text.length > 2 && text.text[0] == '[' && text.text[1] != ':' &&
                        text.text[text.length - 1] == ']';
    if (!has_brackets) {
        /* The \E does nothing, but keeps a first : from looking like the start of [:alpha:]. */
        const char *opener = rp_is_one_of(text.text[0], ":.=") ? "[\\E" : "[";
        Text class = {0};
        TRY(rp_text_append(tree->pool, &class, opener, strlen(opener)) &&
            rp_text_append(tree->pool, &class, text.text, text.length) &&
            rp_text_append(tree->pool, &class, "]", 1));
        text = (String){class.items, class.count};
    }
    uint32_t root;
    TRY(rp_parse_pattern(tree, text, 0, &(rp_syntax){.bytes = bytes}, &root));
    if (tree->nodes.items[root].kind != NODE_CLASS)
        return rp_fail(context, RP_ERROR_SYNTAX,
                       "an alphabet is one class, such as a-z0-9 or [^\\n]");
    return rp_ranges_add_set(pool, symbols, rp_tree_symbols(tree, root));
}

bool rp_parse_alphabet(Pool *pool, String text, bool bytes, Ranges *symbols) {
    Pool scratch;
    rp_pool_init(&scratch, pool->context);
    Tree tree = {.pool = &scratch};
    bool done = read_alphabet(&tree, text, bytes, pool, symbols);
    rp_pool_release(&scratch);
    return done;
}

void rp_syntax_literal_bytes(const rp_syntax *syntax, bool is_literal[256]) {
    bool is_known = (unsigned)syntax->dialect < COUNT_OF(dialects);
    bool is_plain = is_known && !syntax->ignore_case && syntax->flags_length == 0;
    for (int byte = 0; byte < 256; byte++)
        is_literal[byte] = is_plain && !rp_is_one_of(byte, dialects[syntax->dialect].specials) &&
                           !(syntax->boolean && rp_is_one_of(byte, "&~")) &&
                           !(syntax->dialect == RP_DIALECT_MATH && (byte < ' ' || byte > '~'));
}

const char *rp_dialect_name(rp_dialect dialect) {
    return (unsigned)dialect < COUNT_OF(dialects) ? dialects[dialect].name : NULL;
}

rp_status rp_dialect_named(rp_context *context, const char *name, size_t length,
                           rp_dialect *dialect) {
    rp_begin(context, "reading");
    for (unsigned i = 0; i < COUNT_OF(dialects); i++) {
        *dialect = (rp_dialect)i;
        if (rp_string_is((String){name, length}, dialects[i].name))
            return RP_OK;
    }
    rp_fail(context, RP_ERROR_USAGE,
            "unknown dialect '%.*s'; the dialects are pcre, python, js, re2, ere, literal and math",
            length < 40 ? (int)length : 40, name);
    return RP_ERROR_USAGE;
}
