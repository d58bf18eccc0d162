/* See given.h. */
#include "syntax/given.h"

#include "base/text.h"
#include "syntax/doubts.h"
#include "syntax/source/literal.h"
#include "syntax/source/pasted.h"

bool rp_validate_at(rp_context *context, const rp_syntax *syntax, Place place) {
    if (rp_syntax_validate(context, syntax))
        return true;
    char message[sizeof context->report.message];
    memcpy(message, context->report.message, sizeof message);
    rp_recover(context);
    return rp_fail_at(context, RP_ERROR_SYNTAX, place, "%s", message);
}

static bool add_flags(Pool *pool, rp_syntax *syntax, String letters, Place place) {
    if (letters.length == 0)
        return true;
    Text all = {0};
    TRY(rp_text_append(pool, &all, syntax->flags, syntax->flags_length) &&
        rp_text_append(pool, &all, letters.text, letters.length));
    syntax->flags = all.items;
    syntax->flags_length = all.count;
    return rp_validate_at(pool->context, syntax, place);
}

/* In a dialect without operators, quotes are as likely to be meant as any other text. In a route
 * they are not, but slashes are. */
static bool looks_pasted(const Dialect *dialect, Place source) {
    String text = rp_place_text(source);
    if (dialect->is_route)
        return !rp_string_starts(text, "/") && rp_how_pasted(text) >= POSSIBLY_PASTED;
    Pasted least = source.line > 0 || !dialect->operators[0] ? CLEARLY_PASTED : SLIGHTLY_PASTED;
    return rp_how_pasted(text) >= least;
}

static bool warn_if_pasted(rp_context *context, const Dialect *dialect, Place source) {
    bool is_pasted = looks_pasted(dialect, source);
    if (is_pasted)
        rp_warn_of_pasting(context, source);
    return is_pasted;
}

bool rp_read_given(Pattern *pattern, Given given, const rp_syntax *syntax) {
    rp_context *context = pattern->pool->context;
    const Dialect *dialect = rp_dialect_numbered(syntax->dialect);
    rp_syntax own = *syntax;
    SourceLiteral literal = {.pattern = given.source};
    bool doubts = rp_wants_warnings(context);
    if (syntax->source && dialect->is_route &&
        rp_string_starts(rp_string_trim(rp_place_text(given.source)), "/"))
        return rp_fail_at(
            context, RP_ERROR_SYNTAX, given.source,
            "--source takes a route in its quotes; for a regular expression, name its dialect");
    if (syntax->source)
        TRY(rp_read_source_literal(pattern->pool, given.source, syntax, dialect->host, &literal));
    else
        doubts = doubts && !warn_if_pasted(context, dialect, given.source);
    TRY(add_flags(pattern->pool, &own, given.flags, given.source) &&
        add_flags(pattern->pool, &own, literal.flags, given.source));
    TRY(rp_read_pattern(pattern, literal.pattern, &own, given.definitions));
    if (doubts && rp_is_one_of('*', dialect->operators)) {
        rp_doubt_notation(pattern);
        if (dialect->printing.notation != NOTATION_TEXTBOOK)
            rp_doubt_foreign_syntax(pattern);
    }
    return true;
}
