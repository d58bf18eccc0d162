/* The one list of dialects. CONTRIBUTING.md says how to add to it. */
#include "syntax/dialects/table.h"

#include "base/text.h"

#include <stdio.h>

extern const Dialect rp_pcre_dialect, rp_literal_dialect, rp_math_dialect, rp_python_dialect,
    rp_js_dialect, rp_re2_dialect, rp_ere_dialect;

static const Dialect *const dialects[] = {
    [RP_DIALECT_PCRE] = &rp_pcre_dialect, [RP_DIALECT_LITERAL] = &rp_literal_dialect,
    [RP_DIALECT_MATH] = &rp_math_dialect, [RP_DIALECT_PYTHON] = &rp_python_dialect,
    [RP_DIALECT_JS] = &rp_js_dialect,     [RP_DIALECT_RE2] = &rp_re2_dialect,
    [RP_DIALECT_ERE] = &rp_ere_dialect,
};

const Dialect *rp_dialect_numbered(rp_dialect number) {
    return (unsigned)number < COUNT_OF(dialects) ? dialects[number] : NULL;
}

static void list_names(char *list, size_t size) {
    for (size_t i = 0, at = 0; i < COUNT_OF(dialects) && at < size; i++) {
        const char *before = i + 1 == COUNT_OF(dialects) ? " and " : ", ";
        at += (size_t)snprintf(list + at, size - at, "%s%s", i ? before : "", dialects[i]->name);
    }
}

bool rp_find_dialect(rp_context *context, rp_status kind, Place place, rp_dialect *number) {
    String name = rp_place_text(place);
    for (unsigned i = 0; i < COUNT_OF(dialects); i++) {
        if (rp_string_is(name, dialects[i]->name)) {
            *number = (rp_dialect)i;
            return true;
        }
    }
    char list[sizeof context->report.message];
    list_names(list, sizeof list);
    return rp_fail_at(context, kind, place.line ? place : (Place){0},
                      "unknown dialect '%.*s'; the dialects are %s", rp_shown_length(name),
                      name.text, list);
}
