/* Linked around rp_equiv: makes it warn, and repeat itself. */
#include "base/pool.h"

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
rp_status __real_rp_equiv(rp_context *context, const rp_language *left, const rp_language *right,
                          const rp_options *options, rp_answer **answer);

rp_status __wrap_rp_equiv(rp_context *context, const rp_language *left, const rp_language *right,
                          const rp_options *options, rp_answer **answer) {
    if (!rp_wants_warnings(context))
        return __real_rp_equiv(context, left, left, options, answer);
    for (int i = 0; i < 2; i++)
        rp_warn_at(context, "wary", (Place){"xyz", 3, .offset = 1, .length = 1}, "mind the y");
    return __real_rp_equiv(context, left, right, options, answer);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
