/* Checks the options and the encoding, then hands tokens to the dialect. */
#include "syntax/parse.h"

#include "syntax/definitions.h"
#include "syntax/names.h"

static bool take_syntax(rp_context *context, const rp_syntax *syntax, const Dialect **dialect,
                        unsigned *flags) {
    *dialect = rp_dialect_numbered(syntax->dialect);
    if (*dialect)
        return rp_initial_flags(context, *dialect, syntax, flags);
    rp_fail(context, RP_ERROR_USAGE, "there is no dialect number %d", (int)syntax->dialect);
    return false;
}

bool rp_syntax_validate(rp_context *context, const rp_syntax *syntax) {
    const Dialect *dialect;
    unsigned flags;
    return take_syntax(context, syntax, &dialect, &flags);
}

bool rp_target_validate(rp_context *context, rp_dialect number, bool bytes) {
    const Dialect *dialect = rp_dialect_numbered(number);
    if (dialect && dialect->is_route)
        return rp_fail(context, RP_ERROR_USAGE,
                       "%s has only templates for routes, so patterns cannot be written in it",
                       dialect->name);
    return rp_syntax_validate(context, &(rp_syntax){.dialect = number, .bytes = bytes});
}

static bool check_text(Parser *parser) {
    if (parser->text.length >= UINT32_MAX)
        return rp_fail(parser->scratch->context, RP_ERROR_LIMIT,
                       "a pattern must be shorter than 4 GiB");
    size_t valid = parser->syntax->bytes
                       ? parser->text.length
                       : rp_utf8_valid_prefix(parser->text.text, parser->text.length);
    if (valid == parser->text.length)
        return true;
    parser->at = valid + 1;
    return SYNTAX_ERROR(parser, valid, "this is not valid UTF-8; use --bytes to read bytes");
}

static bool read_tokens(Parser *parser, const Names *definitions) {
    const Dialect *dialect = parser->pattern->dialect;
    for (; parser->at < parser->text.length; parser->token = parser->at) {
        String name;
        TRY(definitions && rp_accept_defined_name(parser, &name)
                ? rp_add_definition(parser, definitions, name)
                : dialect->read_token(parser));
        TRY(rp_tick(parser->scratch->context, 4 + parser->at - parser->token));
    }
    return !dialect->read_end || dialect->read_end(parser);
}

static bool read_all(Parser *parser, const Names *definitions) {
    Pattern *pattern = parser->pattern;
    TRY(take_syntax(parser->scratch->context, parser->syntax, &pattern->dialect, &pattern->flags));
    parser->flags = pattern->flags;
    unsigned unicode_flags = pattern->dialect->over_units_unless;
    pattern->over_units = unicode_flags != 0 && !(pattern->flags & unicode_flags);
    size_t state_size = pattern->dialect->state_size;
    TRY(state_size == 0 || (parser->state = rp_allocate_filled(parser->scratch, 1, state_size, 0)));
    return check_text(parser) && read_tokens(parser, definitions) &&
           rp_finish_structure(parser, &pattern->root) && rp_resolve_references(parser, 0);
}

bool rp_read_pattern(Pattern *pattern, Place source, const rp_syntax *syntax,
                     const Names *definitions) {
    Pool scratch;
    rp_pool_init(&scratch, pattern->pool->context);
    pattern->source = source;
    pattern->bytes = syntax->bytes;
    pattern->is_boolean = syntax->boolean;
    Parser parser = {pattern, &scratch, syntax, .text = rp_place_text(source)};
    bool done =
        rp_text_append(pattern->pool, &pattern->letters, syntax->flags, syntax->flags_length) &&
        read_all(&parser, definitions);
    rp_pool_release(&scratch);
    return done && !rp_failed(pattern->pool->context);
}

bool rp_parse_pattern(Tree *tree, String text, size_t line, const rp_syntax *syntax,
                      uint32_t *root) {
    Pool scratch;
    rp_pool_init(&scratch, tree->pool->context);
    Pattern pattern = {.pool = &scratch};
    Lowered lowered = {.root = NONE};
    bool done = rp_read_pattern(&pattern, rp_place_of(text, line), syntax, NULL) &&
                rp_lower_pattern(tree, &pattern, (Span){0}, &lowered) &&
                rp_check_not_refused(scratch.context, lowered.refusal);
    *root = lowered.root;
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
    const Dialect *dialect = rp_dialect_numbered(syntax->dialect);
    bool is_plain = !syntax->ignore_case && syntax->flags_length == 0 && !dialect->is_route;
    for (int byte = 0; byte < 256; byte++)
        is_literal[byte] = is_plain && !rp_is_one_of(byte, dialect->operators) &&
                           !(syntax->boolean && rp_is_one_of(byte, "&~")) &&
                           !(dialect->has_unicode_operators && (byte < ' ' || byte > '~'));
}
