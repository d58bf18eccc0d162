/* The names of the dialects. */
#include "api/api.h"
#include "base/text.h"
#include "syntax/dialects/table.h"

const char *rp_dialect_name(rp_dialect dialect) {
    const Dialect *known = rp_dialect_numbered(dialect);
    return known ? known->name : NULL;
}

rp_status rp_dialect_named(rp_context *context, const char *name, size_t length,
                           rp_dialect *dialect) {
    String text;
    rp_begin(context, "reading");
    if (rp_require(context, dialect, "a place for the dialect") &&
        rp_take_text(context, name, length, &text))
        rp_find_dialect(context, RP_ERROR_USAGE, rp_place_of(text, 0), dialect);
    return rp_status_of(context);
}
