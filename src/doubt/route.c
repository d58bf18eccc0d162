/* Warnings about paths, where a framework does what its users do not expect. */
#include "doubt/doubt.h"

#include "base/text.h"
#include "doubt/ask.h"
#include "syntax/pattern.h"

/* The path converters of Starlette and Django stop at a line feed, and their others do not. So a
 * route that comes after a catch-all can still be reached, though by no path that anyone means. */
bool rp_doubt_path_found(const rp_language *routes, const rp_word *witness, size_t line) {
    if (!routes->is_route || !witness || !memchr(witness->text, '\n', witness->length))
        return false;
    rp_warn_at(routes->handle.pool.context, "route-line-feed", (Place){.line = line},
               "this answer rests on a path with a line feed (%%0A) in it; to leave out such "
               "paths, add --alphabet '[^\\n]'");
    return true;
}

bool rp_doubt_path_given(const rp_language *routes, String word, const rp_options *options) {
    if (!routes->is_route || !rp_strip_prefix(&word, "/") || rp_string_starts(word, "/") ||
        rp_match_briefly(routes, word, options) != WITNESS_FOUND)
        return false;
    rp_warn(routes->handle.pool.context, "route-slash",
            "the path matches without its first slash, which Django takes off; leave it out");
    return true;
}
