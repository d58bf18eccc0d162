/* From the letters of a dialect's flags to their meanings. */
#include "syntax/dialect.h"

#include "base/text.h"

static const FlagLetter *find_letter(const Dialect *dialect, int letter) {
    const FlagLetter *known = dialect->flags;
    while (known->letter && known->letter != letter)
        known++;
    return known;
}

unsigned rp_flag_of(const Dialect *dialect, int letter) {
    return find_letter(dialect, letter)->flag;
}

static bool unknown_letter(rp_context *context, const Dialect *dialect, char letter) {
    char letters[COUNT_OF(dialect->flags)];
    for (size_t i = 0; i < sizeof letters; i++)
        letters[i] = dialect->flags[i].letter;
    return rp_fail(context, RP_ERROR_USAGE, "%s has no flag '%c'; its flags are %s", dialect->name,
                   letter ? letter : '?', letters);
}

bool rp_initial_flags(rp_context *context, const Dialect *dialect, const rp_syntax *syntax,
                      unsigned *flags) {
    *flags = dialect->implied_flags | (syntax->bytes ? dialect->implied_over_bytes : 0U) |
             (syntax->ignore_case ? FLAG_IGNORE_CASE : 0U);
    for (size_t i = 0; i < syntax->flags_length; i++) {
        const FlagLetter *known = find_letter(dialect, syntax->flags[i]);
        if (!known->letter)
            return unknown_letter(context, dialect, syntax->flags[i]);
        *flags |= known->flag | (*flags & known->flag ? known->again : 0);
    }
    if (syntax->bytes && dialect->lacks_bytes)
        return rp_fail(context, RP_ERROR_USAGE, "%s has no patterns over bytes", dialect->name);
    if (syntax->boolean && dialect->is_route)
        return rp_fail(context, RP_ERROR_USAGE, "%s has no & or ~, so it cannot go with -X",
                       dialect->name);
    const char *clash = dialect->flag_clash ? dialect->flag_clash(*flags) : NULL;
    return !clash || rp_fail(context, RP_ERROR_USAGE, "%s", clash);
}

bool rp_perl_needs_backslash(uint32_t symbol, bool in_class) {
    return rp_is_one_of(symbol, in_class ? "\\[]^-" : USUAL_OPERATORS "]}");
}
