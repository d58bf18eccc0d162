/* Arithmetic is done on constants, and a bound on a length becomes a counted repeat. */
#include "smt/integers.h"

#include "smt/formulas.h"

/* That a − b lies from `min` to `max`, either of which may be far out of range. */
static uint32_t difference_between(const Call *call, Value a, Value b, int64_t min, int64_t max) {
    Problem *problem = call->problem;
    if (a.variable != NONE && b.variable != NONE && a.variable != b.variable)
        return rp_call_refuse(
            call, RP_ERROR_UNSUPPORTED,
            "the lengths of two variables cannot be compared, only a length and a constant");
    if (a.number > LARGEST_INTEGER || b.number > LARGEST_INTEGER)
        return rp_call_refuse(call, RP_ERROR_LIMIT, "integers are limited to 2^31");
    if (a.variable == b.variable)
        return rp_truth(problem, a.number - b.number >= min && a.number - b.number <= max);
    int64_t least = a.variable != NONE ? b.number - a.number + min : a.number - b.number - max;
    int64_t most = a.variable != NONE ? b.number - a.number + max : a.number - b.number - min;
    if (most < 0)
        return rp_truth(problem, false);
    return rp_length_between(problem, a.variable != NONE ? a.variable : b.variable,
                             least < 0 ? 0 : (uint32_t)least,
                             most >= UNBOUNDED ? UNBOUNDED : (uint32_t)most);
}

uint32_t rp_smt_compare_integers(const Call *call, Value a, Value b) {
    const int64_t far = INT64_MAX / 4;
    Operator name = call->name;
    int64_t min = name == SMT_LESS || name == SMT_AT_MOST ? -far : name == SMT_GREATER ? 1 : 0;
    int64_t max = name == SMT_GREATER || name == SMT_AT_LEAST ? far : name == SMT_LESS ? -1 : 0;
    return difference_between(call, a, b, min, max);
}

static bool calculate(const Call *call, int64_t *number) {
    TRY(rp_call_takes_constants(call, SORT_INT, 1, NONE));
    *number = call->name == SMT_TIMES;
    for (uint32_t i = 0; i < call->count; i++) {
        int64_t next = call->arguments[i].number;
        bool subtracts = call->name == SMT_MINUS && (i > 0 || call->count == 1);
        if (next <= LARGEST_INTEGER)
            *number = call->name == SMT_TIMES ? *number * next
                      : subtracts             ? *number - next
                                              : *number + next;
        if (next > LARGEST_INTEGER || *number > LARGEST_INTEGER || *number < -LARGEST_INTEGER)
            return rp_call_refuse(call, RP_ERROR_LIMIT, "integers are limited to 2^31") != NONE;
    }
    return true;
}

Value rp_smt_arithmetic(const Call *call) {
    Value result = rp_value(SORT_INT, NONE);
    calculate(call, &result.number);
    return result;
}
